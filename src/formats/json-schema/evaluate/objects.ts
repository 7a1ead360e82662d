import { didYouMean, isArray, nearest, show } from '../../../core/index.js';
import { matchesPattern, type SchemaNode } from '../model/index.js';
import { isExcused, isWithheld } from './access.js';
import { received } from './findings.js';
import type { Outcome } from './outcome.js';
import type { Steps, Visit } from './visit.js';

type ObjectVisit = Visit<Record<string, unknown>>;

export function* applyToObject(visit: ObjectVisit): Steps {
  const { keywords, value, outcome } = visit;
  const { properties, patternProperties, additionalProperties, propertyNames } = keywords;

  for (const key of Object.keys(value)) {
    if (propertyNames) {
      outcome.nest(key, yield visit.into(propertyNames, key), () => 'the name, not its value');
    }

    const declared = properties?.get(key);
    // Not with its value, which is likely to be a secret.
    if (declared && isWithheld(visit, declared)) {
      outcome.fail(() => 'is writeOnly, so a response must not have it', key);
    } else if (declared) takeDeclared(outcome, key, yield visit.into(declared, value[key]));
    let isCovered = declared !== undefined;
    for (const [pattern, node] of patternProperties ?? []) {
      if (!matchesPattern(pattern, key)) continue;
      isCovered = true;
      outcome.nest(key, yield visit.into(node, value[key]));
    }

    if (isCovered) outcome.markEvaluated([key]);
    else if (additionalProperties?.raw === false) refuseProperty(visit, key);
    else if (additionalProperties) {
      outcome.nest(key, yield visit.into(additionalProperties, value[key]));
    }
  }
  if (additionalProperties) outcome.markEvaluated('all');

  for (const name of keywords.required ?? []) requireProperty(visit, name, 'is required');
}

function takeDeclared(outcome: Outcome, key: string, member: Outcome): void {
  outcome.nest(key, member);
  outcome.likeness += member.isValid ? 2 : 1;
  // A property with one allowed value is a tag: it says which branch of a union is meant.
  const { mismatch } = member;
  if (mismatch?.values.length === 1 && mismatch.key === undefined) {
    outcome.noteMismatch({ ...mismatch, key });
  }
}

function refuseProperty({ keywords, value, outcome }: ObjectVisit, key: string): void {
  outcome.fail(() => {
    const absent = [...(keywords.properties?.keys() ?? [])].filter(
      (name) => !Object.hasOwn(value, name),
    );
    const advice = didYouMean(key, absent);
    return `is not allowed, ${received(value[key])}${advice ? `. ${advice}` : ''}`;
  }, key);
}

function requireProperty(visit: ObjectVisit, name: string, demand: string): void {
  const { keywords, value, outcome } = visit;
  if (Object.hasOwn(value, name)) {
    outcome.likeness++;
    return;
  }
  if (isExcused(visit, name)) return;
  outcome.fail(() => {
    const undeclared = Object.keys(value).filter((key) => !keywords.properties?.has(key));
    const [similar] = nearest(name, undeclared);
    return `${demand}, but missing${similar === undefined ? '' : `. There is ${show(similar)}.`}`;
  }, name);
}

export function* applyDependencies(visit: ObjectVisit): Steps {
  const { dependencies = [], dependentRequired = {}, dependentSchemas = [] } = visit.keywords;
  const all = [...dependencies, ...Object.entries(dependentRequired), ...dependentSchemas];

  for (const [key, dependent] of all.filter(([key]) => Object.hasOwn(visit.value, key))) {
    if (isArray(dependent)) {
      for (const name of dependent) requireProperty(visit, name, `is required with ${show(key)}`);
    } else {
      visit.outcome.merge(yield visit.also(dependent), () => `as ${show(key)} is present`);
    }
  }
}

export function* applyUnevaluatedProperties(visit: ObjectVisit): Steps {
  const { keywords, value, outcome } = visit;
  const node = keywords.unevaluatedProperties as SchemaNode;
  for (const key of Object.keys(value).filter((key) => !outcome.hasEvaluated(key))) {
    if (node.raw === false) refuseProperty(visit, key);
    else outcome.nest(key, yield visit.into(node, value[key]));
  }
  outcome.markEvaluated('all');
}
