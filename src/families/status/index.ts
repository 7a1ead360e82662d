export { checkRedirectTarget } from './location.js';
export { judgeRedirect } from './verdicts/redirect.js';
export { judgeStatus, type Status } from './verdicts/status.js';
