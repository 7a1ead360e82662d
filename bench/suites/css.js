import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { JSDOM } from 'jsdom';
import { expect } from '../../test/support/standalone-expect.js';
import { growth, medians, speedUp, time } from '../measure.js';

const bootstrap = readFileSync(
  createRequire(import.meta.url).resolve('bootstrap/dist/css/bootstrap.min.css'),
  'utf8',
);
const BUTTONS = 20;

const buttons = (length) =>
  Array.from({ length }, (_, n) => `<a id="b${n}" class="btn btn-primary">Buy</a>`).join('');

export default async function measure() {
  // Each round has a sheet and a page of its own, as those that were seen before are not parsed again.
  const pageOf = (round) =>
    `<!doctype html><style>${bootstrap}/* ${round} */</style>${buttons(BUTTONS)}`;
  const { ours, theirs } = await medians(
    {
      ours: (round) =>
        time(() => {
          const page = pageOf(round);
          for (let n = 0; n < BUTTONS; n++) {
            expect(page).toHaveElementStyle(`#b${n}`, { display: 'inline-block' });
          }
        }),
      theirs: (round) =>
        time(() => {
          const { window } = new JSDOM(pageOf(round));
          for (const button of window.document.querySelectorAll('a')) {
            expect(window.getComputedStyle(button).display).toBe('inline-block');
          }
        }),
    },
    5,
  );

  const on = (size) => (round) => {
    const page = `<!doctype html>${buttons(size)}<!-- ${round} -->`;
    return time(() => expect(page).toHaveElementStyle('a', 'color: white', { css: bootstrap }));
  };
  const sizes = await medians({ small: on(1000), large: on(10_000) }, 5);
  const what = `CSS: parse Bootstrap, ${BUTTONS} styles`;
  return [
    speedUp({ what, ours, peer: "jsdom's getComputedStyle", theirs, atLeast: 1 }),
    growth({ what: 'CSS: the colour of 10,000 Bootstrap buttons', ...sizes }),
  ];
}
