// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface SchemaMatchers<R> {}

export const matchers = {};
