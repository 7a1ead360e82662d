import { matchWithinSegment } from './within-segment/index.js';

/** The values of a path's parameters, still percent-encoded. */
export type PathValues = Map<string, string>;

/** Text at the even positions, and the names of parameters between. */
type Segment = string[];

/** How Fastify, AWS and Google write a last parameter that may hold slashes. */
const REST = /^(?:\*|\{(?:\*[^{}]*|\+[^{}]+|[^{}]+[+*])\})$/;

/**
 * One spelling for a segment, however much of it was percent-encoded. What separates the items of
 * a parameter stays as it was sent.
 */
export function normalSegment(segment: string): string {
  if (!segment.includes('%')) return segment;
  return segment.replace(/(?:%(?!2[5cef]|3[bd])[\da-f]{2})+/gi, (bytes) =>
    Buffer.from(bytes.replaceAll('%', ''), 'hex').toString(),
  );
}

export function segmentsOf(path: string): string[] {
  return path.replace(/^\//, '').split('/');
}

/** A key of `paths`, or the path of a server. */
export class Template {
  /** What follows a `#` or a `?`, with which some documents tell operations of one path apart. */
  readonly mark: string;
  readonly texts: string[];
  private parsed?: Segment[];

  constructor(key: string) {
    const end = key.search(/[#?]|\{\?/);
    this.mark = end === -1 ? '' : key.slice(end + 1);
    this.texts = segmentsOf(end === -1 ? key : key.slice(0, end));
  }

  get takesRest(): boolean {
    return REST.test(this.texts.at(-1) ?? '');
  }

  private get segments(): Segment[] {
    return (this.parsed ??= this.texts.map((text) =>
      text.split(/\{([^{}]+)\}/).map((piece, at) => (at % 2 === 0 ? normalSegment(piece) : piece)),
    ));
  }

  /** The values of its parameters, if these normalised segments fit it. */
  match(given: readonly string[]): PathValues | undefined {
    const { texts } = this;
    if (given.length < texts.length) return undefined;
    // Most templates are ruled out here, without being parsed.
    if (texts.some((text, at) => text !== given[at] && !/[{%*]/.test(text))) return undefined;
    const { takesRest } = this;
    if (given.length > texts.length && !takesRest) return undefined;

    const values: PathValues = new Map();
    for (const [at, segment] of this.segments.entries()) {
      if (takesRest && at === texts.length - 1) {
        const rest = given.slice(at).join('/');
        const name = segment[1] ?? '*';
        return values.set(name, rest).set(name.replace(/[*+]/, ''), rest);
      }
      const found = matchSegment(segment, given[at] as string);
      if (!found) return undefined;
      for (const [name, value] of found) values.set(name, value);
    }
    return values;
  }

  /** For each segment, how little it leaves open: the more text, the higher. */
  weights(): number[] {
    const weights = this.segments.map((segment) =>
      segment.length === 1 ? Infinity : segment.filter((_, at) => at % 2 === 0).join('').length,
    );
    return this.takesRest ? weights.with(-1, -1) : weights;
  }
}

function matchSegment(segment: Segment, text: string): [string, string][] | undefined {
  const [before = '', name, after] = segment;
  if (name === undefined) return before === text ? [] : undefined;
  if (segment.length === 3 && before === '' && after === '') {
    return text ? [[name, text]] : undefined;
  }
  return matchWithinSegment(segment, text);
}
