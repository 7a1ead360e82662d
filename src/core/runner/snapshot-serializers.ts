/** A plugin of pretty-format, as Vitest and Jest take it. */
export interface SnapshotSerializer {
  test(value: unknown): boolean;
  serialize(value: never, ...context: never[]): string;
}

/**
 * Registered in every runner that has snapshot serializers. This file loads before each test file
 * and `test` sees every value of every snapshot, so only `serialize` may use another chunk.
 */
export const snapshotSerializers: SnapshotSerializer[] = [];
