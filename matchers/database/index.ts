// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface DatabaseMatchers<R> {}

export const matchers = {};
