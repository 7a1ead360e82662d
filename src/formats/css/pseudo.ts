import { didYouMean, show, UsageError } from '../../core/index.js';
import { closest, type Element } from '../html-tree/index.js';
import { INTERACTIONS } from '../selector/index.js';
import { isPseudoElement } from './selectors.js';

export interface Pseudo {
  states: string[];
  pseudoElement?: string;
}

/** An element in one of these states puts its ancestors in it too. */
const SPREADING = ['hover', 'active', 'focus-within'];

/** Reads `:hover`, `::before` or `:hover::before`. The first colons may be left out. */
export function readPseudo(text = ''): Pseudo {
  const names = text.toLowerCase().split(':').filter(Boolean);
  const last = names.at(-1);
  const pseudoElement = last !== undefined && isPseudoElement(last) ? names.pop() : undefined;

  const unknown = names.find((name) => !INTERACTIONS.includes(name));
  if (unknown !== undefined) {
    const advice =
      didYouMean(unknown, [...INTERACTIONS, 'before', 'after']) ??
      'What the markup decides, such as :checked, goes in the selector.';
    const cause = `${show(unknown)} is neither a state such as :hover nor a pseudo-element.`;
    throw new UsageError(`${cause} ${advice}`);
  }
  const isFocused = names.includes('focus') || names.includes('focus-visible');
  return { states: isFocused ? [...names, 'focus', 'focus-within'] : names, pseudoElement };
}

export function statesAround(
  target: Element | undefined,
  states: string[],
): (element: Element, state: string) => boolean {
  return (element, state) => {
    if (!states.includes(state)) return false;
    if (!SPREADING.includes(state)) return element === target;
    return closest(target, (ancestor) => ancestor === element) !== undefined;
  };
}
