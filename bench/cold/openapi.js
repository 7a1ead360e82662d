import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from '../../test/support/standalone-expect.js';

// Prints the milliseconds of CPU that a process's first check against a document takes, and the
// mean of the checks of other operations after it; or those of only reading and parsing the file.
const [contender, file, responsesFile] = process.argv.slice(2);
const responses = JSON.parse(readFileSync(responsesFile, 'utf8'));

function cpu(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

function parse() {
  const text = readFileSync(file, 'utf8');
  return file.endsWith('.json')
    ? JSON.parse(text)
    : createRequire(import.meta.url)('js-yaml').load(text);
}

if (contender === 'parse') {
  console.log(JSON.stringify({ first: cpu(parse) }));
} else {
  const [first, ...others] = responses.map((response) =>
    cpu(() => expect(response).toMatchOpenApi(file)),
  );
  console.log(JSON.stringify({ first, other: others.reduce((a, b) => a + b) / others.length }));
}
