import {
  createOpenApi,
  readApi,
  type OpenApi,
  type OpenApiOptions,
  type OpenApiSource,
} from '../../formats/openapi/index.js';
import { noteDocument } from './coverage/note.js';

/**
 * Reads an OpenAPI document once, for many assertions: a JSON or YAML file, which may refer to
 * others, or an object, as NestJS and Fastify give it.
 *
 * @example
 * const api = openApi('openapi.yaml', { extraProperties: 'fail' });
 * expect(await client.get('/users/7')).toMatchOpenApi(api);
 */
export function openApi(source: OpenApiSource, options?: OpenApiOptions): OpenApi {
  const api = createOpenApi(source, options);
  noteDocument(readApi(api).document);
  return api;
}
