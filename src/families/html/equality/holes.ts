import {
  escapeForRegExp,
  formatNumber,
  matchesText,
  mustBe,
  runUserCode,
  show,
  UsageError,
} from '../../../core/index.js';
import type { Hole } from './markup.js';

/** A text with holes is a list of these. It starts and ends with a string, and they alternate. */
export type Piece = string | Hole;

const MOST_TRIES = 100_000;

export function fitsHole(text: string, hole: Hole): boolean {
  if (typeof hole !== 'function') return matchesText(text, hole);
  const answer: unknown = runUserCode(() => hole(text));
  if (typeof answer !== 'boolean') throw mustBe("A predicate's result", 'true or false', answer);
  return answer;
}

export function describePiece(piece: Piece): string {
  return typeof piece === 'string' ? piece : `\${${show(piece, 60)}}`;
}

/** The runs of `text` that the holes stand for, if it can be cut so that they all fit. */
export function cutToFit(
  text: string,
  pieces: readonly Piece[],
  ignoresSpaces: boolean,
  fits = fitsHole,
): string[] | undefined {
  const patterns = pieces.map((piece, index) => {
    if (typeof piece !== 'string') return undefined;
    const [start, end] = [index === 0 ? '^' : '', index === pieces.length - 1 ? '$' : ''];
    return `${start}${literally(piece, ignoresSpaces)}${end}`;
  });
  const deadEnds = new Set<string>();
  let tries = 0;

  function cutFrom(index: number, start: number): string[] | undefined {
    if (index >= pieces.length) return [];
    if (deadEnds.has(`${index} ${start}`)) return undefined;
    const next = new RegExp(patterns[index + 1] as string, 'g');
    next.lastIndex = start;
    for (let found = next.exec(text); found; found = next.exec(text)) {
      if (++tries > MOST_TRIES) throw tooManyWays();
      const run = text.slice(start, found.index);
      const rest = cutFrom(index + 2, found.index + found[0].length);
      if (rest && fits(ignoresSpaces ? run.trim() : run, pieces[index] as Hole)) {
        return [run, ...rest];
      }
      next.lastIndex = found.index + 1;
    }
    deadEnds.add(`${index} ${start}`);
    return undefined;
  }

  const opening = new RegExp(patterns[0] as string).exec(text);
  return opening ? cutFrom(1, opening[0].length) : undefined;
}

/** For a diff of a text that does not fit: each hole that is not to blame gives way to its run. */
export function fillWhatFits(
  text: string,
  pieces: readonly Piece[],
  ignoresSpaces: boolean,
): string {
  const runs = cutToFit(text, pieces, ignoresSpaces, () => true);
  if (runs) {
    const fill = (piece: Piece, index: number): string => {
      const run = runs[(index - 1) / 2];
      return run !== undefined && fitsHole(run, piece as Hole) ? run : describePiece(piece);
    };
    return pieces.map(fill).join('');
  }

  // The words around them differ, so each is tried on the word in its place, from either end.
  const theirs = text.split(' ');
  const fillWord = (word: Piece[], index: number, words: Piece[][]): string => {
    const candidates =
      word.length > 1 ? [theirs[index], theirs[theirs.length - words.length + index]] : [];
    const fitting = candidates.find((one) => one !== undefined && cutToFit(one, word, false));
    return fitting ?? word.map(describePiece).join('');
  };
  return wordsOf(pieces).map(fillWord).join(' ');
}

function wordsOf(pieces: readonly Piece[]): Piece[][] {
  const words: Piece[][] = [[]];
  for (const piece of pieces) {
    const [first = '', ...others] = typeof piece === 'string' ? piece.split(' ') : [piece];
    words.at(-1)?.push(first);
    for (const other of others) words.push([other]);
  }
  return words;
}

function literally(text: string, ignoresSpaces: boolean): string {
  if (!ignoresSpaces) return escapeForRegExp(text);
  return [...text.replaceAll(' ', '')].map(escapeForRegExp).join(' ?');
}

function tooManyWays(): UsageError {
  return new UsageError(
    `A text can be shared among the patterns in over ${formatNumber(MOST_TRIES)} ways.\n` +
      'Use one pattern for all of it.',
  );
}
