import { jsonpath, type FilterFunction, type JSONPathEnvironment } from 'json-p3';
import { show, UsageError } from '../../../core/index.js';

const { Length, Match, Search } = jsonpath.functions;

/** Replaces the filter functions in which json-p3 would give a wrong or a misleading answer. */
export function mendFunctions({ functionRegister }: JSONPathEnvironment): void {
  functionRegister.set('length', countingCodePoints(new Length()));
  functionRegister.set('match', onStringsOnly(new Match({ throwErrors: true })));
  functionRegister.set('search', onStringsOnly(new Search({ throwErrors: true })));
}

function countingCodePoints(length: FilterFunction): FilterFunction {
  return {
    ...length,
    call: (value) => length.call(typeof value === 'string' ? [...value] : value),
  };
}

/** The library would match a number by its digits, and a bad pattern with nothing. */
function onStringsOnly(test: FilterFunction): FilterFunction {
  return {
    ...test,
    call(text, pattern) {
      if (typeof text !== 'string' || typeof pattern !== 'string') return false;
      try {
        return test.call(text, pattern);
      } catch {
        throw new UsageError(
          `The pattern ${show(pattern)} is not valid in JSONPath, which uses I-Regexp (RFC 9485).\n` +
            'It has no \\d, \\w or \\s: write [0-9] and the like.',
        );
      }
    },
  };
}
