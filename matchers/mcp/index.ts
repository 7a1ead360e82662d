// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface McpMatchers<R> {}

export const matchers = {};
