import { expect } from '../../test/support/standalone-expect.js';
import { shopPage } from '../html-pages.js';
import { cold, growth, medians, speedUp, time } from '../measure.js';

const ASSERTIONS = {
  td: (page, rows) => expect(page).toHaveElementCount('td', rows * 3),
  'tr ~ tr': (page, rows) => expect(page).toHaveElementCount('tr ~ tr', rows - 1),
  'tr:has(td)': (page, rows) => expect(page).toHaveElementCount('tr:has(td)', rows),
  toHaveTable(page, length) {
    const rows = Array.from({ length }, (_, n) => [`Product ${n}`, `${n}.50`, 'In stock']);
    expect(page).toHaveTable({ rows });
  },
};

export default async function measure() {
  const run = (name) => [name, () => cold('html.js', name)];
  const { ours, cheerio, jsdom } = await medians(
    Object.fromEntries(['ours', 'cheerio', 'jsdom'].map(run)),
    5,
  );
  const what = 'HTML, cold: load, parse 100 KB, 20 assertions';
  const rows = [
    speedUp({ what, ours, peer: 'cheerio', theirs: cheerio, atLeast: 1.5 }),
    speedUp({ what, ours, peer: 'jsdom with jest-dom', theirs: jsdom, atLeast: 5 }),
  ];

  for (const [name, assertion] of Object.entries(ASSERTIONS)) {
    // Each round gets a page of its own, as a page that was seen before is not parsed again.
    const on = (size) => (round) => {
      const page = `${shopPage(size)}<!-- ${name} ${round} -->`;
      return time(() => assertion(page, size));
    };
    const sizes = await medians({ small: on(1000), large: on(10_000) }, 5);
    rows.push(growth({ what: `HTML: parse and ${name}, 10,000 rows`, ...sizes }));
  }
  return rows;
}
