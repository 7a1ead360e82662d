import { URL } from 'node:url';
import { fragmentOf } from '../../json/index.js';

/** What relative references in an inline schema are resolved against. It names nothing to load. */
export const INLINE_URI = 'inline:/';

export interface Address {
  /** Absolute, and without the fragment. */
  uri: string;
  /** Decoded: empty, a JSON Pointer, or the name of an anchor. */
  fragment: string;
}

/** `undefined` where the two make no URI, as a relative path and a URN do not. */
export function resolveAddress(reference: string, base: string): Address | undefined {
  const [path = ''] = reference.split('#');
  const fragment = fragmentOf(reference);
  if (path === '') return { uri: base, fragment };
  return URL.canParse(path, base) ? { uri: new URL(path, base).href, fragment } : undefined;
}
