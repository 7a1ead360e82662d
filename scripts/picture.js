import { writeFileSync } from 'node:fs';

// Draws the README's picture from a real failure. Run it with `npm run picture`.
process.env.FORCE_COLOR = '1';
delete process.env.NO_COLOR;
const { expect } = await import('../test/support/standalone-expect.js');

const PAGE = `<!doctype html>
<main>
  <h1>Your basket</h1>
  <section id="summary" class="card">
    <h2>Summary</h2>
    <p class="items">3 items, shipped tomorrow</p>
    <a class="button" href="/basket">Pay now</a>
  </section>
</main>`;

const EXPECTED = `<section class="card" id="summary">
  <h2>Summary</h2>
  <p class="items">3 items, shipped today</p>
  <a href="/checkout" class="button">Pay now</a>
</section>`;

const COLOURS = {
  background: '#0d1117',
  text: '#e6edf3',
  dim: '#8b949e',
  31: '#ff7b72',
  32: '#56d364',
};
const CELL = { width: 8.4, height: 20 };
const MARGIN = 16;

function failureMessage() {
  try {
    expect(PAGE).toContainElement('#summary', EXPECTED);
  } catch (error) {
    return error.message;
  }
  throw new Error('The assertion for the picture passed.');
}

/** Cuts a line at its ANSI codes into runs of one style. */
function runsOf(line) {
  const style = {};
  const runs = [];
  let column = 0;
  // eslint-disable-next-line no-control-regex
  for (const [, code, text] of line.matchAll(/\u001b\[(\d+)m|([^\u001b]+)/g)) {
    if (code === '2' || code === '22') style.isDim = code === '2';
    else if (code === '7' || code === '27') style.isInverse = code === '7';
    else if (code) style.colour = COLOURS[code];
    else {
      runs.push({ ...style, text, column });
      column += text.length;
    }
  }
  return runs;
}

function draw({ text, column, colour, isDim, isInverse }, row) {
  const fill = colour ?? (isDim ? COLOURS.dim : COLOURS.text);
  const x = (MARGIN + column * CELL.width).toFixed(1);
  const y = MARGIN + row * CELL.height;
  const width = (text.length * CELL.width).toFixed(1);
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll(' ', '\u00a0');
  const box = `<rect x="${x}" y="${y}" width="${width}" height="${CELL.height}" fill="${fill}"/>`;
  const ink = isInverse ? COLOURS.background : fill;
  const letters = `<text x="${x}" y="${y + 15}" textLength="${width}" fill="${ink}">${escaped}</text>`;
  return isInverse ? box + letters : letters;
}

const lines = failureMessage().split('\n').map(runsOf);
const columns = Math.max(...lines.flat().map(({ column, text }) => column + text.length));
const width = Math.ceil(columns * CELL.width) + 2 * MARGIN;
const height = lines.length * CELL.height + 2 * MARGIN;

const svg = [
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="ui-monospace, Menlo, Consolas, monospace" font-size="14">`,
  `<rect width="100%" height="100%" rx="8" fill="${COLOURS.background}"/>`,
  ...lines.flatMap((runs, row) => runs.map((run) => draw(run, row))),
  '</svg>\n',
];
writeFileSync(new URL('../docs/element-diff.svg', import.meta.url), svg.join('\n'));
