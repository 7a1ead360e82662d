import {
  didYouMean,
  isDocumentPart,
  isError,
  isObject,
  isOurMatcher,
  isThenable,
  mustBe,
  plainSubject,
  reword,
  runnerExpect,
  show,
  UsageError,
} from '../core/index.js';
import { countLink } from './assertion-count.js';

/** What a link is applied to: the chain's subject or, after `.each()`, one of its items. */
export interface Target {
  subject: unknown;
  /** Where an item of a plain collection stands, such as `[2][0]`. */
  position?: string;
  /** What `.value` gave. A scope may copy its value at each reading, which a loop cannot afford. */
  shown?: unknown;
}

export interface Link {
  name: string;
  args: unknown[];
  /** `not`, `resolves` and `rejects`, as they stood before it. */
  modifiers: readonly string[];
}

export function applyLink(target: Target, { name, args, modifiers }: Link): unknown {
  countLink();
  const ours = isOurMatcher(name);
  let assertion = runnerExpect(name)(ours ? target.subject : plainSubject(target.subject));
  for (const modifier of modifiers) assertion = (assertion as Record<string, unknown>)[modifier];

  const matcher = findMatcher(assertion as Record<string, unknown>, name);
  // A matcher that was added to Bun has no `apply` of its own.
  const run = (): unknown => Reflect.apply(matcher, assertion, args);
  // Our matchers give a scope's path themselves.
  return ours && isDocumentPart(target.subject) ? run() : withPlace(target, run);
}

function findMatcher(
  assertion: Record<string, unknown>,
  name: string,
): (...args: unknown[]) => unknown {
  // `in` first: Vitest's assertion throws for a name that it does not have.
  if (name in assertion && typeof assertion[name] === 'function') {
    return assertion[name] as (...args: unknown[]) => unknown;
  }
  const names: string[] = [];
  for (let own: unknown = assertion; own; own = Object.getPrototypeOf(own)) {
    names.push(...Object.getOwnPropertyNames(own));
  }
  const advice = didYouMean(name, names) ?? 'Register it with expect.extend first.';
  throw new UsageError(`The runner has no matcher called ${name}. ${advice}`);
}

export function placeOf({ subject, position }: Target): string | undefined {
  if (isDocumentPart(subject)) return `At ${subject.path}`;
  return position === undefined ? undefined : `At item ${position}`;
}

/** Puts the target's place before the message of whatever `run` throws. */
function withPlace(target: Target, run: () => unknown): unknown {
  const place = placeOf(target);
  if (place === undefined) return run();

  const rethrow = (error: unknown): never => {
    if (isError(error)) reword(error, `${place}: ${error.message}`);
    throw error;
  };
  try {
    const outcome = run();
    return isThenable(outcome) ? Promise.resolve(outcome).catch(rethrow) : outcome;
  } catch (error) {
    return rethrow(error);
  }
}

export function itemsOf({ subject, position = '' }: Target, link: string): Target[] {
  const parts = isDocumentPart(subject) ? subject.items?.() : undefined;
  if (parts) return parts.map((item) => ({ subject: item }));

  const value = plainSubject(subject);
  if (!isObject(value) || !(Symbol.iterator in value)) {
    throw mustBe(`The subject of ${link}`, 'an array or another iterable', value);
  }
  return Array.from(value as unknown as Iterable<unknown>, (item, index) => ({
    subject: item,
    position: `${position}[${index}]`,
  }));
}

/** A failed assertion that no matcher reports, in the shape of one that a matcher does. */
export function chainFailure(
  target: Target,
  link: string,
  expected: string,
  received?: string,
): Error {
  const place = placeOf(target);
  const paragraphs = [
    `expectThat(received).${link}`,
    ...(place === undefined ? [] : [place]),
    `Expected: ${expected}\nReceived: ${received ?? show(plainSubject(target.subject))}`,
  ];
  return new Error(paragraphs.join('\n\n'));
}
