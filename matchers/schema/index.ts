import { defineMatchers, withoutPassword } from '../../src/core/index.js';
import { judgeSchema, type SchemaSource } from '../../src/families/schema/index.js';
import type { SchemaOptions } from '../../src/formats/json-schema/index.js';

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
    toMatchJsonSchema: (_, subject, source, options) => judgeSchema(subject, source, options),
  },
  { abridge: (argument) => (typeof argument === 'string' ? withoutPassword(argument) : argument) },
);
