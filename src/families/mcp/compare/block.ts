import {
  isAsymmetric,
  isBytes,
  isPlainObject,
  isText,
  show,
  toBuffer,
  type AsymmetricMatcher,
  type MatchesValue,
} from '../../../core/index.js';
import { fieldAt, type Fields } from '../reply/messages.js';
import { DATA_KEYS, summariseBytes } from '../reply/redact.js';
import { isBase64 } from '../shape/base64.js';
import { partDifferences } from './fields.js';

/** An embedded resource's fields count as the block's own. */
function flatten(block: unknown): Fields {
  if (!isPlainObject(block)) return {};
  return isPlainObject(block.resource) ? { ...block.resource, ...block } : block;
}

/** The fields that a spec asks for, however it was written. */
export function fieldsOfSpec(spec: unknown): Fields {
  if (isText(spec)) return { type: 'text', text: spec };
  const { resource, ...fields } = spec as Fields;
  return isPlainObject(resource) ? { type: 'resource', ...resource, ...fields } : (spec as Fields);
}

/** `expect.objectContaining` is about the block; other asymmetric matchers are about its text. */
export function isAboutBlock(spec: unknown): spec is AsymmetricMatcher & { sample: Fields } {
  return isAsymmetric(spec) && 'sample' in spec && isPlainObject(spec.sample);
}

/** One line for each way in which a block is not what the spec asks for. */
export function blockDifferences(block: unknown, spec: unknown, matches: MatchesValue): string[] {
  if (isAboutBlock(spec)) {
    return spec.asymmetricMatch(block) ? [] : [`it is not ${show(spec)}`];
  }
  const fields = flatten(block);
  return Object.entries(fieldsOfSpec(spec)).flatMap(([key, expected]) =>
    DATA_KEYS.includes(key)
      ? dataDifferences(key, expected, fieldAt(fields, key), matches)
      : partDifferences(key, expected, fieldAt(fields, key), matches),
  );
}

function dataDifferences(
  key: string,
  expected: unknown,
  received: unknown,
  matches: MatchesValue,
): string[] {
  if (typeof received !== 'string') return [`it has no ${key}`];
  const bytes = Buffer.from(received, 'base64');
  const wanted = typeof expected === 'string' ? Buffer.from(expected, 'base64') : expected;
  if (isBytes(wanted) ? bytes.equals(toBuffer(wanted)) : matches(received, wanted)) return [];
  const shown = isBytes(wanted) ? summariseBytes(toBuffer(wanted)) : show(wanted);
  return [`${key} should be ${shown}, but is ${summariseBytes(bytes)}`];
}

/** What the official clients let through, but makes a block unusable. */
export function blockFaults(block: unknown): string[] {
  const fields = flatten(block);
  const garbled = DATA_KEYS.filter(
    (key) => typeof fields[key] === 'string' && !isBase64(fields[key]),
  );
  return [
    ...(fields.data === '' ? ['it has no data'] : []),
    ...garbled.map((key) => `its ${key} is not valid base64`),
  ];
}

/** One line, in which data shows as its size. */
export function describeBlock(block: unknown): string {
  const { type, uri, mimeType, text, data, blob } = flatten(block);
  const encoded = data ?? blob;
  const parts = [
    ...[type, uri, mimeType].filter((part) => typeof part === 'string'),
    text !== undefined && show(text),
    typeof encoded === 'string' &&
      (isBase64(encoded) ? summariseBytes(Buffer.from(encoded, 'base64')) : '[not base64]'),
  ];
  return parts.filter(Boolean).join(' ') || show(block);
}

export function describeBlockSpec(spec: unknown): string {
  if (isText(spec)) return show(spec);
  const entries = Object.entries(fieldsOfSpec(spec)).map(([key, value]) => [
    key,
    DATA_KEYS.includes(key) && typeof value === 'string' ? Buffer.from(value, 'base64') : value,
  ]);
  return show(Object.fromEntries(entries), 160);
}
