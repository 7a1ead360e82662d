import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

export async function time(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/**
 * The median of what each contender returns. They take turns, and the order rotates, so that a
 * busy moment on the machine falls on all alike.
 */
export async function medians(contenders, rounds = 7) {
  const names = Object.keys(contenders);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length];
      samples[name].push(await contenders[name](round));
    }
  }
  return Object.fromEntries(names.map((name) => [name, median(samples[name])]));
}

/**
 * For a difference that is smaller than the machine's drift: each round runs both, back to back,
 * and the ratio is the median of the rounds' own ratios.
 */
export async function inPairs(ours, theirs, rounds) {
  const pairs = [];
  for (let round = 0; round < rounds; round++) {
    pairs.push(round % 2 ? await medians({ ours, theirs }, 1) : await medians({ theirs, ours }, 1));
  }
  return {
    ours: median(pairs.map((pair) => pair.ours)),
    theirs: median(pairs.map((pair) => pair.theirs)),
    ratio: median(pairs.map((pair) => pair.ours / pair.theirs)),
  };
}

/** Runs a script from bench/cold/ in a fresh process, and returns the JSON that it prints. */
export function cold(script, ...args) {
  const file = fileURLToPath(new URL(`cold/${script}`, import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', file, ...args], { encoding: 'utf8' }),
  );
}

/** A row for "ours costs N× the peer's". */
export function cost({ unit = 'ms', ...row }) {
  return { ratio: row.ours / row.theirs, ...row, unit, sense: 'the cost' };
}

/** A row for "ours is N× faster than the peer". */
export function speedUp({ unit = 'ms', ...row }) {
  return { ...row, unit, ratio: row.theirs / row.ours, sense: 'faster' };
}

/** A row for what ten times the input costs. */
export function growth({ what, small, large, atMost = 15 }) {
  return cost({ what, ours: large, peer: '10% of the input', theirs: small, atMost });
}
