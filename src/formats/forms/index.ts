export { controlsOf } from './entries.js';
export type { Given } from './fill.js';
export { checkedState, disabledState } from './states.js';
export { formSetting, submissionOf } from './submission.js';
export { controlType, controlValue, optionLabel, selectedOptions } from './values.js';
