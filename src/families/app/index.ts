export type { FormOptions } from './forms/find.js';
export { judgeFormError, judgeNoFormErrors } from './verdicts/form-errors.js';
export { judgeSession } from './verdicts/session.js';
export { judgeTemplate, judgeTemplateContext } from './verdicts/templates.js';
