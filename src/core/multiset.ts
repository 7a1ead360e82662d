/** The items of `these` that `those` has no partner for. Each partner cancels one item. */
export function unpaired<Item>(
  these: readonly Item[],
  those: readonly Item[],
  keyOf: (item: Item) => unknown = (item) => item,
): Item[] {
  const partners = new Map<unknown, number>();
  for (const key of those.map(keyOf)) partners.set(key, (partners.get(key) ?? 0) + 1);
  return these.filter((item) => {
    const key = keyOf(item);
    const left = partners.get(key) ?? 0;
    if (left > 0) partners.set(key, left - 1);
    return left === 0;
  });
}
