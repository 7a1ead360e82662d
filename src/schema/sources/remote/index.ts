export { download, nameOfUrl } from './download.js';
