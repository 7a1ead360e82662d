import { isError, locate, runnerExpect, UsageError, type CallSite } from '../../core/index.js';
import { readApi, type OpenApiSource } from '../../formats/openapi/index.js';
import { BODY_IS_OPEN, sentRequests } from '../request/index.js';

/** Checks a response from the app. `isOpen` says that its body has not been read, and may not end. */
export type ResponseCheck = (response: Response, isOpen: boolean, site: CallSite) => Promise<void>;

interface Assertion {
  toMatchOpenApi(api: OpenApiSource, ...options: object[]): unknown;
  toMatchOpenApiRequest(api: OpenApiSource): unknown;
}

/** The option `openapi`. It goes through the runner's `expect`, so a misfit reads as the matcher's. */
export function openApiCheck(api: OpenApiSource): ResponseCheck {
  // A bad document is refused where the client is made.
  readApi(api);

  return async (response, isOpen, site) => {
    try {
      await assertionOn(response).toMatchOpenApi(
        api,
        ...(isOpen ? [{ [BODY_IS_OPEN]: true }] : []),
      );
      // A test may send a bad request on purpose, but the app must not accept it.
      if (response.ok) await assertionOn(sentRequests(response)?.own).toMatchOpenApiRequest(api);
    } catch (error) {
      if (isOpen) response.body?.cancel().catch(() => undefined);
      throw isError(error) ? pointAt(error, site) : error;
    }
  };
}

function assertionOn(subject: unknown): Assertion {
  const assertion = runnerExpect()(subject);
  if ('toMatchOpenApi' in (assertion as object)) return assertion as Assertion;
  throw new UsageError(
    'The option "openapi" needs the OpenAPI matchers. Add those of \'expect-assertive/matchers/openapi\' with expect.extend.',
  );
}

/** A copy, as the matcher may have pointed the error at this file for good. */
function pointAt({ name, message }: Error, site: CallSite): Error {
  return locate(Object.assign(new Error(message), { name }), site);
}
