import {
  andThen,
  callSite,
  checkOneOf,
  escapeUnprintable,
  isThenable,
  locate,
  messageOf,
  plainSubject,
  UsageError,
  type MaybePromise,
} from '../../core/index.js';
import { describePart, type DumpPart } from './parts.js';

const checkPart = checkOneOf('headers', 'json', 'cookies', 'session');

/**
 * Prints a response, or one part of it, and returns it. Secrets are masked unless you ask for the
 * part that holds them. A body that has still to arrive is printed when it has.
 *
 * @example
 * expect(dump(response, 'json')).toBeOk();
 */
export function dump<Subject>(response: Subject, part?: DumpPart): Subject {
  const printing = print(response, part);
  if (isThenable(printing)) printing.catch((error: unknown) => console.log(messageOf(error)));
  return response;
}

/**
 * Like `dump`, but then throws, so that the test stops there.
 *
 * @example
 * dd(response, 'session');
 */
export function dd(response: unknown, part?: DumpPart): never {
  dump(response, part);
  throw locate(stopped(), callSite(dd));
}

/** `.dump()` and `.dd()` in a chain, which can wait for the body. */
export function dumpLink(
  name: 'dump' | 'dd',
  subjects: readonly unknown[],
  part: unknown,
): MaybePromise<void> {
  const printed = subjects.reduce<MaybePromise<void>>(
    (before, subject) => andThen(before, () => print(subject, part)),
    undefined,
  );
  return andThen(printed, () => {
    if (name === 'dd') throw stopped();
  });
}

function print(subject: unknown, part: unknown): MaybePromise<void> {
  if (part !== undefined) checkPart(part, 'The part');
  if (isThenable(subject)) throw new UsageError('The subject is a promise. Await it first.');
  return andThen(describePart(plainSubject(subject), part as DumpPart | undefined), (text) => {
    console.log(text.replaceAll('\t', '  ').split(/\r?\n/).map(escapeUnprintable).join('\n'));
  });
}

/** A usage error, so that nothing takes it for a failed assertion. */
function stopped(): UsageError {
  return new UsageError('dd() stopped the test. Remove it to go on.');
}
