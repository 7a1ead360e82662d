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

interface CheckOptions {
  /** The value is a list, and the schema that of each item. */
  isForItems?: boolean;
  /** The path of the value in the body. Without it, a fault in the whole value has no path. */
  from?: string;
  isSecret?: boolean;
}

/** Collects what does not fit one operation, and what could not be checked. */
export class Checker {
  readonly misfits: Misfit[] = [];
  readonly blindSpots: BlindSpot[] = [];

  constructor(
    readonly api: Api,
    readonly direction: Usage['direction'],
  ) {}

  fail(subject: string, rule: Part, problem: string): void {
    this.misfits.push({ subject, rule, problems: [problem] });
  }

  outline(schema: Part | undefined): Outline {
    const { schemas } = this.api.document;
    const nodes = schema ? [schemas.at(schema.source, schema.pointer)] : [];
    return new Outline(schemas, nodes, { direction: this.direction });
  }

  check(
    subject: string,
    schema: Part,
    value: unknown,
    { from, isSecret, isForItems }: CheckOptions = {},
  ): void {
    const { document, extraProperties } = this.api;
    const isClosed = extraProperties === 'fail' && this.direction === 'response';
    const own = document.schemas.at(schema.source, schema.pointer);
    const node = isForItems ? document.schemas.listOf(own) : own;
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
    if (problems.length > 0) this.misfits.push({ subject, rule: schema, problems, isCut });
  }
}
