import {
  isArray,
  isPlainObject,
  settings,
  show,
  tooDeep,
  UsageError,
} from '../../../core/index.js';
import { fragmentOf, splitPointer } from '../../../formats/json/index.js';
import { fieldAt, type Fields } from '../reply/messages.js';

/** The arguments that a tool or a prompt takes. */
export interface Parameters {
  declared: Set<string>;
  required: Set<string>;
}

const listOf = (value: unknown): readonly unknown[] => (isArray(value) ? value : []);
const isString = (value: unknown): value is string => typeof value === 'string';

export function promptParameters(prompt: Fields): Parameters {
  const all = listOf(prompt.arguments);
  const required = all.filter((argument) => fieldAt(argument, 'required') === true);
  const names = (list: readonly unknown[]): Set<string> =>
    new Set(list.map((argument) => fieldAt(argument, 'name')).filter(isString));
  return { declared: names(all), required: names(required) };
}

/** Since 2026-07-28 an input schema may be composed, so `properties` alone does not tell. */
export function toolParameters({ inputSchema: root }: Fields): Parameters {
  const declared = new Set<string>();
  const known = new Map<Fields, string[]>();

  function requiredBy(schema: unknown, depth: number): string[] {
    if (!isPlainObject(schema)) return [];
    if (known.has(schema)) return known.get(schema) ?? [];
    if (depth > settings().maxDepth) throw tooDeep('The inputSchema');
    known.set(schema, []);
    const visit = (parts: unknown): string[][] =>
      listOf(parts).map((part) => requiredBy(part, depth + 1));

    const own = listOf(schema.required).filter(isString);
    for (const name of [...entriesOf(schema.properties).keys(), ...own]) declared.add(name);
    visit([schema.then, schema.else, ...entriesOf(schema.dependentSchemas).values()]);
    const required = new Set([
      ...own,
      ...visit([resolve(schema.$ref, root), ...listOf(schema.allOf)]).flat(),
      ...inEvery(visit(schema.anyOf)),
      ...inEvery(visit(schema.oneOf)),
    ]);
    known.set(schema, [...required]);
    return [...required];
  }

  return { required: new Set(requiredBy(root, 0)), declared };
}

function entriesOf(value: unknown): Map<string, unknown> {
  return new Map(isPlainObject(value) ? Object.entries(value) : []);
}

function inEvery([first = [], ...others]: string[][]): string[] {
  const sets = others.map((names) => new Set(names));
  return first.filter((name) => sets.every((names) => names.has(name)));
}

function resolve(reference: unknown, root: unknown): unknown {
  if (!isString(reference)) return undefined;
  const isLocal = /^#(?:\/|$)/.test(reference);
  const target = isLocal ? fieldAt(root, ...splitPointer(fragmentOf(reference))) : undefined;
  if (target !== undefined) return target;
  throw new UsageError(
    `The tool's arguments are unknown: its inputSchema refers to ${show(reference)}, which is not in it.`,
  );
}
