export type Draft = '4' | '7' | '2019-09' | '2020-12';

/**
 * A JSON Schema itself, the path or URL of one, or a Standard Schema such as Zod's, Valibot's or
 * ArkType's.
 */
export type SchemaSource = object | boolean | string;

export interface SchemaOptions {
  /** The draft of a schema that has no `$schema`. Default: `'2020-12'`. */
  draft?: Draft;
  /** `false` leaves `format` unchecked. */
  formats?: boolean;
  /** Documents that `$ref` can name, by their URIs. */
  schemas?: Readonly<Record<string, object | boolean>>;
  /** `false` allows what looks like a slip in the schema, such as the keyword `requird`. */
  strict?: boolean;
}
