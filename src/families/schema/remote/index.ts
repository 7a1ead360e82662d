export { fetchSchema, sameOriginLoader } from './url.js';
