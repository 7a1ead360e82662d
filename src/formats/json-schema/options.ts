export const DRAFTS = ['4', '7', '2019-09', '2020-12'] as const;
export type Draft = (typeof DRAFTS)[number];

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
