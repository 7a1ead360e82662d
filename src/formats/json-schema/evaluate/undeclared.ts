import { didYouMean, isArray, isObject } from '../../../core/index.js';
import { matchesPattern, type Keywords } from '../model/index.js';
import type { Fault, Key } from './findings.js';
import type { Outcome } from './outcome.js';

const MOST_KEPT = 1000;

/**
 * The properties that none of the schemas that were applied to their object declares. An object
 * that no schema describes as one is free-form. The values are not shown, as they may have leaked.
 */
export function findUndeclared(data: unknown, outcome: Outcome): Fault[] {
  const schemas = schemasByObject(outcome);
  const faults: Fault[] = [];
  const path: Key[] = [];

  function walk(value: unknown): void {
    if (!isObject(value)) return;
    const applied = isArray(value) ? [] : (schemas.get(value) ?? []);
    const isClosed = applied.some(describesObject);
    for (const [key, member] of isArray(value) ? value.entries() : Object.entries(value)) {
      if (faults.length >= MOST_KEPT) return;
      path.push(key);
      if (isClosed && !applied.some((keywords) => declares(keywords, key as string))) {
        const absent = applied
          .flatMap(({ properties }) => [...(properties?.keys() ?? [])])
          .filter((name) => !Object.hasOwn(value, name));
        const problem = ['is not declared by any schema', didYouMean(key as string, absent)];
        faults.push({ path: [...path], problem: problem.filter(Boolean).join('. ') });
      } else {
        walk(member);
      }
      path.pop();
    }
  }

  walk(data);
  return faults;
}

function schemasByObject(root: Outcome): Map<unknown, Keywords[]> {
  const schemas = new Map<unknown, Keywords[]>();
  const outcomes = new Set([root]);
  for (const { applied } of outcomes) {
    if (!applied) continue;
    for (const part of applied.parts) if (isObject(part.applied?.value)) outcomes.add(part);
    const known = schemas.get(applied.value) ?? [];
    known.push(applied.node.keywords);
    schemas.set(applied.value, known);
  }
  return schemas;
}

function describesObject({ type, properties, patternProperties }: Keywords): boolean {
  return (
    [type].flat().includes('object') || properties !== undefined || patternProperties !== undefined
  );
}

function declares(keywords: Keywords, name: string): boolean {
  const { properties, patternProperties, required, discriminator } = keywords;
  return (
    properties?.has(name) === true ||
    required?.includes(name) === true ||
    discriminator?.propertyName === name ||
    (keywords.additionalProperties ?? keywords.unevaluatedProperties) !== undefined ||
    [...(patternProperties?.keys() ?? [])].some((pattern) => matchesPattern(pattern, name))
  );
}
