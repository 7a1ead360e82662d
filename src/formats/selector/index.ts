export { formOf, inputType, isDisabledOption, isSubmitButton } from './choices.js';
export { isInFormState } from './form-states.js';
export { directionOf } from './language.js';
export { keepMatching, type Context } from './match.js';
export { nearMisses } from './near-misses.js';
export { parseSelector, type Steps } from './parse.js';
export { INTERACTIONS } from './pseudo-classes.js';
export { select, withPrefixes } from './select.js';
export { writeSelector } from './write.js';
