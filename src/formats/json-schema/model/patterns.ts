import { messageOf, show, SubjectError, UsageError } from '../../../core/index.js';
import { placeOf, type SchemaNode } from './node.js';

const compiled = new Map<string, RegExp>();

/** Escaped letters that JavaScript's older syntax would quietly read as the letters themselves. */
const FOREIGN_ESCAPE = /\\(?:u\{|(?![bBcdDfknrsStuvwWx])[a-zA-Z])/;

export function regExpOf(pattern: string): RegExp {
  let regExp = compiled.get(pattern);
  if (regExp) return regExp;
  try {
    regExp = new RegExp(pattern, 'u');
  } catch (error) {
    // Published schemas are full of needless escapes like \_, which only the older syntax takes.
    if (FOREIGN_ESCAPE.test(pattern.replaceAll('\\\\', ''))) throw error;
    regExp = new RegExp(pattern);
  }
  compiled.set(pattern, regExp);
  return regExp;
}

/**
 * The patterns of a schema. Refuses one that is no regular expression. OpenAPI documents are often
 * written from other languages' code, so there `pattern` is refused only when a string meets it.
 */
export function patternsOf(node: SchemaNode): string[] {
  const { pattern, patternProperties } = node.keywords;
  if (pattern === undefined && !patternProperties) return [];
  const patterns = [pattern ?? [], ...(patternProperties?.keys() ?? [])].flat();
  for (const source of patterns) {
    try {
      regExpOf(source);
    } catch (cause) {
      const defect = new UsageError(
        `The pattern ${show(source)} at ${placeOf(node)} cannot be used.\n${messageOf(cause)}`,
        { cause },
      );
      if (!node.resource.dialect.openApi || patternProperties?.has(source)) throw defect;
      node.slip ??= { error: defect, about: 'text' };
    }
  }
  return patterns;
}

/** Only a pattern that is anchored, with one open repeat and none of a group, is surely linear. */
export function mayBacktrack(pattern: string): boolean {
  const repeats = pattern.match(/[*+]|,\}/g)?.length ?? 0;
  return /\)[*+{]/.test(pattern) || repeats > (/^\^[^|]*$/.test(pattern) ? 1 : 0);
}

export function matchesPattern(pattern: string, text: string): boolean {
  return refuseOverflow(() => regExpOf(pattern).test(text), `the pattern /${pattern}/`);
}

/** A regular expression runs out of stack on a long enough text, which is not an answer. */
export function refuseOverflow(test: () => boolean, rule: string): boolean {
  try {
    return test();
  } catch (cause) {
    throw new SubjectError(`A string in the data is too long to check against ${rule}.`, { cause });
  }
}
