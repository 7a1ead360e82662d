import { readFileSync } from 'node:fs';
import { openApi } from 'expect-assertive';
import { githubDocument } from '../../support/github-openapi.js';
import { expect } from '../../support/standalone-expect.js';

const METHODS = ['get', 'put', 'post', 'delete', 'patch', 'head'];

export default async function run() {
  let file;
  try {
    file = githubDocument();
  } catch {
    return [{ name: 'OpenAPI', skipped: '@octokit/openapi could not be fetched' }];
  }
  const document = JSON.parse(readFileSync(file, 'utf8'));
  const api = openApi(file);
  const resolve = (part) =>
    part?.$ref
      ? resolve(
          part.$ref
            .split('/')
            .slice(1)
            .reduce((at, key) => at[key], document),
        )
      : part;

  const operations = Object.entries(document.paths).flatMap(([path, item]) =>
    METHODS.filter((method) => item[method]).map((method) => ({
      ...item[method],
      name: `${method.toUpperCase()} ${path}`,
      method: method.toUpperCase(),
      url: `https://api.github.com${path.replace(/\{[^}]+\}/g, '7')}`,
    })),
  );

  const [refused, lost, accepted] = [[], [], []];
  let bodies = 0;
  for (const { name, method, url, responses, requestBody, parameters = [] } of operations) {
    const outcomes = [];
    // No operation has this status, so the failure says which one was found.
    const unknown = await outcomeOf(() =>
      expect({ method, url, status: 999, headers: {} }).toMatchOpenApi(api),
    );
    if (!unknown.message.includes(`Operation ${name} (`)) lost.push(name);

    for (const [status, response] of Object.entries(responses)) {
      const { content = { '': {} }, headers = {} } = resolve(response);
      for (const [type, media] of Object.entries(content)) {
        const sent = {
          ...Object.fromEntries(Object.keys(headers).map((key) => [key, '1'])),
          'content-type': type,
        };
        const check = (body) =>
          outcomeOf(() =>
            expect({ method, url, status: Number(status), headers: sent, body }).toMatchOpenApi(
              api,
            ),
          );
        const example = resolve(Object.values(media.examples ?? {})[0])?.value ?? {};
        outcomes.push(await check(JSON.stringify(example)));

        const { required = [] } = resolve(media.schema) ?? {};
        if (required.length === 0 || !type.endsWith('json') || status === '204') continue;
        bodies++;
        const lacking = await check(JSON.stringify({ ...example, [required[0]]: undefined }));
        if (!lacking.message.includes('is required, but missing')) {
          accepted.push(`${name} ${status}`);
        }
      }
    }

    const query = parameters
      .map(resolve)
      .filter((one) => one.in === 'query')
      .map((one) => `${one.name}=1`);
    for (const type of Object.keys(resolve(requestBody)?.content ?? { '': {} })) {
      const init = {
        method,
        ...(type && method !== 'GET' && { headers: { 'content-type': type }, body: '{}' }),
      };
      outcomes.push(
        await outcomeOf(() =>
          expect(new Request(`${url}?${query.join('&')}`, init)).toMatchOpenApiRequest(api),
        ),
      );
    }
    const refusal = outcomes.find(({ isRefused }) => isRefused);
    if (refusal) refused.push(`${name}: ${refusal.message.split('\n').slice(2).join(' ')}`);
  }

  const tally = (name, total, failures) => ({
    name,
    total,
    passed: total - failures.length,
    failures,
  });
  return [
    tally(
      "Operations of GitHub's OpenAPI document that load without a refusal",
      operations.length,
      refused,
    ),
    tally('  found from a method and a URL', operations.length, lost),
    tally('  bodies that fail once a required property is taken out', bodies, accepted),
  ];
}

async function outcomeOf(assertion) {
  try {
    await assertion();
    return { message: '' };
  } catch (error) {
    return { message: error.message, isRefused: !('matcherResult' in error) };
  }
}
