import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dump } from 'js-yaml';
import { githubDocument } from '../../test/support/github-openapi.js';
import { cold, cost, median, medians } from '../measure.js';

const PATHS = [
  '/users/{username}/followers',
  '/repos/{owner}/{repo}/labels',
  '/repos/{owner}/{repo}/issues',
  '/repos/{owner}/{repo}/commits',
  '/repos/{owner}/{repo}/releases/latest',
  '/orgs/{org}/members',
  '/rate_limit',
  '/licenses/{license}',
];

/** The document's own example for each path. */
function responsesIn(document) {
  return PATHS.map((path) => {
    const { examples } = document.paths[path].get.responses[200].content['application/json'];
    const [example] = Object.values(examples);
    const { value } = example.$ref
      ? document.components.examples[example.$ref.split('/').at(-1)]
      : example;
    return {
      method: 'GET',
      url: path.replace(/\{[^}]+\}/g, '7'),
      status: 200,
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(value),
    };
  });
}

export default async function measure() {
  const json = githubDocument();
  const [yaml, responses] = ['.yaml', '-responses.json'].map((end) => json.replace(/\.json$/, end));
  const document = JSON.parse(readFileSync(json, 'utf8'));
  if (!existsSync(yaml)) writeFileSync(yaml, dump(document));
  writeFileSync(responses, JSON.stringify(responsesIn(document)));

  const rows = [];
  for (const [format, file, parser] of [
    ['JSON', json, 'JSON.parse'],
    ['YAML', yaml, 'js-yaml'],
  ]) {
    const others = [];
    const ours = () => {
      const { first, other } = cold('openapi.js', 'ours', file, responses);
      others.push(other);
      return first;
    };
    const first = await medians(
      { ours, theirs: () => cold('openapi.js', 'parse', file, responses).first },
      5,
    );
    rows.push(
      cost({
        what: `The first check against GitHub's document, as ${format} (CPU)`,
        peer: `reading it with ${parser}`,
        ...first,
        atMost: 2,
      }),
      cost({
        what: `A check of another operation, as ${format} (CPU)`,
        ours: median(others),
        peer: 'the first',
        theirs: first.ours,
        atMost: 0.05,
      }),
    );
  }
  return rows;
}
