import { andThen, defineMatchers, show } from '../../src/core/index.js';
import { readJson, whereInJson } from '../../src/json/index.js';
import {
  listFaults,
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

export const matchers = defineMatchers<SchemaMatchers<void>>({
  toMatchJsonSchema(_, subject, schema, options) {
    return andThen(loadSchema(schema, options), ({ name, judge }) =>
      andThen(readJson(subject), (json) =>
        andThen(judge(json.value), ({ isValid, findings }) => ({
          pass: isValid,
          explain: () => ({
            where: whereInJson(json),
            expected: `valid under ${name}`,
            received: isValid ? show(json.value) : undefined,
            details: [!isValid && listFaults(findings(), json.path)],
          }),
        })),
      ),
    );
  },
});
