import { childrenOf, type Element, type Parent } from '../html-tree/index.js';

/** The positions a·n + b, counted from 1. */
export interface Position {
  a: number;
  b: number;
  fromEnd?: boolean;
  ofType?: boolean;
}

const FIRST: Position = { a: 0, b: 1 };
const LAST: Position = { ...FIRST, fromEnd: true };
const FIRST_OF_TYPE: Position = { ...FIRST, ofType: true };
const LAST_OF_TYPE: Position = { ...LAST, ofType: true };

export const POSITIONS: Record<string, Position[]> = {
  'first-child': [FIRST],
  'last-child': [LAST],
  'only-child': [FIRST, LAST],
  'first-of-type': [FIRST_OF_TYPE],
  'last-of-type': [LAST_OF_TYPE],
  'only-of-type': [FIRST_OF_TYPE, LAST_OF_TYPE],
};

/** Counts each row of siblings once. `narrow` picks the siblings that count, for `of S`. */
export function keepAtPosition(
  elements: Element[],
  { a, b, fromEnd, ofType }: Position,
  narrow = (siblings: Element[]): Element[] => siblings,
): Element[] {
  const parents = new Set(elements.map(({ parentNode }) => parentNode as Parent));
  const siblings = narrow([...parents].flatMap(childrenOf));
  if (fromEnd) siblings.reverse();

  const fitting = new Set<Element>();
  const counts = new Map<string, number>();
  let parent: Parent | null = null;
  for (const sibling of siblings) {
    if (sibling.parentNode !== parent) counts.clear();
    parent = sibling.parentNode;
    const kind = ofType ? sibling.tagName : '';
    const position = (counts.get(kind) ?? 0) + 1;
    counts.set(kind, position);

    const n = a === 0 ? 0 : (position - b) / a;
    if (n >= 0 && Number.isInteger(n) && a * n + b === position) fitting.add(sibling);
  }
  return elements.filter((element) => fitting.has(element));
}
