export { checkSourceSize, Content, contentOf, type ContentSource } from './content.js';
export { decodeText, type TextKind } from './decode.js';
export { parseMediaType, type MediaType } from './media-type.js';
