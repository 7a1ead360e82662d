import { UsageError } from '../../core/index.js';
import { attributeOf, parentOf, type Element } from '../html-tree/index.js';
import { isSetByBrowser } from './browser-styles.js';
import type { Box, Cascade, Surroundings } from './cascade.js';
import { withCurrentColour } from './colour.js';
import { flowFor, type Flow } from './flow.js';
import { fitsSyntax, isValidValue, validityOf } from './grammar.js';
import { computeMath, quantityOf } from './math.js';
import type { Assume } from './open-questions.js';
import { initialValue, isCustom, isInherited } from './properties.js';
import type { Entry } from './ranking.js';
import type { Declaration } from './rules.js';
import { expand, type Piece } from './shorthands.js';
import { GLOBAL_KEYWORD } from './syntax.js';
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
  flow?: () => Flow;
  /** Which side of a `light-dark()` counts. */
  isDark?: () => boolean;
}

export interface BoxStyle extends Style {
  /** All the declarations for the box that could set the longhand, also those that do not count. */
  writtenFor(longhand: string): Entry[];
}

const PREFERS_DARK = { name: 'media', query: '(prefers-color-scheme: dark)' };

/** What a declaration gives a longhand. One that is invalid once its variables are in is `unset`. */
export function pieceOf(
  declaration: Declaration,
  longhand: string,
  { variables, flow }: Pick<Style, 'variables' | 'flow'>,
): Piece {
  const { property } = declaration;
  const value = variables.fillIn(declaration.value);
  if (value === undefined || validityOf(property, value) === 'invalid') return { text: 'unset' };
  if (longhand === 'color' && value.toLowerCase() === 'currentcolor') return { text: 'inherit' };

  const piece = expand(property, value, flow).get(longhand) ?? { text: value };
  // A calc() below zero is valid where a number below zero is not, and counts as zero.
  const result = computeMath(piece.text);
  const isBelowZero = result !== piece.text && (quantityOf(result)?.number ?? 0) < 0;
  return isBelowZero && !isValidValue(longhand, result) ? { text: '0' } : piece;
}

/** Takes the winners of a cascade through variables, keywords and inheritance. */
export class Resolver {
  private readonly variables = new Map<Element, Variables>();
  private readonly flows = new Map<Element, { mode: string; direction: string }>();

  constructor(
    private readonly cascade: Cascade,
    private readonly assume: Assume,
  ) {}

  styleOf(box: Box): BoxStyle {
    return {
      get: (longhand, isInheriting = false) => this.resolve(box, longhand, isInheriting),
      variables: this.variablesOf(box),
      flow: () => this.flowOf(box),
      isDark: () => this.isDark(box),
      writtenFor: (longhand) => this.cascade.writtenFor(box, longhand, this.around(box)),
    };
  }

  private around(box: Box): Surroundings {
    const parent = parentBox(box);
    return {
      assume: this.assume,
      flow: () => this.flowOf(box),
      parentVariable: (name) => parent && this.variablesOf(parent).get(name),
    };
  }

  private resolve(start: Box, longhand: string, isInheriting: boolean): Resolved | undefined {
    // The box's own declaration, if that hands the question on to its parent.
    let deferring: Resolved | undefined;

    for (let box: Box | undefined = start; box; box = parentBox(box)) {
      const from = box === start ? undefined : box.element;
      const declaration = this.cascade.winner(box, longhand, this.around(box));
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
      const isBlocked = keyword === 'revert' && isSetByBrowser(box, longhand);
      if (!this.inherits(longhand) || isBlocked) break;
    }
    return deferring;
  }

  private pieceAt(box: Box, declaration: Declaration, longhand: string): Piece {
    const variables = this.variablesOf(box);
    if (isCustom(longhand)) return { text: variables.get(longhand) ?? 'initial' };
    const piece = pieceOf(declaration, longhand, { variables, flow: () => this.flowOf(box) });
    const parent = parentBox(box);
    if (parent && longhand === 'text-align' && /match-parent$/i.test(piece.text)) {
      return { text: this.alignmentOf(parent) };
    }
    if (!parent || longhand !== 'color') return piece;
    // In `color` itself, the current colour is the parent's.
    return { text: withCurrentColour(piece.text, () => this.resolve(parent, 'color', true)?.text) };
  }

  /** With `start` and `end` as sides, which is what `match-parent` takes over. */
  private alignmentOf(box: Box): string {
    const text = this.resolve(box, 'text-align', true)?.text.toLowerCase() ?? 'start';
    if (text !== 'start' && text !== 'end' && !GLOBAL_KEYWORD.test(text)) return text;
    return this.flowOf(box)[text === 'end' ? 'inline-end' : 'inline-start'];
  }

  private flowOf({ element }: Box): Flow {
    const unknown: Element[] = [];
    let at: Element | undefined = element;
    for (; at && !this.flows.has(at); at = parentOf(at)) unknown.push(at);

    let { mode = '', direction = '' } = (at && this.flows.get(at)) ?? {};
    for (const one of unknown.reverse()) {
      const own = (longhand: string): string | undefined =>
        this.resolve({ element: one }, longhand, false)?.text.toLowerCase();
      const dir = /^(?:ltr|rtl)$/.exec(attributeOf(one, 'dir')?.toLowerCase() ?? '')?.[0];
      const declared = /^(?:ltr|rtl)$/.exec(own('direction') ?? '')?.[0];
      [mode, direction] = [own('writing-mode') ?? mode, declared ?? dir ?? direction];
      this.flows.set(one, { mode, direction });
    }
    return flowFor(mode, direction);
  }

  private isDark(box: Box): boolean {
    const schemes = this.resolve(box, 'color-scheme', true)?.text.toLowerCase() ?? '';
    const prefersDark = this.cascade.ranking.device.holds(PREFERS_DARK);
    if (schemes === '' && prefersDark) {
      const reason = 'The page may set its color-scheme elsewhere, which decides light-dark().';
      return this.assume({ about: 'color-scheme', reason });
    }
    return schemes.includes('dark') && (prefersDark || !schemes.includes('light'));
  }

  private inherits(longhand: string): boolean {
    return this.cascade.ranking.styles.registered.get(longhand)?.inherits ?? isInherited(longhand);
  }

  private variablesOf(box: Box): Variables {
    const variables =
      (box.pseudoElement ? undefined : this.variables.get(box.element)) ??
      new Variables((name, own) => this.defineVariable(box, name, own));
    if (!box.pseudoElement) this.variables.set(box.element, variables);
    return variables;
  }

  private defineVariable(start: Box, name: string, own: Variables): string | undefined {
    const { initial, syntax = '*' } = this.cascade.ranking.styles.registered.get(name) ?? {};
    for (let box: Box | undefined = start; box; box = parentBox(box)) {
      const value = this.cascade.winner(box, name, this.around(box))?.value ?? 'unset';
      if (!GLOBAL_KEYWORD.test(value)) {
        if (box !== start) return this.variablesOf(box).get(name);
        const filled = own.fillIn(value);
        if (syntax === '*') return filled ?? initial;
        // A value of another type than the registered one counts as `unset`.
        if (filled !== undefined && fitsSyntax(syntax, filled)) return filled;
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
