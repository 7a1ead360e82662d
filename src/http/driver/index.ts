export { APP_ORIGIN, connectTo, driverFor, rebase, type Driver, type Send } from './connect.js';
export { checkFetchGlobals, createRequest } from './fetch-classes.js';
export { sendOverHttp } from './http.js';
export { nameRequest } from './to-response.js';
