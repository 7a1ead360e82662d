// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface ProgramMatchers<R> {}

export const matchers = {};
