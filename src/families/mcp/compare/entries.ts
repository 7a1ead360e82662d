import {
  checkBoolean,
  checkSpec,
  checkText,
  didYouMean,
  joinSome,
  show,
  type Check,
  type MatchesValue,
} from '../../../core/index.js';
import type { ResultKind } from '../reply/kinds.js';
import type { Fields } from '../reply/messages.js';
import type { McpPromptSpec, McpResourceSpec, McpToolSpec } from '../specs.js';
import { checkNames, checkPart, namesIn, partDifferences, textDifferences } from './fields.js';
import { promptParameters, toolParameters, type Parameters } from './parameters.js';

export type Noun = 'tool' | 'prompt' | 'resource';
export type EntrySpec = McpToolSpec & McpPromptSpec & McpResourceSpec;

const described = { documented: checkBoolean, description: checkText, title: checkText };
const callable = { accepts: checkNames, acceptsOptional: checkNames, doesNotAccept: checkNames };
const checkSchema: Check = (value, what) => {
  if (typeof value !== 'boolean') checkPart(value, what);
};

/** What a server can list. */
export const LISTS: Record<Noun, { kinds: ResultKind[]; checks: Record<string, Check> }> = {
  tool: {
    kinds: ['tools/list'],
    checks: {
      ...described,
      ...callable,
      inputSchema: checkPart,
      outputSchema: checkSchema,
      annotations: checkPart,
    },
  },
  prompt: { kinds: ['prompts/list'], checks: { ...described, ...callable } },
  resource: {
    kinds: ['resources/list', 'resources/templates/list'],
    checks: { ...described, name: checkText, mimeType: checkText, annotations: checkPart },
  },
};

export function checkEntrySpec(noun: Noun, spec: EntrySpec): void {
  checkSpec(spec as Fields, LISTS[noun].checks);
}

/** One line for each way in which a listed tool, prompt or resource does not fit. */
export function entryDifferences(
  noun: Noun,
  entry: Fields,
  spec: EntrySpec,
  matches: MatchesValue,
): string[] {
  const text = (key: 'name' | 'title' | 'description' | 'mimeType'): string[] =>
    textDifferences(key, spec[key], entry[key]);
  const part = (key: 'inputSchema' | 'outputSchema' | 'annotations'): string[] =>
    partDifferences(key, spec[key], entry[key], matches);
  const isDocumented = typeof entry.description === 'string' && entry.description.trim() !== '';
  const asksForArguments = spec.accepts ?? spec.acceptsOptional ?? spec.doesNotAccept;
  const parametersOf = noun === 'tool' ? toolParameters : promptParameters;

  return [
    ...presenceDifferences('description', spec.documented, isDocumented),
    ...(['name', 'title', 'description', 'mimeType'] as const).flatMap(text),
    ...(asksForArguments ? argumentDifferences(parametersOf(entry), spec) : []),
    ...(['inputSchema', 'annotations'] as const).flatMap(part),
    ...(typeof spec.outputSchema === 'boolean'
      ? presenceDifferences('outputSchema', spec.outputSchema, Boolean(entry.outputSchema))
      : part('outputSchema')),
  ];
}

function presenceDifferences(key: string, wanted: boolean | undefined, has: boolean): string[] {
  if (wanted === undefined || wanted === has) return [];
  return [wanted ? `it has no ${key}` : `it should have no ${key}, but has one`];
}

function argumentDifferences({ declared, required }: Parameters, spec: EntrySpec): string[] {
  const stateOf = (name: string): string => {
    if (required.has(name)) return 'required';
    return declared.has(name) ? 'optional' : 'absent';
  };
  const advise = (name: string): string => {
    const all = joinSome([...declared].map((other) => show(other)));
    return didYouMean(name, declared) ?? `It takes ${all || 'no arguments'}.`;
  };

  const wanted = {
    required: spec.accepts,
    optional: spec.acceptsOptional,
    absent: spec.doesNotAccept,
  };
  return Object.entries(wanted).flatMap(([state, names]) =>
    namesIn(names)
      .filter((name) => stateOf(name) !== state)
      .map((name) =>
        declared.has(name)
          ? `the argument ${show(name)} should be ${state}, but is ${stateOf(name)}`
          : `it has no argument ${show(name)}. ${advise(name)}`,
      ),
  );
}
