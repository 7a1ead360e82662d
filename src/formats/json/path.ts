import { isArray, mustBe, show, UsageError } from '../../core/index.js';
import { compileJsonPath, type JsonPathQuery } from './jsonpath/index.js';

export type Key = string | number;

/**
 * Dotted (`users.0.name`, `users[-1]`, `users.*.id`), an array of keys, or RFC 9535 JSONPath when
 * it starts with `$`.
 */
export type JsonPath = string | readonly (string | number)[];

export const WILDCARD = Symbol('*');
export type Step = Key | typeof WILDCARD;

export interface ParsedPath {
  /** For JSONPath, only the keys that it starts with. */
  steps: readonly Step[];
  /** JSONPath that goes on past its leading keys. */
  query?: JsonPathQuery;
  /** In JSONPath a name selects no item of an array, and an index no property of an object. */
  isStrict: boolean;
  /** It was given as an array of keys. */
  isList?: boolean;
  /** Whether it can select many values. */
  isMany: boolean;
  /** How a message names it, after the path of where it starts. */
  suffix: string;
}

const NAME = /\.(?<name>[^.[\]]+)/y;
const BRACKETS =
  /\.?\[(?:(?<index>0|-?[1-9]\d*)|(?<star>\*)|"(?<quoted>[^"]*)"|'(?<single>[^']*)')\]/y;
const IDENTIFIER = /^[\p{L}_][\p{L}\p{N}_]*$/u;

/** `$.users[0]["first name"]`: itself a path that selects the same value. */
export function formatPath(steps: readonly Step[], from = '$'): string {
  return steps.reduce<string>((path, step) => path + formatStep(step), from);
}

function formatStep(step: Step): string {
  if (step === WILDCARD) return '[*]';
  return typeof step === 'string' && IDENTIFIER.test(step)
    ? `.${step}`
    : `[${JSON.stringify(step)}]`;
}

export const WHOLE: ParsedPath = { steps: [], isStrict: false, isMany: false, suffix: '' };

/** Throws a usage error for anything that is not a path. */
export function parsePath(path: unknown): ParsedPath {
  if (isArray(path) && path.length > 0 && path.every(isKey)) {
    return { ...fromSteps(path), isList: true };
  }
  if (typeof path !== 'string' || path === '') {
    throw mustBe('The path', 'a string or an array of keys, and not empty', path);
  }
  if (!path.trimStart().startsWith('$')) return fromSteps(parseDotted(path));

  const query = compileJsonPath(path);
  const isMany = !query.isSingular;
  return {
    steps: query.leadingKeys,
    query: isMany ? query : undefined,
    isStrict: true,
    isMany,
    suffix: path.slice(1),
  };
}

function isKey(key: unknown): key is Key {
  return typeof key === 'string' || Number.isSafeInteger(key);
}

function fromSteps(steps: readonly Step[]): ParsedPath {
  const isMany = steps.includes(WILDCARD);
  return { steps, isStrict: false, isMany, suffix: formatPath(steps, '') };
}

function parseDotted(path: string): Step[] {
  const text = path.startsWith('[') ? path : `.${path}`;
  const steps: Step[] = [];
  let at = 0;
  while (at < text.length) {
    NAME.lastIndex = BRACKETS.lastIndex = at;
    const match = NAME.exec(text) ?? BRACKETS.exec(text);
    if (!match?.groups) throw unreadable(path, text.slice(Math.max(at, text.length - path.length)));
    steps.push(stepOf(match.groups));
    at += match[0].length;
  }
  return steps;
}

function stepOf({ name, index, star, quoted, single }: Record<string, string | undefined>): Step {
  if (star !== undefined || name === '*') return WILDCARD;
  const key = name ?? index ?? quoted ?? single ?? '';
  const isIndex = Number.isSafeInteger(Number(key)) && String(Number(key)) === key;
  return isIndex && (name ?? index) !== undefined ? Number(key) : key;
}

function unreadable(path: string, rest: string): UsageError {
  return new UsageError(
    `The path ${show(path)} cannot be read from ${show(rest)} on.\n` +
      'Filters, slices and ".." need JSONPath, which starts with $. An array of keys takes any key.',
  );
}
