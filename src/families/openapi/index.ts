export { openApi } from './open-api.js';
export { judgeRequest } from './verdicts/request.js';
export { judgeResponse, type ResponseOptions } from './verdicts/response.js';
