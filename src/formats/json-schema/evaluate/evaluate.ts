import { isArray, isObject } from '../../../core/index.js';
import type { SchemaOptions } from '../index.js';
import type { Keywords, SchemaNode } from '../model/index.js';
import { applyContains, applyToArray, applyUnevaluatedItems } from './arrays.js';
import { checkAssertions } from './assertions.js';
import { applyAllOf, applyAnyOf, applyCondition, applyNot, applyOneOf } from './combinators.js';
import { applyDiscriminator } from './discriminator.js';
import { applyDependencies, applyToObject, applyUnevaluatedProperties } from './objects.js';
import type { Outcome } from './outcome.js';
import { applyReferences, refuseLoop } from './references.js';
import { Scope, type ApiRules } from './scope.js';
import { Visit, type Steps } from './visit.js';

interface Applicator {
  /** Any one of these keywords calls for it. */
  keywords: (keyof Keywords)[];
  accepts: (value: unknown) => boolean;
  apply: (visit: Visit<never>) => Steps;
}

const anything = (): boolean => true;
const isRecord = (value: unknown): boolean => isObject(value) && !isArray(value);

/** In order: `unevaluated…` comes last, as it needs to know what the others looked at. */
const APPLICATORS: Applicator[] = [
  { keywords: ['$ref', '$dynamicRef', '$recursiveRef'], accepts: anything, apply: applyReferences },
  { keywords: ['allOf'], accepts: anything, apply: applyAllOf },
  {
    keywords: [
      'properties',
      'patternProperties',
      'additionalProperties',
      'propertyNames',
      'required',
    ],
    accepts: isRecord,
    apply: applyToObject,
  },
  {
    keywords: ['dependencies', 'dependentRequired', 'dependentSchemas'],
    accepts: isRecord,
    apply: applyDependencies,
  },
  { keywords: ['prefixItems', 'items', 'uniqueItems'], accepts: isArray, apply: applyToArray },
  { keywords: ['contains'], accepts: isArray, apply: applyContains },
  { keywords: ['discriminator'], accepts: anything, apply: applyDiscriminator },
  { keywords: ['anyOf'], accepts: anything, apply: applyAnyOf },
  { keywords: ['oneOf'], accepts: anything, apply: applyOneOf },
  { keywords: ['not'], accepts: anything, apply: applyNot },
  { keywords: ['if'], accepts: anything, apply: applyCondition },
  { keywords: ['unevaluatedProperties'], accepts: isRecord, apply: applyUnevaluatedProperties },
  { keywords: ['unevaluatedItems'], accepts: isArray, apply: applyUnevaluatedItems },
];

const applicatorsByNode = new WeakMap<SchemaNode, Applicator[]>();

function applicatorsOf(node: SchemaNode): Applicator[] {
  let applicators = applicatorsByNode.get(node);
  if (!applicators) {
    const isPresent = (keyword: keyof Keywords): boolean => node.keywords[keyword] !== undefined;
    applicators = APPLICATORS.filter(({ keywords }) => keywords.some(isPresent));
    applicatorsByNode.set(node, applicators);
  }
  return applicators;
}

function* applyAll(visit: Visit, applicators: Applicator[]): Steps {
  for (const { accepts, apply } of applicators) {
    if (accepts(visit.value)) yield* apply(visit as Visit<never>);
  }
}

/** Applies a linked schema to a JSON value. */
export function evaluate(
  root: SchemaNode,
  data: unknown,
  { formats = true }: SchemaOptions,
  api?: ApiRules,
): Outcome {
  const run = { formats, visits: 0, api };
  const open: { steps: Steps; outcome: Outcome }[] = [];

  function start(visit: Visit): Outcome {
    run.visits++;
    const { node, value, outcome } = visit;
    if (value === null && node.keywords.nullable) return outcome;
    if (node.slip && (node.slip.about !== 'text' || typeof value === 'string')) {
      throw node.slip.error;
    }
    refuseLoop(visit);
    checkAssertions(visit);
    const applicators = applicatorsOf(node);
    if (applicators.length > 0) open.push({ steps: applyAll(visit, applicators), outcome });
    return outcome;
  }

  let latest = start(new Visit(root, data, new Scope(run)));
  for (let innermost = open.at(-1); innermost; innermost = open.at(-1)) {
    const step = innermost.steps.next(latest);
    if (step.done) open.pop();
    latest = step.done ? innermost.outcome : start(step.value);
  }
  return latest;
}
