// The exercise: with a join, list every author and their number of books, most books first, then
// by name.
import { readFileSync } from 'node:fs';
import { PGlite } from '@electric-sql/pglite';
import { grade } from 'expect-assertive';
import { afterAll, expect, test } from 'vitest';

const submission = (name) => readFileSync(new URL(`submissions/${name}`, import.meta.url), 'utf8');

// One database serves all submissions: whatever a query changes is rolled back.
const library = await PGlite.create();
await library.exec(`
  CREATE TABLE authors (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
  CREATE TABLE books (id INTEGER PRIMARY KEY, title TEXT NOT NULL, author_id INTEGER REFERENCES authors);
  INSERT INTO authors VALUES (1, 'Shelley'), (2, 'Austen'), (3, 'Woolf');
  INSERT INTO books VALUES (1, 'Frankenstein', 1), (2, 'Emma', 2), (3, 'Persuasion', 2);
`);
afterAll(() => library.close());

const solution = `
  SELECT name, COUNT(books.id) AS books
  FROM authors LEFT JOIN books ON books.author_id = authors.id
  GROUP BY authors.id
  ORDER BY COUNT(books.id) DESC, name`;

const matchesSolution = (options) => (query) =>
  expect(library).toMatchQueryResult(query.value, solution, options);

const checklist = [
  {
    message: 'The query gives the right rows',
    check: matchesSolution({ ordered: false }),
    followUps: [
      { message: 'They are in the right order', check: matchesSolution({ ordered: true }) },
      { message: 'It uses a join', check: matchesSolution({ ordered: false, require: ['JOIN'] }) },
    ],
  },
];

test('a right submission passes, however it is written', async () => {
  await expect(submission('authors-right.sql')).toPassChecklist(checklist);
});

test('a wrong submission is shown the author that it lost', async () => {
  expect(await grade(submission('authors-wrong.sql'), checklist)).toEqual({
    passed: false,
    items: [
      {
        message: 'The query gives the right rows',
        status: 'failed',
        detail: expect.stringContaining('Woolf'),
      },
      { message: 'They are in the right order', status: 'skipped' },
      { message: 'It uses a join', status: 'skipped' },
    ],
  });
});
