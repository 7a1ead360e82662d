import { statusCodeMatchers, type StatusCodeMatchers } from './codes.js';
import { namedStatusMatchers, type NamedStatusMatchers } from './named.js';
import { redirectMatchers, type RedirectMatchers } from './redirect.js';

export interface StatusMatchers<R>
  extends StatusCodeMatchers<R>, NamedStatusMatchers<R>, RedirectMatchers<R> {}

export const matchers = { ...statusCodeMatchers, ...namedStatusMatchers, ...redirectMatchers };
