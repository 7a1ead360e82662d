import { describe, expect, test } from 'vitest';
import cases from './cases/openapi.json';

// Small documents with a request and a response, model-labelled from the OpenAPI specification.
describe.each(cases)('$name', ({ document, request, response, requestValid, responseValid }) => {
  const as = (subject, fits) => (fits ? expect(subject) : expect(subject).not);

  test(`the response ${responseValid ? 'fits' : 'does not fit'}`, () => {
    const { method, url } = request;
    as({ ...response, method, url }, responseValid).toMatchOpenApi(document);
  });

  test(`the request ${requestValid ? 'fits' : 'does not fit'}`, async () => {
    await as(new Request(request.url, request), requestValid).toMatchOpenApiRequest(document);
  });
});
