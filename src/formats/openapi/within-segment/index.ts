import { pathToRegexp, TokenData, type Token } from 'path-to-regexp';

const regExps = new WeakMap<readonly string[], RegExp>();

/**
 * The parameters in a segment such as `{name}.{ext}`. `pieces` has text at its even positions, and
 * names between. Parameters with no text between them cannot be told apart, and get no value.
 */
export function matchWithinSegment(
  pieces: readonly string[],
  text: string,
): [string, string][] | undefined {
  const tokens: Token[] = [];
  const names: (string | undefined)[] = [];
  for (const [at, piece] of pieces.entries()) {
    if (at % 2 === 0) {
      if (piece !== '') tokens.push({ type: 'text', value: piece });
    } else if (tokens.at(-1)?.type === 'param') {
      names[names.length - 1] = undefined;
    } else {
      tokens.push({ type: 'param', name: `p${at}` });
      names.push(piece);
    }
  }

  const regExp =
    regExps.get(pieces) ??
    pathToRegexp(new TokenData(tokens), { sensitive: true, trailing: false }).regexp;
  regExps.set(pieces, regExp);
  const values = regExp.exec(text)?.slice(1);
  return (
    values && names.flatMap((name, at) => (name === undefined ? [] : [[name, values[at] ?? '']]))
  );
}
