export { decodeText } from './decode.js';
export { checkSourceSize, DecodedBody, decodedBody, type RawBody } from './decoded-body.js';
export { parseMediaType, type MediaType } from './media-type.js';
