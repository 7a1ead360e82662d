import { formatNumber, settings, SubjectError, tooDeep } from '../../core/index.js';

// Comparing and printing recurse, so the setting cannot be raised beyond what the stack holds.
const DEEPEST_POSSIBLE = 1500;
const FEWEST_ELEMENTS = 2 ** 20;
const BYTES_PER_ELEMENT = 64;

export function checkDepth(depth: number, what = 'The HTML'): void {
  if (depth > settings().maxDepth) throw tooDeep(what);
  if (depth > DEEPEST_POSSIBLE) {
    const limit = formatNumber(DEEPEST_POSSIBLE);
    throw new SubjectError(`${what} is nested deeper than ${limit} levels, the most that is read.`);
  }
}

/** A tree takes many times the memory of its source, so the size of a body is no guard. */
export function checkElementCount(count: number, what = 'The HTML'): void {
  if (count <= FEWEST_ELEMENTS || count <= settings().maxBodyBytes / BYTES_PER_ELEMENT) return;
  throw new SubjectError(
    `${what} has more elements than the limit of ${formatNumber(count - 1)}.\n` +
      `Raise the limit with configure({ maxBodyBytes }): it allows one for every ${BYTES_PER_ELEMENT} bytes.`,
  );
}
