export { judgeContentType } from './verdicts/content-type.js';
export { judgeHeader } from './verdicts/header.js';
