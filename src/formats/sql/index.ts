export { hasOrderBy, withTiesBroken } from './order-by.js';
export { hasPhrase, withoutStrings } from './phrases.js';
export { recursionsIn } from './recursion.js';
export type { DialectName } from './rules.js';
export { isQuery, splitStatements, tokensOf, type Statement } from './statements.js';
export { closingOf, nameOf, namesIn, spell, tokenize, type Token } from './tokens.js';
