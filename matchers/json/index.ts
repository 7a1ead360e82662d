// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface JsonMatchers<R> {}

export const matchers = {};
