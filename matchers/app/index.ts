// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface AppMatchers<R> {}

export const matchers = {};
