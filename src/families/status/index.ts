export { checkRedirectTarget, type RedirectTarget } from './location.js';
export { judgeRedirect } from './verdicts/redirect.js';
export { judgeStatus, type Status } from './verdicts/status.js';
