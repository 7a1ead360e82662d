import fc from 'fast-check';
import { expect, test } from 'vitest';

const TRICKY = [
  ';',
  "'",
  '"',
  '`',
  '\\',
  '$$',
  '$a$',
  '--',
  '/*',
  '*/',
  '#',
  '(',
  ')',
  '?',
  ' ',
  'é',
  'END',
  'ORDER BY',
];
const texts = fc.array(fc.constantFrom(...TRICKY), { maxLength: 6 }).map((parts) => parts.join(''));

const doubled = (text) => `'${text.replaceAll("'", "''")}'`;
const escaped = (quote) => (text) => `${quote}${text.replace(/['"\\]/g, '\\$&')}${quote}`;
const blockComment = (text) => `/* ${text.replaceAll('*', '* ').replaceAll('/', '/ ')} */`;
const lineComment = (mark) => (text) => `${mark} ${text}\n`;

/** The ways in which each dialect writes a string and a comment. */
const SPELLINGS = {
  sqlite: {
    strings: [doubled],
    comments: [lineComment('--'), blockComment, (text) => `/* ${blockComment(text)}`],
  },
  postgres: {
    strings: [doubled, (text) => `E${escaped("'")(text)}`, (text) => `$tag$${text}$tag$`],
    comments: [lineComment('--'), blockComment, (text) => `/* ${blockComment(text)} ; */`],
  },
  mysql: {
    strings: [escaped("'"), escaped('"'), (text) => doubled(text.replaceAll('\\', '\\\\'))],
    comments: [lineComment('--'), lineComment('#'), blockComment],
  },
};

/** The database is the judge: a script that was cut in a wrong place gives other results, or none. */
export function testSplitting(db) {
  const { strings, comments } = SPELLINGS[db.dialect];
  const statements = fc.record({
    value: texts,
    aside: texts,
    string: fc.constantFrom(...strings),
    comment: fc.constantFrom(...comments),
  });

  test('splits scripts as the database reads them', async () => {
    const property = fc.asyncProperty(
      fc.array(statements, { minLength: 1, maxLength: 4 }),
      async (script) => {
        const written = script.map(
          ({ value, aside, string, comment }) =>
            `${comment(aside)}SELECT ${string(value)}${comment(value)} AS ${db.quote(`a${aside}z`)}`,
        );
        const plain = script.map(({ value }) => `SELECT ${strings[0](value)}`);
        await expect(db.subject).toMatchQueryResult(written.join(';'), plain.join(';'));
        await expect(db.subject).toReturnRows(`${written[0]};`, [[script[0].value]]);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: db.dialect === 'sqlite' ? 150 : 30 });
  });
}
