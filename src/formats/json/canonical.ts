import { isArray, isObject, settings, tooDeep } from '../../core/index.js';

type Piece = string | { value: unknown; depth: number };

/**
 * JSON with sorted keys, so that equal data has equal text. `writeNumber` must give each number one
 * spelling. It does not recurse, so `maxDepth` is the only limit.
 */
export function canonicalJson(
  root: unknown,
  writeNumber: (value: number | bigint) => string,
): string {
  let text = '';
  const pending: Piece[] = [{ value: root, depth: 0 }];
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (typeof piece === 'string') {
      text += piece;
      continue;
    }
    const { value, depth } = piece;
    if (typeof value === 'bigint' || Number.isFinite(value)) {
      text += writeNumber(value as number | bigint);
    } else if (!isObject(value) || typeof value.toJSON === 'function') {
      text += JSON.stringify(value) ?? 'null';
    } else {
      if (depth >= settings().maxDepth) throw tooDeep('A JSON value');
      for (const inner of piecesOf(value, depth + 1).reverse()) pending.push(inner);
    }
  }
  return text;
}

function piecesOf(collection: Record<string, unknown>, depth: number): Piece[] {
  const members: [label: string, value: unknown][] = isArray(collection)
    ? Array.from(collection, (item) => ['', item])
    : Object.keys(collection)
        .filter((key) => collection[key] !== undefined)
        .sort()
        .map((key) => [`${JSON.stringify(key)}:`, collection[key]]);
  const inner = members.flatMap(([label, value], at) => [
    at === 0 ? label : `,${label}`,
    { value, depth },
  ]);
  return isArray(collection) ? ['[', ...inner, ']'] : ['{', ...inner, '}'];
}
