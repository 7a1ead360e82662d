// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface HtmlMatchers<R> {}

export const matchers = {};
