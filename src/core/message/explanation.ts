/**
 * What a failure says, as plain text. The renderer adds the matcher hint and the colours, escapes
 * control characters and cuts the whole to one screen, so no matcher has to.
 */
export interface Explanation {
  /** One line each: the request, a JSON path, an element path with its source line. */
  where?: string | readonly (string | undefined)[];
  /** Follows "Expected:". Under `.not` the renderer puts "not" before it. */
  expected?: string;
  /** Replaces `expected` under `.not`, where a plain "not" would read badly. */
  expectedNot?: string;
  /** Follows "Received:". */
  received?: string;
  /** Paragraphs below, most useful first. At most one is a diff. */
  details?: readonly (Detail | undefined | false)[];
  /** A list at the end that keeps every heading, even past one screen. Only the bodies are cut. */
  outline?: readonly OutlineEntry[];
}

export interface OutlineEntry {
  heading: string;
  body?: string;
}

export type Detail = string | Diff;

export interface Diff {
  expected: readonly string[];
  received: readonly string[];
}

/** Adds paragraphs at the end, but for those that it has already. */
export function withDetails(
  explanation: Explanation,
  more: readonly (Detail | undefined | false)[],
): Explanation {
  return { ...explanation, details: [...new Set([...(explanation.details ?? []), ...more])] };
}

export function diffLines(expected: readonly string[], received: readonly string[]): Diff {
  return { expected, received };
}

export function diffText(expected: string, received: string): Diff {
  return diffLines(expected.split('\n'), received.split('\n'));
}
