import { type BlindSpot } from '../../../core/index.js';
import { faultLine, type Usage } from '../../../formats/json-schema/index.js';
import { Outline, type Api, type Part } from '../../../formats/openapi/index.js';

/** What is wrong with one part of a request or a response. */
export interface Misfit {
  /** "The body", "The header X-Total". */
  subject: string;
  /** What the document says about it. */
  rule: Part;
  problems: string[];
  note?: string;
  /** There are more problems than were kept. */
  isCut?: boolean;
}

export interface Showing {
  /** The path of the value in the body. Without it, a fault in the whole value has no path. */
  from?: string;
  isSecret?: boolean;
}

const MOST_KEPT = 1000;

/** Collects what does not fit one operation, and what could not be checked. */
export class Checker {
  readonly misfits: Misfit[] = [];
  readonly blindSpots: BlindSpot[] = [];

  constructor(
    readonly api: Api,
    readonly direction: Usage['direction'],
  ) {}

  fail(subject: string, rule: Part, ...problems: string[]): void {
    this.add({ subject, rule, problems });
  }

  outline(schema: Part | undefined): Outline {
    const { schemas } = this.api.document;
    const nodes = schema ? [schemas.at(schema.source, schema.pointer)] : [];
    return new Outline(schemas, nodes, { direction: this.direction });
  }

  check(subject: string, schema: Part, value: unknown, { from, isSecret }: Showing = {}): void {
    const { document, extraProperties } = this.api;
    const isClosed = extraProperties === 'fail' && this.direction === 'response';
    const node = document.schemas.at(schema.source, schema.pointer);
    const { faults, isCut } = document.schemas.faultsOf(node, value, {
      direction: this.direction,
      isClosed,
    });

    const problems = faults.map(({ path, problem }) => {
      const shown = isSecret ? problem.replace(/, received .*/, '') : problem;
      return from === undefined && path.length === 0
        ? shown
        : faultLine({ path, problem: shown }, from);
    });
    this.add({ subject, rule: schema, problems, isCut });
  }

  /** Checks each item of a stream, as if they were a list. */
  checkItems(subject: string, schema: Part, items: readonly unknown[]): void {
    for (const [index, item] of items.entries())
      this.check(subject, schema, item, { from: `$[${index}]` });
  }

  private add(misfit: Misfit): void {
    if (misfit.problems.length === 0) return;
    const last = this.misfits.at(-1);
    if (last?.subject !== misfit.subject || last.rule.place !== misfit.rule.place)
      this.misfits.push(misfit);
    else if (last.problems.length >= MOST_KEPT) last.isCut = true;
    else last.problems.push(...misfit.problems);
  }
}
