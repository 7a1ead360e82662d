import { formatNumber, settings, SubjectError, tooDeep } from '../../../core/index.js';

const LONGEST_CHAIN = 10_000;

/**
 * The parser recurses in native code, where a stack overflow ends the whole process. This rough
 * count of open brackets, and of operators in one expression, refuses such a text first.
 */
export function checkNesting(code: string, file: string): void {
  const { maxDepth } = settings();
  const landmark = /\/[/*]|["'`()[\]{},;+.|&?-]|\n[a-z]/g;
  let depth = 0;
  let chain = 0;

  while (landmark.test(code)) {
    const at = landmark.lastIndex;
    const character = code.charAt(at - 1);
    if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth = Math.max(depth - 1, 0);
    else if ('+.|&?-'.includes(character)) chain++;
    else if ('/*"\'`'.includes(character)) landmark.lastIndex = endOfText(code, character, at);
    else chain = 0;

    if (depth > maxDepth) throw tooDeep(file);
    if (chain > LONGEST_CHAIN) {
      const limit = formatNumber(LONGEST_CHAIN);
      throw new SubjectError(
        `${file} has an expression longer than the limit of ${limit} operators.\n` +
          'Leave the file out with the option "ignoring".',
      );
    }
  }
}

const TEXT_ENDS: Record<string, RegExp> = {
  '/': /[\r\n]/g,
  '*': /\*\//g,
  '"': /\\[^]|["\n]/g,
  "'": /\\[^]|['\n]/g,
  '`': /\\[^]|`/g,
};

/** Where the comment or string ends that `opener` has just begun. */
function endOfText(code: string, opener: string, start: number): number {
  const end = TEXT_ENDS[opener] as RegExp;
  end.lastIndex = start;
  for (let match = end.exec(code); match; match = end.exec(code)) {
    if (!match[0].startsWith('\\')) return end.lastIndex;
  }
  return code.length;
}
