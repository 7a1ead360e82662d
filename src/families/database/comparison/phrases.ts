import { mustBe, show, type Explanation } from '../../../core/index.js';
import {
  hasPhrase,
  tokenize,
  type DialectName,
  type Statement,
} from '../../../formats/sql/index.js';

export type Phrases = string | readonly string[];

/** How a script breaks `require` or `forbid`, if it does. */
export function explainPhrases(
  script: Statement[],
  dialect: DialectName,
  required: Phrases = [],
  forbidden: Phrases = [],
): Explanation | undefined {
  const isUsed = (phrase: string): boolean => {
    if (tokenize(phrase, dialect).length === 0) throw mustBe('A phrase', 'some SQL', phrase);
    return script.some(({ tokens }) => hasPhrase(tokens, phrase, dialect));
  };
  const list = (phrases: string[]): string => phrases.map((phrase) => show(phrase)).join(', ');
  const absent = [required].flat().filter((phrase) => !isUsed(phrase));
  const present = [forbidden].flat().filter(isUsed);

  if (absent.length > 0) {
    return {
      expected: `SQL with the required ${list(absent)}`,
      received: `SQL without ${absent.length > 1 ? 'them' : 'it'}`,
    };
  }
  if (present.length === 0) return undefined;
  return {
    expected: `SQL without the forbidden ${list(present)}`,
    received: `SQL with ${present.length > 1 ? 'them' : 'it'}`,
  };
}
