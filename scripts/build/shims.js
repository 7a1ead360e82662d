// What bundled code may use but a CommonJS file, or Jest's jsdom environment, does not have.
import { pathToFileURL } from 'node:url';

export { TextDecoder, TextEncoder } from 'node:util';

const moduleUrl = /* @__PURE__ */ (() => pathToFileURL(__filename).href)();
export { moduleUrl as 'import.meta.url' };
