export type { FormOptions } from './find.js';
export { hasFormError, hasNoFormErrors } from './verdicts.js';
