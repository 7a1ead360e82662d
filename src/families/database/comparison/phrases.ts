import { isRegExp, matchesText, mustBe, show, type Explanation } from '../../../core/index.js';
import {
  hasPhrase,
  tokenize,
  withoutStrings,
  type DialectName,
  type Statement,
} from '../../../formats/sql/index.js';

type Phrase = string | RegExp;
export type Phrases = Phrase | readonly Phrase[];

/** How a script breaks `require` or `forbid`, if it does. */
export function explainPhrases(
  sql: string,
  script: Statement[],
  dialect: DialectName,
  required: Phrases = [],
  forbidden: Phrases = [],
): Explanation | undefined {
  const isUsed = (phrase: Phrase): boolean => {
    if (isRegExp(phrase)) return matchesSql(sql, script, dialect, phrase);
    if (tokenize(phrase, dialect).length === 0) throw mustBe('A phrase', 'some SQL', phrase);
    return script.some(({ tokens }) => hasPhrase(tokens, phrase, dialect));
  };
  const list = (phrases: Phrase[]): string => phrases.map((phrase) => show(phrase)).join(', ');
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

/** Each statement is also tried alone and on one line, so that layout hides nothing from `^` or a space. */
function matchesSql(
  sql: string,
  script: Statement[],
  dialect: DialectName,
  pattern: RegExp,
): boolean {
  const lines = script.map((one) => withoutStrings(one.sql, dialect).replace(/\s+/g, ' '));
  return [withoutStrings(sql, dialect), ...lines].some((text) => matchesText(text, pattern));
}
