import { FORM_STATES } from './form-states.js';
import { POSITIONS } from './positions.js';

export const FUNCTIONAL = {
  Selector: ['is', 'where', 'not', 'has'],
  FormulaOfSelector: ['nth-child', 'nth-last-child'],
  Formula: ['nth-of-type', 'nth-last-of-type'],
  String: ['lang', 'dir'],
};

/** States that come from a user or a script. No element has them on a page that was just loaded. */
export const INTERACTIONS = [
  'active',
  'autofill',
  'focus',
  'focus-visible',
  'focus-within',
  'fullscreen',
  'hover',
  'modal',
  'picture-in-picture',
  'popover-open',
  'target',
  'user-invalid',
  'user-valid',
  'visited',
];

/** Valid, but the answer depends on scripts, media or the browser's form validation. */
const UNSUPPORTED = [
  'buffering',
  'defined',
  'host',
  'host-context',
  'in-range',
  'invalid',
  'muted',
  'out-of-range',
  'paused',
  'playing',
  'seeking',
  'stalled',
  'state',
  'valid',
];

export const PLAIN_PSEUDO_CLASSES = [
  ...Object.keys(POSITIONS),
  ...Object.keys(FORM_STATES),
  ...INTERACTIONS,
  'empty',
  'root',
  'scope',
];

const KNOWN = new Set([...PLAIN_PSEUDO_CLASSES, ...Object.values(FUNCTIONAL).flat()]);

export function isUnsupported(name: string): boolean {
  return UNSUPPORTED.includes(name) || name.startsWith('-webkit-');
}

export function isKnownPseudoClass(name: string): boolean {
  return KNOWN.has(name) || isUnsupported(name);
}
