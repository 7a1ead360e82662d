import {
  checkCount,
  checkName,
  checkSpec,
  checkText,
  checkThat,
  isPlainObject,
  isText,
  mustBe,
  show,
  type Count,
  type Text,
} from '../../../core/index.js';
import { CONTROL_CHECKS, type ControlSpec } from './control.js';
import { checkUrlSpec, type UrlSpec } from './url.js';

export interface ElementSpec extends ControlSpec {
  tag?: string;
  /** All of its visible text, with whitespace normalised. */
  text?: Text;
  /** The text that stands directly in it. `''` means none. */
  ownText?: Text;
  /** `true`: present, with any value. `false`: absent. */
  attributes?: Record<string, Text | boolean>;
  /** Looks at its `href` or `src`. */
  url?: UrlSpec;
  /** How many matches must fit. Default: at least one. */
  count?: Count;
}

const checkAttribute = checkThat(
  'a string, a RegExp, an asymmetric matcher, true or false',
  (value) => isText(value) || typeof value === 'boolean',
);

export function checkElementSpec(spec: ElementSpec): void {
  checkFilled(spec, 'The expectation');
  checkSpec(spec, {
    tag: checkName,
    text: checkText,
    ownText: checkText,
    attributes(attributes, what) {
      checkFilled(attributes, what);
      for (const [name, value] of Object.entries(attributes)) {
        checkAttribute(value, `The attribute ${show(name)}`);
      }
    },
    url(url, what) {
      checkFilled(url, what);
      checkUrlSpec(url);
    },
    ...CONTROL_CHECKS,
    count: checkCount,
  });
}

export function checkFilled(spec: unknown, what: string): asserts spec is object {
  if (isPlainObject(spec) && Object.keys(spec).length > 0) return;
  throw mustBe(what, 'an object that is not empty', spec);
}
