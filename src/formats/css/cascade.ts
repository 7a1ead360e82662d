import { clip } from '../../core/index.js';
import { attributeOf, parseInlineStyle, type Element } from '../html-tree/index.js';
import { keepMatching, type Context, type Steps } from '../selector/index.js';
import { holds } from './conditions.js';
import type { Flow } from './flow.js';
import { validityOf } from './grammar.js';
import type { Assume, OpenQuestion } from './open-questions.js';
import { sets, withStandardTwin } from './properties.js';
import type { Candidate, Entry, Ranking } from './ranking.js';
import { describeDeclaration, isScoped, type Declaration } from './rules.js';

/** An element, or one of its pseudo-elements. */
export interface Box {
  element: Element;
  pseudoElement?: string;
}

/** What the cascade has to be told of a box, as it follows from other properties. */
export interface Surroundings {
  assume: Assume;
  flow?: () => Flow;
  parentVariable?: (name: string) => string | undefined;
}

/** Says which declaration wins, for the elements in `among`. */
export class Cascade {
  private readonly matches = new Map<Steps, Set<Element>>();

  constructor(
    readonly ranking: Ranking,
    private readonly among: Element[],
    private readonly context: Context,
  ) {}

  winner(box: Box, longhand: string, around: Surroundings): Declaration | undefined {
    const inline = strongest(inlineStyleOf(box), longhand, around);
    if (inline?.isImportant) return inline;

    for (const candidate of this.ranking.candidatesFor(longhand)) {
      if (inline && !candidate.declaration.isImportant) break;
      if (this.mayReach(candidate, box, longhand, around) && this.counts(candidate, box, around)) {
        return candidate.declaration;
      }
    }
    return inline;
  }

  /** All that are written for the box, whether or not they are valid and their conditions hold. */
  writtenFor(box: Box, longhand: string, around: Surroundings): Entry[] {
    const inline = inlineStyleOf(box).filter((one) => sets(one.property, longhand, around.flow));
    const candidates = this.ranking
      .candidatesFor(longhand)
      .filter((candidate) => this.mayReach(candidate, box, longhand, around));
    return [...inline.map((declaration) => ({ declaration })), ...candidates];
  }

  private mayReach(
    candidate: Candidate,
    box: Box,
    longhand: string,
    around: Surroundings,
  ): boolean {
    const { selector, declaration } = candidate;
    if (selector.pseudoElement !== box.pseudoElement) return false;
    return this.selects(selector.steps, box) && sets(declaration.property, longhand, around.flow);
  }

  private counts(
    { declaration, rule, selector }: Candidate,
    box: Box,
    around: Surroundings,
  ): boolean {
    const { text, open } = selector;
    const answers = rule.conditions.map((condition) =>
      holds(condition, this.ranking.device, around.parentVariable),
    );
    answers.push(isKept(declaration));
    if (open && !this.selects(open.sure, box)) answers.push({ about: text, reason: open.reason });
    if (isScoped(rule)) {
      const reason = `@scope is not supported, and a rule in it sets ${declaration.property}.`;
      answers.push({ about: `@scope ${text}`, reason });
    }
    return allHold(answers, around.assume);
  }

  private selects(steps: Steps, { element }: Box): boolean {
    if (!this.matches.has(steps)) {
      this.matches.set(steps, new Set(keepMatching(this.among, [steps], this.context)));
    }
    return this.matches.get(steps)?.has(element) === true;
  }
}

/** The one that counts among declarations that differ only in order and importance. */
export function strongest(
  declarations: Declaration[],
  longhand: string,
  { assume, flow }: Surroundings,
): Declaration | undefined {
  const counts = (one: Declaration): boolean =>
    sets(one.property, longhand, flow) && allHold([isKept(one)], assume);
  return (
    declarations.findLast((one) => one.isImportant && counts(one)) ?? declarations.findLast(counts)
  );
}

/** Whether a browser keeps the declaration. */
export function isKept(declaration: Declaration): boolean | OpenQuestion {
  const validity = validityOf(declaration.property, declaration.value);
  if (validity === 'valid' || validity === 'invalid') return validity === 'valid';
  const about = describeDeclaration(declaration);
  return {
    about,
    get reason() {
      const why = validity === 'unchecked' ? 'is too long to check' : 'is not known to be valid';
      return (
        `The answer depends on whether a browser keeps this declaration, whose value ${why}:\n` +
        `  ${clip(about, 100)} (${declaration.origin()})`
      );
    },
  };
}

function allHold(answers: (boolean | OpenQuestion)[], assume: Assume): boolean {
  if (answers.includes(false)) return false;
  return answers.every((answer) => typeof answer === 'boolean' || assume(answer));
}

function inlineStyleOf({ element, pseudoElement }: Box): Declaration[] {
  const style = pseudoElement ? undefined : attributeOf(element, 'style');
  if (!style) return [];
  return parseInlineStyle(style)
    .flatMap(withStandardTwin)
    .map((one) => ({ ...one, origin: () => 'a style attribute' }));
}
