import { show } from '../../../core/index.js';
import { parseMediaType, type DecodedBody } from '../../../formats/decoding/index.js';
import { formatPath } from '../../../formats/json/index.js';
import { parseMultipartFields, type MultipartField } from '../../../formats/multipart/index.js';
import {
  decodeForm,
  isWithinRange,
  pairsIn,
  readForm,
  type Decode,
  type Pair,
  type Part,
} from '../../../formats/openapi/index.js';
import type { Checker } from './checker.js';

export const FORM_TYPES = ['application/x-www-form-urlencoded', 'multipart/form-data'];

export interface Fields {
  pairs: Pair[];
  decode: Decode;
  /** Only a multipart body has them. */
  parts?: MultipartField[];
}

export function isForm(type: string): boolean {
  return FORM_TYPES.includes(type);
}

export function fieldsIn(body: DecodedBody): Fields {
  const { type, parameters } = body.mediaType;
  if (type !== 'multipart/form-data') return { pairs: pairsIn(body.text()), decode: decodeForm };

  const parts = parseMultipartFields(body.bytes(), parameters.boundary, 'The body');
  // A file has one character for each byte, unless it is JSON, which a schema may describe.
  const textOf = ({ bytes, isFile, type = '' }: MultipartField): string =>
    bytes.toString(isFile && !type.endsWith('json') ? 'latin1' : 'utf8');
  return { pairs: parts.map((part) => [part.name, textOf(part)]), decode: (text) => text, parts };
}

export function checkForm(
  checker: Checker,
  subject: string,
  media: Part,
  schema: Part,
  { pairs, decode, parts = [] }: Fields,
): void {
  const { value, miswritten } = readForm(pairs, decode, media, checker.outline(schema));
  for (const { name, problem } of miswritten) {
    checker.fail(subject, media, `${formatPath([name])}: ${problem}`);
  }

  for (const { name, type } of parts) {
    const encoding = media.get('encoding')?.get(name);
    const ranges = encoding?.text('contentType');
    // FormData has no way to give a type to a part that is not a file.
    if (!encoding || ranges === undefined || type === undefined) continue;
    if (ranges.split(',').some((range) => isWithinRange(type, parseMediaType(range.trim()).type))) {
      continue;
    }
    checker.fail(
      subject,
      encoding,
      `${formatPath([name])}: must have the type ${ranges}, received ${show(type)}`,
    );
  }
  checker.check(subject, schema, value, { from: '$' });
}
