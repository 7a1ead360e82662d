export { checkRedirectTarget, type RedirectTarget } from './location.js';
export { judgeRedirect } from './verdicts/redirect.js';
export { judgeStatus } from './verdicts/status.js';
