import { domainToASCII } from 'node:url';
import { format as library } from '@cfworker/json-schema';
import { isNumeric } from '../../../core/index.js';
import { isInteger } from '../model/index.js';

type TextTest = (text: string) => boolean;

type Borrowed = 'date-time' | 'email' | 'hostname' | 'ipv4' | 'uri' | 'uuid';

const known = library as Record<Borrowed, TextTest>;

/** Scheme, authority, path with query, and fragment. */
const URI_PARTS = /^([^:/?#]*:)?(\/\/[^/?#]*)?([^#]*)#?([^]*)$/;
const NOT_IN_URI = /[^\w.~!$&'()*+,;=:@/?%-]|%(?![\da-f]{2})/i;
const NON_ASCII = /[\u00a0-\uffff]+/g;

/** The library sees only scheme and authority: its expression overflows on a long `data:` URI. */
function isUriReference(text: string): boolean {
  const [, scheme = 'any:', authority = '', path = '', fragment = ''] = URI_PARTS.exec(text) ?? [];
  return (
    known.uri(`${scheme}${authority}/`) && !NOT_IN_URI.test(path) && !NOT_IN_URI.test(fragment)
  );
}

function isUri(text: string): boolean {
  return /^[a-z][a-z\d+.-]*:/i.test(text) && isUriReference(text);
}

/** An IRI may have other alphabets wherever a URI may have a percent-encoded byte. */
function international(test: TextTest): TextTest {
  return (text) => test(text.replace(NON_ASCII, '%80'));
}

function isInternationalHost(text: string): boolean {
  if (text.length > 1000 || /[\s%/\\?#]/.test(text)) return false;
  const labels = text.split(/[.\u3002\uff0e\uff61]/);
  if (labels.some((label) => label.startsWith('-') || label.endsWith('-'))) return false;
  return known.hostname(text) || known.hostname(domainToASCII(text));
}

function isInternationalEmail(text: string): boolean {
  const at = text.lastIndexOf('@');
  const host = text.slice(at + 1);
  const asciiHost = isInternationalHost(host) ? domainToASCII(host) : host;
  return at > 0 && known.email(`${text.slice(0, at).replace(NON_ASCII, 'x')}@${asciiHost}`);
}

const TEXT_FORMATS: Record<string, TextTest> = {
  ...library,
  // The library also takes a space or a line break for the T, and octets like 010.
  'date-time': (text) => !/\s/.test(text) && known['date-time'](text),
  ipv4: (text) => known.ipv4(text) && !/\b0\d/.test(text),
  uri: isUri,
  'uri-reference': isUriReference,
  iri: international(isUri),
  'iri-reference': international(isUriReference),
  // The library's takes exponential time, and refuses localhost.
  url: international((text) => /^(?:https?|ftp):\/\/[^/?#:]/i.test(text) && isUri(text)),
  'idn-hostname': isInternationalHost,
  'idn-email': isInternationalEmail,
  guid: known.uuid,
  byte: (text) => text.length % 4 === 0 && /^[a-z\d+/]*={0,2}$/i.test(text),
};

function integerOf(bits: number): (value: unknown) => boolean {
  const limit = 2 ** (bits - 1);
  return (value) => !isNumeric(value) || (isInteger(value) && value >= -limit && value < limit);
}

/** Each accepts every value of a type that it is not about. */
export const FORMATS: ReadonlyMap<string, (value: unknown) => boolean> = new Map([
  ...Object.entries(TEXT_FORMATS).map(
    ([name, test]) => [name, (value: unknown) => typeof value !== 'string' || test(value)] as const,
  ),
  ['int32', integerOf(32)],
  ['int64', integerOf(64)],
]);
