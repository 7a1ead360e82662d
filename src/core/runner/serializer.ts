// The setup entries load this, so it imports nothing.

/** The key under which a scope gives the text that stands for it in a snapshot. */
export const SNAPSHOT: unique symbol = Symbol.for('expect-assertive.snapshot');

type Printable = { [SNAPSHOT]?: unknown } | null | undefined;

/** For `expect.addSnapshotSerializer`. */
export const serializer = {
  test: (value: Printable): boolean => typeof value?.[SNAPSHOT] === 'string',
  serialize: (value: Printable, _: unknown, indentation: string): string =>
    (value?.[SNAPSHOT] as string).replace(/\n(?!\n)/g, `\n${indentation}`),
};
