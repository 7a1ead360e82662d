// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface ChecklistMatchers<R> {}

export const matchers = {};
