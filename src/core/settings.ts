import { sharedState } from './shared-state.js';

export interface Settings {
  /** Print failure messages whole, without the limits on lines and line length. */
  verbose: boolean;
  /** The largest body, file or program output that is read, in bytes. Default: 64 MB. */
  maxBodyBytes: number;
  /** The deepest nesting of JSON or HTML that is read. Default: 1,000. */
  maxDepth: number;
  /** How long to wait for a stream, URL or program, in milliseconds. Default: 10,000. */
  timeout: number;
  /** The charset of bytes that declare none and are not UTF-8. Default: `'windows-1252'`. */
  fallbackCharset: string;
  /**
   * With `'refuse'`, a negated matcher on the body of a 3xx, 4xx or 5xx response throws, unless a
   * status matcher has passed on that response. Default: `'allow'`.
   */
  errorPages: 'allow' | 'refuse';
  html: {
    /** How `toContainElement(selector, html)` validates the page. Default: `'standard'`. */
    validate: 'standard' | 'strict' | false;
  };
}

const current = sharedState<Settings>('settings', () => ({
  verbose: false,
  maxBodyBytes: 64 * 1024 * 1024,
  maxDepth: 1000,
  timeout: 10_000,
  fallbackCharset: 'windows-1252',
  errorPages: 'allow',
  html: { validate: 'standard' },
}));

export function settings(): Settings {
  return current;
}
