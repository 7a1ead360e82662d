import { expect } from 'vitest';
import { usageError } from '../../support/messages.js';
import { rootless } from '../../support/project.js';
import { configureForTest } from '../../support/settings.js';

/** A file's direct imports, as a failure lists them: `3 → src/b.ts`. A blind spot throws. */
export function importsOf(file, options) {
  configureForTest({ verbose: true });
  try {
    expect(file).toOnlyDependOn([], options);
    return [];
  } catch (error) {
    if (error.name === 'UsageError' || /^\d+ (?:file|import)s? /m.test(error.message)) throw error;
    return error.message.match(/\d+ → .*/g);
  }
}

/** The same without the lines. */
export function targetsOf(file, options) {
  return importsOf(file, options).map((line) => line.replace(/^\d+ → /, ''));
}

/** Why an assertion is refused, without the line that repeats the call. */
export function refusal(assertion) {
  return rootless(usageError(assertion)).replace(/^expect.*\n\n/, '');
}
