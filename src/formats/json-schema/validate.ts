import {
  checkBoolean,
  checkOneOf,
  checkOptions,
  checkThat,
  isPlainObject,
  joinSome,
} from '../../core/index.js';
import type { Compiled } from './compile/compile.js';
import { isRawSchema } from './compile/subschemas.js';
import { evaluate, faultLine, findingsOf, type Findings, type Outcome } from './evaluate/index.js';
import { runWithinTimeout } from './interrupt.js';
import { loadInline } from './load.js';
import { DRAFTS, type SchemaOptions } from './options.js';
import { isValidQuickly } from './quick.js';

export function checkSchemaOptions(options: SchemaOptions | undefined): void {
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

/** Whether data fits a schema. The faults are worded only when they are asked for. */
export interface Validation {
  isValid: boolean;
  findings: () => Findings;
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
  const { faults } = validate(loadInline(schema, options), data, options).findings();
  return faults.map((fault) => faultLine(fault));
}

export function validate(
  { root, slowPatterns, isSimple }: Compiled,
  data: unknown,
  options: SchemaOptions,
): Validation {
  const run = (): Outcome | undefined =>
    isSimple && isValidQuickly(root, data, options) ? undefined : evaluate(root, data, options);
  const patterns = joinSome(
    slowPatterns.map((pattern) => `/${pattern}/`),
    3,
  );
  const outcome = patterns ? runWithinTimeout(run, `Checking the data against ${patterns}`) : run();
  if (!outcome) return { isValid: true, findings: () => ({ faults: [] }) };
  return { isValid: outcome.isValid, findings: () => findingsOf(outcome) };
}
