import { isArray, isNumeric, isPlainObject, joinAlternatives, show } from '../../../core/index.js';
import { fieldAt } from '../reply/messages.js';

/** A field that is not as the protocol demands. */
export interface Fault {
  path: string;
  wanted: string;
  value: unknown;
  /** The name of the tool, prompt or resource that it is in. */
  owner?: string;
  /** An optional field is `null`, which a client refuses although its meaning is plain. */
  isNullForAbsent?: boolean;
}

export type Rule = (value: unknown, path: string) => Fault[];
export type Rules = Record<string, Rule>;

export function describeFault({ path, wanted, value, owner, isNullForAbsent }: Fault): string {
  const state = value === undefined ? 'is not set' : `is ${show(value)}`;
  const line = `${path} should be ${wanted}${isNullForAbsent ? ' or left out' : ''}, but ${state}`;
  return owner === undefined ? line : `${line} (in ${show(owner)})`;
}

export function rule(wanted: string, accepts: (value: unknown) => boolean): Rule {
  return (value, path) => (accepts(value) ? [] : [{ path, wanted, value }]);
}

export const string = rule('a string', (value) => typeof value === 'string');
export const boolean = rule('true or false', (value) => typeof value === 'boolean');
export const number = rule('a number', isNumeric);
export const integer = rule('a whole number', Number.isSafeInteger);
export const anyObject = rule('an object', isPlainObject);

export function oneOf(...choices: string[]): Rule {
  const wanted = joinAlternatives(choices.map((choice) => `"${choice}"`));
  return rule(wanted, (value) => choices.includes(value as string));
}

/** Keys that have no rule can be anything. */
export function object(required: Rules, optional: Rules = {}): Rule {
  const fields = Object.entries({ ...required, ...optional });
  return (value, path) => {
    if (!isPlainObject(value)) return anyObject(value, path);
    return fields.flatMap(([key, check]) => {
      const member = fieldAt(value, key);
      const isOptional = key in optional;
      if (isOptional && member === undefined) return [];
      const faults = check(member, path === '' ? key : `${path}.${key}`);
      if (!isOptional || member !== null) return faults;
      return faults.map((fault) => ({ ...fault, isNullForAbsent: true }));
    });
  };
}

export function listOf(check: Rule, most = Infinity): Rule {
  return (value, path) => {
    if (!isArray(value)) return [{ path, wanted: 'a list', value }];
    if (value.length > most) return [{ path, wanted: `a list of at most ${most}`, value }];
    return value.flatMap((item, at) => {
      const faults = check(item, `${path}[${at}]`);
      const name = fieldAt(item, 'name');
      return typeof name === 'string' ? faults.map((fault) => ({ ...fault, owner: name })) : faults;
    });
  };
}

export function valuesOf(check: Rule): Rule {
  return (value, path) =>
    isPlainObject(value)
      ? Object.entries(value).flatMap(([key, member]) => check(member, `${path}.${key}`))
      : anyObject(value, path);
}

/** An object whose `type` says which rule holds. */
export function byType(variants: Rules): Rule {
  const typed = object({ type: oneOf(...Object.keys(variants)) });
  return (value, path) => {
    const faults = typed(value, path);
    return faults.length > 0
      ? faults
      : (variants[fieldAt(value, 'type') as string] as Rule)(value, path);
  };
}
