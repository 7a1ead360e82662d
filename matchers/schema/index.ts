import { andThen, defineMatchers } from '../../src/core/index.js';
import { readJson } from '../../src/json/index.js';
import {
  fitsSchema,
  loadSchema,
  type SchemaOptions,
  type SchemaSource,
} from '../../src/schema/index.js';

export interface SchemaMatchers<R> {
  /**
   * The JSON is valid under a schema: a JSON Schema, the path or URL of a JSON or YAML file with an
   * optional `#/pointer`, or a Standard Schema (Zod, Valibot, ArkType). Await it for a URL.
   *
   * @example
   * expect(response).toMatchJsonSchema({ type: 'object', required: ['id'] });
   * expect(response).toMatchJsonSchema('openapi.yaml#/components/schemas/User');
   * expect(response).toMatchJsonSchema(z.object({ id: z.number() }));
   */
  toMatchJsonSchema(schema: SchemaSource, options?: SchemaOptions): R;
}

export const matchers = defineMatchers<SchemaMatchers<void>>(
  {
    toMatchJsonSchema(_, subject, source, options) {
      return andThen(loadSchema(source, options), (schema) =>
        andThen(readJson(subject), (json) => fitsSchema(json, schema)),
      );
    },
  },
  { abridge: withoutPassword },
);

function withoutPassword(argument: unknown): unknown {
  return typeof argument === 'string' ? argument.replace(/(?<=^https?:\/\/)[^/]*@/i, '') : argument;
}
