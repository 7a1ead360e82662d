export {
  APP_ORIGIN,
  checkFetchGlobals,
  connectTo,
  driverFor,
  rebase,
  type Driver,
  type Send,
} from './connect.js';
export { sendOverHttp } from './http.js';
export { nameRequest } from './to-response.js';
