import { readFileSync } from 'node:fs';
import stripJsonComments from 'strip-json-comments';
import { isArray, isObject } from '../../../core/index.js';
import { decodeText } from '../../../formats/decoding/index.js';
import { kindOf } from '../paths.js';

/** The text of a file, and nothing when there is no such file. */
export function readText(file: string): string | undefined {
  return kindOf(file) === 'file' ? decodeText(readFileSync(file), 'text') : undefined;
}

/** Takes comments, trailing commas and an empty text, as TypeScript does. */
export function parseConfig(text: string): Record<string, unknown> {
  const json = stripJsonComments(text, { trailingCommas: true });
  return objectIn(json.trim() === '' ? {} : JSON.parse(json));
}

export function objectIn(value: unknown): Record<string, unknown> {
  return isObject(value) ? value : {};
}

/** A string or the strings of a list, as a list. */
export function stringsIn(value: unknown): string[] {
  return (isArray(value) ? value : [value]).filter((item) => typeof item === 'string');
}
