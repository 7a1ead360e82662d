import { isObject } from './kinds.js';
import type { MaybePromise } from './maybe-promise.js';

const DOCUMENT_PART = Symbol.for('expect-assertive.document-part');

/** The key under which a chain hands its subject to `expect(chain)`. */
export const CHAIN_SUBJECT = Symbol.for('expect-assertive.chain-subject');

/**
 * The part of a document that a scope is bound to. Our matchers receive it whole, so they can
 * give the full path in a failure; the runner's and the user's matchers receive its `value`.
 */
export interface DocumentPart<Content = unknown> {
  /** The domain that made it and can read the rest of it, such as `'json'`. */
  kind: string;
  value: Content;
  /** Its place in the document, as a failure names it. */
  path: string;
  /** Its members, for `.each()` and `.sequence()`; `undefined` when it is not a collection. */
  items?(): DocumentPart[] | undefined;
}

export function documentPart<Specific extends DocumentPart>(part: Specific): Specific {
  return Object.assign(part, { [DOCUMENT_PART]: true });
}

export function isDocumentPart(subject: unknown): subject is DocumentPart {
  return isObject(subject) && subject[DOCUMENT_PART] === true;
}

/** For readers of other domains, to which a scope is just its value. */
export function plainSubject(subject: unknown): unknown {
  return isDocumentPart(subject) ? subject.value : subject;
}

export function isChain(subject: unknown): boolean {
  return isObject(subject) && typeof subject[CHAIN_SUBJECT] === 'function';
}

/** A chain stands for what it is bound to, once its links have run. */
export function unwrapChain(subject: unknown): MaybePromise<unknown> {
  return isChain(subject) ? (subject as { [CHAIN_SUBJECT](): unknown })[CHAIN_SUBJECT]() : subject;
}
