// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface ArchMatchers<R> {}

export const matchers = {};
