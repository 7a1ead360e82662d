import {
  isAsymmetric,
  isBytes,
  isPlainObject,
  isText,
  show,
  toBuffer,
  type MatchesValue,
} from '../../../core/index.js';
import { fieldAt, type Fields } from '../reply/messages.js';
import { DATA_KEYS, summariseBytes } from '../reply/redact.js';
import { partDifferences } from './fields.js';

const REQUIRED_TEXT = new Map<unknown, string[]>([
  ['text', ['text']],
  ['image', ['data', 'mimeType']],
  ['audio', ['data', 'mimeType']],
  ['resource_link', ['uri']],
  ['resource', ['uri']],
]);

/** What the SDKs accept: padding is optional, and lines may be wrapped. */
export function isBase64(text: string): boolean {
  const packed = text.replace(/[\r\n]/g, '');
  const digits = packed.length % 4 === 0 ? packed.replace(/==?$/, '') : packed;
  return digits.length % 4 !== 1 && !/[^A-Za-z\d+/]/.test(digits);
}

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

/** One line for each way in which a block is not what the spec asks for. */
export function blockDifferences(block: unknown, spec: unknown, matches: MatchesValue): string[] {
  // `expect.objectContaining` is about the block; other asymmetric matchers are about its text.
  if (isAsymmetric(spec) && isPlainObject((spec as { sample?: unknown }).sample)) {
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

/** What makes a block unusable to a client, whatever the test asks about it. */
export function blockFaults(block: unknown): string[] {
  const fields = flatten(block);
  const missing = (REQUIRED_TEXT.get(fields.type) ?? [])
    .filter((key) => typeof fields[key] !== 'string' || (key === 'data' && fields[key] === ''))
    .map((key) => `it has no ${key}`);
  const garbled = DATA_KEYS.flatMap((key) => {
    const data = fields[key];
    if (typeof data !== 'string' || isBase64(data)) return [];
    return [`its ${key} is ${data.startsWith('data:') ? 'a data: URL, not' : 'not valid'} base64`];
  });
  const isHollow = fields.type === 'resource' && (fields.text ?? fields.blob) === undefined;
  return [...missing, ...garbled, ...(isHollow ? ['it has no text or blob'] : [])];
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
