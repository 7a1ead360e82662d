import { readdirSync } from 'node:fs';

// Each file in suites/ has a default export that measures and returns rows; see measure.js.
const wanted = process.argv.slice(2);
const suites = readdirSync(new URL('suites', import.meta.url))
  .filter((file) => file.endsWith('.js'))
  .filter((file) => wanted.length === 0 || wanted.includes(file.replace('.js', '')));

const rows = [];
for (const file of suites) {
  console.error(`Measuring ${file.replace('.js', '')}…`);
  const { default: measure } = await import(`./suites/${file}`);
  rows.push(...(await measure()));
}

const isMet = ({ ratio, atMost = Infinity, atLeast = 0 }) => ratio <= atMost && ratio >= atLeast;
const amount = (value, unit) => `${value < 10 ? value.toFixed(2) : Math.round(value)} ${unit}`;
const target = ({ atMost, atLeast }) => {
  if (atMost !== undefined) return `≤ ${atMost}×`;
  return atLeast === undefined ? '' : `≥ ${atLeast}×`;
};

const table = [
  ['What', 'Ours', 'Beside', 'Ratio', 'Target'],
  ...rows.map((row) => [
    row.what,
    amount(row.ours, row.unit),
    `${row.peer}: ${amount(row.theirs, row.unit)}`,
    `${row.ratio.toFixed(2)}× ${row.sense}`,
    `${target(row)}${isMet(row) ? '' : ' MISSED'}`,
  ]),
];
const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
table.splice(
  1,
  0,
  widths.map((width) => '-'.repeat(width)),
);
for (const row of table) {
  console.log(`| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
}
process.exitCode = rows.every(isMet) ? 0 : 1;
