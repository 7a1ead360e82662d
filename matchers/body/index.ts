// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface BodyMatchers<R> {}

export const matchers = {};
