import {
  checkOneOf,
  checkSpec,
  checkText,
  checkValue,
  isArray,
  isAsymmetric,
  isBytes,
  isText,
  mustBe,
  UsageError,
  type Check,
} from '../../../core/index.js';
import type { Fields } from '../reply/messages.js';
import { abridge } from '../reply/redact.js';
import { isBase64 } from '../shape/base64.js';
import { checkNotEmpty, checkPart } from './fields.js';

const checkData: Check = (value, what) => {
  if (isBytes(value)) return;
  checkText(value, what);
  if (typeof value === 'string' && !isBase64(value)) {
    throw new UsageError(`${what} must be base64 or bytes, but it is other text.`);
  }
};

const CONTENTS = { uri: checkText, mimeType: checkText, text: checkText, blob: checkData };

const BLOCK: Record<string, Check> = {
  ...CONTENTS,
  type: checkOneOf('text', 'image', 'audio', 'resource_link', 'resource'),
  data: checkData,
  name: checkText,
  title: checkText,
  description: checkText,
  size: checkValue,
  annotations: checkPart,
  icons: checkValue,
  _meta: checkPart,
  resource(resource, what) {
    if (isAsymmetric(resource)) return;
    checkNotEmpty(resource, what);
    checkSpec<Fields>(resource as Fields, { ...CONTENTS, _meta: checkPart });
  },
};

export const checkBlockSpec: Check = (spec, what) => {
  // Taken for a pattern of text, it would fit nothing, and `.not` would always pass.
  if (isAsymmetric(spec) && 'sample' in spec && isArray(spec.sample)) {
    throw mustBe(what, 'about one block', abridge(spec), 'Make one assertion for each block.');
  }
  if (isText(spec)) return;
  checkNotEmpty(spec, what);
  checkSpec(spec as Fields, BLOCK);
};
