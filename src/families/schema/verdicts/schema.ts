import { andThen, show, UsageError, type MaybePromise, type Verdict } from '../../../core/index.js';
import {
  checkSchemaOptions,
  isStandardSchema,
  listFaults,
  loadJsonSchema,
  nameOf,
  validate,
  validateByStandard,
  type RemoteSchemas,
  type SchemaOptions,
  type Validation,
} from '../../../formats/json-schema/index.js';
import { whereInJson, withJson, type JsonSubject } from '../../../http/json-subject/index.js';
import { fetchSchema, sameOriginLoader } from '../remote/index.js';

/**
 * A JSON Schema itself, the path or URL of one, or a Standard Schema such as Zod's, Valibot's or
 * ArkType's.
 */
export type SchemaSource = object | boolean | string;

// Not the functions themselves, which would load the code for HTTP with this file.
const REMOTE: RemoteSchemas = {
  fetch: (url) => fetchSchema(url),
  loaderFor: (root) => sameOriginLoader(root),
};

export function judgeSchema(
  subject: unknown,
  source: SchemaSource,
  options: SchemaOptions = {},
): MaybePromise<Verdict> {
  return andThen(loadSchema(source, options), (schema) =>
    withJson(subject, (json) => fits(json, schema)),
  );
}

interface LoadedSchema {
  /** What a message calls the schema. */
  name: string;
  /** Takes JSON data, as `readJson` gives it. Waits for a URL or an asynchronous Standard Schema. */
  validate: (data: unknown) => MaybePromise<Validation>;
}

/** Loads a schema from wherever it is, and refuses one that cannot be relied on. */
function loadSchema(schema: unknown, options: SchemaOptions): MaybePromise<LoadedSchema> {
  checkSchemaOptions(options);
  if (isStandardSchema(schema)) {
    const given = Object.entries(options).find(([, value]) => value !== undefined);
    if (given) {
      throw new UsageError(`The option "${given[0]}" is for JSON Schema, not a Standard Schema.`);
    }
    const name = `the ${schema['~standard'].vendor} schema`;
    return { name, validate: (data) => validateByStandard(schema, data) };
  }

  return andThen(loadJsonSchema(schema, options, REMOTE), (compiled) => ({
    name: nameOf(compiled.root) ?? 'the schema',
    validate: (data) => validate(compiled, data, options),
  }));
}

function fits(json: JsonSubject, schema: LoadedSchema): MaybePromise<Verdict> {
  return andThen(schema.validate(json.value), ({ isValid, findings }) => ({
    pass: isValid,
    explain: () => ({
      where: whereInJson(json),
      expected: `valid under ${schema.name}`,
      expectedNot: `invalid under ${schema.name}`,
      received: isValid ? show(json.value) : undefined,
      details: [!isValid && listFaults(findings(), json.path)],
    }),
  }));
}
