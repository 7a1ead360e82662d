import { checkName, checkOptions, defineMatchers, withoutPassword } from '../../src/core/index.js';
import {
  judgeRequest,
  judgeResponse,
  type ResponseOptions,
} from '../../src/families/openapi/index.js';
import type { OpenApiSource } from '../../src/formats/openapi/index.js';
import { checkStatuses } from '../../src/http/response/index.js';

export interface OpenApiMatchers<R> {
  /**
   * The response is one that an OpenAPI document describes. Its operation is found from the
   * request's method and URL, and its status, media type, headers and body must fit.
   *
   * @example
   * expect(response).toMatchOpenApi('openapi.yaml', { status: 200 });
   * await expect(await fetch(url)).toMatchOpenApi(api, { operation: 'getUser' });
   */
  toMatchOpenApi(api: OpenApiSource, options?: ResponseOptions): R;

  /**
   * The request is one that an OpenAPI document describes: its parameters, its body and the presence
   * of credentials. It takes a response from `testClient`, or a standard `Request`, whose body has to
   * be awaited.
   *
   * @example
   * expect(await client.post('/users', { json: { name: 'Ada' } })).toMatchOpenApiRequest(api);
   */
  toMatchOpenApiRequest(api: OpenApiSource): R;
}

export const matchers = defineMatchers<OpenApiMatchers<void>>(
  {
    toMatchOpenApi({ isNot }, subject, api, options) {
      checkOptions(options, { status: checkStatuses, operation: checkName });
      return judgeResponse(subject, api, options ?? {}, isNot);
    },
    toMatchOpenApiRequest: (_, subject, api) => judgeRequest(subject, api),
  },
  { abridge: (argument) => (typeof argument === 'string' ? withoutPassword(argument) : argument) },
);
