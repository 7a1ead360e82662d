import { UsageError } from '../../core/index.js';
import { parentOf, type Element } from '../html-tree/index.js';
import { isSetByBrowser } from './browser-styles.js';
import type { Box, Cascade } from './cascade.js';
import { initialValue, isCustom, isInherited } from './properties.js';
import type { Declaration } from './rules.js';
import { expand, type Piece } from './shorthands.js';
import { GLOBAL_KEYWORD, isValidValue } from './values.js';
import { Variables } from './variables.js';

/** The value that a longhand ends up with. */
export interface Resolved extends Piece {
  declaration: Declaration;
  /** The ancestor that it is inherited from. */
  from?: Element;
}

/** The style of one thing, as expectations are compared with it. */
export interface Style {
  get(longhand: string, isInheriting?: boolean): Resolved | undefined;
  variables: Variables;
}

/** What a declaration gives a longhand. One that is invalid once its variables are in is `unset`. */
export function pieceOf(declaration: Declaration, longhand: string, variables: Variables): Piece {
  const { property } = declaration;
  const value = variables.fillIn(declaration.value);
  if (value === undefined || !isValidValue(property, value)) return { text: 'unset' };
  if (longhand === 'color' && value.toLowerCase() === 'currentcolor') return { text: 'inherit' };
  return expand(property, value).get(longhand) ?? { text: value };
}

/** Takes the winners of a cascade through variables, keywords and inheritance. */
export class Resolver {
  private readonly variables = new Map<Element, Variables>();

  constructor(private readonly cascade: Cascade) {}

  styleOf(box: Box): Style {
    return {
      get: (longhand, isInheriting = false) => this.resolve(box, longhand, isInheriting),
      variables: this.variablesOf(box),
    };
  }

  private resolve(start: Box, longhand: string, isInheriting: boolean): Resolved | undefined {
    // The box's own declaration, if that hands the question on to its parent.
    let deferring: Resolved | undefined;

    for (let box: Box | undefined = start; box; box = parentBox(box)) {
      const from = box === start ? undefined : box.element;
      const declaration = this.cascade.winner(box, longhand);
      const piece = declaration && this.pieceAt(box, declaration, longhand);
      const keyword = piece?.text.toLowerCase() ?? 'revert';
      const own = declaration && piece && { ...piece, declaration, from };
      if (own && !GLOBAL_KEYWORD.test(keyword)) {
        return deferring ? { ...own, declaration: deferring.declaration } : own;
      }
      deferring ??= own;
      if (!deferring && !isInheriting) return undefined;

      if (keyword === 'revert-layer') throw new UsageError('revert-layer is not supported.');
      if (keyword === 'inherit') continue;
      if (keyword === 'initial' || (keyword === 'unset' && !this.inherits(longhand))) {
        return deferring && { ...deferring, text: initialValue(longhand) };
      }
      const isBlocked =
        keyword === 'revert' && !box.pseudoElement && isSetByBrowser(box.element, longhand);
      if (!this.inherits(longhand) || isBlocked) break;
    }
    return deferring;
  }

  private pieceAt(box: Box, declaration: Declaration, longhand: string): Piece {
    const variables = this.variablesOf(box);
    if (!isCustom(longhand)) return pieceOf(declaration, longhand, variables);
    return { text: variables.get(longhand) ?? 'initial' };
  }

  private inherits(longhand: string): boolean {
    return this.cascade.styles.registered.get(longhand)?.inherits ?? isInherited(longhand);
  }

  private variablesOf(box: Box): Variables {
    const variables =
      (box.pseudoElement ? undefined : this.variables.get(box.element)) ??
      new Variables((name, own) => this.defineVariable(box, name, own));
    if (!box.pseudoElement) this.variables.set(box.element, variables);
    return variables;
  }

  private defineVariable(start: Box, name: string, own: Variables): string | undefined {
    const initial = this.cascade.styles.registered.get(name)?.initial;
    for (let box: Box | undefined = start; box; box = parentBox(box)) {
      const value = this.cascade.winner(box, name)?.value ?? 'unset';
      if (!GLOBAL_KEYWORD.test(value)) {
        return box === start ? (own.fillIn(value) ?? initial) : this.variablesOf(box).get(name);
      }
      const keyword = value.toLowerCase();
      if (keyword === 'initial' || (keyword !== 'inherit' && !this.inherits(name))) break;
    }
    return initial;
  }
}

function parentBox({ element, pseudoElement }: Box): Box | undefined {
  const parent = pseudoElement ? element : parentOf(element);
  return parent && { element: parent };
}
