import { expect, test } from 'vitest';
import { decodedBody, decodeText } from '../../../src/formats/decoding/index.js';
import { usageError } from '../../support/messages.js';

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const utf16 = Buffer.from('\ufeffé€', 'utf16le');

test.each([
  ['UTF-8', bytes('é€'), undefined],
  ['UTF-8 with a BOM, over the charset', bytes('\ufeffé€'), 'shift_jis'],
  ['UTF-16LE with a BOM', utf16, undefined],
  ['UTF-16BE with a BOM', Buffer.from(utf16).swap16(), 'utf-8'],
  ['a declared charset', bytes([0xe9, 0xa4]), 'ISO-8859-15'],
  ['undeclared windows-1252', bytes([0xe9, 0x80]), undefined],
])('%s', (_, body, charset) => {
  expect(decodeText(body, 'text', charset)).toBe('é€');
});

test('a meta tag counts for HTML, after the charset', () => {
  const page = bytes('<meta charset="shift_jis">', [0x93, 0xfa]);
  expect(decodeText(page, 'html')).toMatch(/>日$/);
  expect(decodeText(page, 'html', 'windows-1252')).toMatch(/>“ú$/);
  expect(decodeText(bytes('<p>é'), 'html')).toBe('<p>é');
});

test('JSON is not guessed at', () => {
  expect(usageError(() => decodeText(bytes('"', [0xe9], '"'), 'json'))).toMatchSnapshot();
  expect(decodeText(bytes('"', [0xe9], '"'), 'json', 'latin1')).toBe('"é"');
});

test('an unknown charset is named', () => {
  expect(usageError(() => decodeText(bytes('a'), 'text', 'utf-9'))).toMatchSnapshot();
});

test('the same text or bytes give the same content, until the bytes change', () => {
  expect(decodedBody({ text: '\ufeffa' })).toBe(decodedBody({ text: '\ufeffa' }));
  expect(decodedBody({ text: '\ufeffa' }).text()).toBe('a');

  const changing = bytes('a');
  const first = decodedBody({ bytes: changing });
  expect(decodedBody({ bytes: changing })).toBe(first);
  changing.write('b');
  expect(decodedBody({ bytes: changing }).text()).toBe('b');
});
