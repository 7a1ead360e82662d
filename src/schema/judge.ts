import {
  andThen,
  checkBoolean,
  checkOneOf,
  checkOptions,
  checkThat,
  isPlainObject,
  joinSome,
  UsageError,
  type MaybePromise,
} from '../core/index.js';
import type { Compiled } from './compile/compile.js';
import { DRAFTS } from './compile/keywords.js';
import { nameOf } from './compile/node.js';
import { isRawSchema } from './compile/subschemas.js';
import { evaluate } from './evaluate/evaluate.js';
import { findingsOf } from './evaluate/findings.js';
import { runWithinTimeout } from './evaluate/interrupt.js';
import type { Outcome } from './evaluate/outcome.js';
import { faultLine, type Judgement } from './faults.js';
import { loadInline, loadJsonSchema } from './load.js';
import { isStandardSchema, judgeByStandard } from './standard.js';
import type { SchemaOptions } from './types.js';

export interface LoadedSchema {
  /** What a message calls the schema. */
  name: string;
  /** Takes JSON data, as `readJson` gives it. Waits for a URL or an asynchronous Standard Schema. */
  judge: (data: unknown) => MaybePromise<Judgement>;
}

function checkSchemaOptions(options: SchemaOptions | undefined): void {
  checkOptions(options, {
    draft: checkOneOf(...DRAFTS),
    formats: checkBoolean,
    strict: checkBoolean,
    schemas: checkThat(
      'an object that maps URIs to schemas',
      (schemas) => isPlainObject(schemas) && Object.values(schemas).every(isRawSchema),
    ),
  });
}

/** Loads a schema from wherever it is, and refuses one that cannot be relied on. */
export function loadSchema(
  schema: unknown,
  options: SchemaOptions = {},
): MaybePromise<LoadedSchema> {
  checkSchemaOptions(options);
  if (isStandardSchema(schema)) {
    const given = Object.entries(options).find(([, value]) => value !== undefined);
    if (given) {
      throw new UsageError(`The option "${given[0]}" is for JSON Schema, not a Standard Schema.`);
    }
    const name = `the ${schema['~standard'].vendor} schema`;
    return { name, judge: (data) => judgeByStandard(schema, data) };
  }

  return andThen(loadJsonSchema(schema, options), (compiled) => ({
    name: nameOf(compiled.root) ?? 'the schema',
    judge: (data) => judge(compiled, data, options),
  }));
}

/**
 * One line for each fault of JSON data under an inline JSON Schema, such as
 * `$.id: must be an integer, received "7"`. Throws a usage error if the schema cannot be used.
 */
export function findSchemaFaults(
  data: unknown,
  schema: unknown,
  options: SchemaOptions = {},
): string[] {
  checkSchemaOptions(options);
  const { faults } = judge(loadInline(schema, options), data, options).findings();
  return faults.map((fault) => faultLine(fault));
}

function judge({ root, slowPatterns }: Compiled, data: unknown, options: SchemaOptions): Judgement {
  const run = (): Outcome => evaluate(root, data, options);
  const patterns = joinSome(
    slowPatterns.map((pattern) => `/${pattern}/`),
    3,
  );
  const outcome = patterns ? runWithinTimeout(run, `Checking the data against ${patterns}`) : run();
  return { isValid: outcome.isValid, findings: () => findingsOf(outcome) };
}
