import { TextDecoder } from 'node:util';
import { checkBoolean, checkOneOf, checkOptions, checkPositive, checkThat } from './arguments.js';
import { settings, type Settings } from './settings.js';

export type Configuration = Partial<Omit<Settings, 'html'>> & { html?: Partial<Settings['html']> };

/**
 * Changes settings for the rest of the test file; call it in a setup file to change them for all.
 * Returns the settings as they were, which can be passed back to undo the change.
 *
 * @example
 * configure({ verbose: true, timeout: 30_000 });
 */
export function configure(changes: Configuration): Settings {
  checkOptions(changes, {
    verbose: checkBoolean,
    maxBodyBytes: checkPositive,
    maxDepth: checkPositive,
    timeout: checkPositive,
    fallbackCharset: checkThat('the name of a charset, such as "shift_jis"', isCharset),
    errorPages: checkOneOf('allow', 'refuse'),
    html: (html) => {
      checkOptions(html as Settings['html'], { validate: checkOneOf('standard', 'strict', false) });
    },
  });

  const current = settings();
  const previous = { ...current, html: { ...current.html } };
  const { html, ...general } = changes;
  Object.assign(current, withoutUndefined(general));
  Object.assign(current.html, withoutUndefined(html ?? {}));
  return previous;
}

function withoutUndefined(values: object): object {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}

function isCharset(label: unknown): boolean {
  try {
    return typeof label === 'string' && new TextDecoder(label).encoding !== '';
  } catch {
    return false;
  }
}
