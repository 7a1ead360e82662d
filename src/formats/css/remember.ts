/**
 * Keeps the latest results of `compute`. The tests of a file ask about the same framework's sheet
 * on page after page, so its text, selectors and values come again and again.
 */
export function remember<Result>(
  most: number,
  compute: (text: string) => Result,
): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    if (results.has(text)) return results.get(text) as Result;
    const result = compute(text);
    if (results.size >= most) results.clear();
    results.set(text, result);
    return result;
  };
}
