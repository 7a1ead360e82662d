import {
  andThen,
  indent,
  listing,
  mustBe,
  plural,
  withoutPassword,
  type Explanation,
  type MaybePromise,
  type Verdict,
} from '../../core/index.js';
import { explainMiss, type Api, type Operation } from '../../formats/openapi/index.js';
import type { Checker, Misfit } from './faults/checker.js';

/** What came of holding a request or a response to one operation. */
export interface Trial {
  operation: Operation;
  checker: Checker;
}

/** Adds the request line, and whatever else is known of the exchange. */
export type Frame = (explanation: Explanation) => Explanation;

const MOST_LISTED = 20;

/** The host does not count, and some clients give only a path. */
export function parseUrl(url: string): URL {
  const absolute = /^[a-z][a-z\d+.-]*:\/\//i.test(url)
    ? url
    : `http://localhost${url.startsWith('/') ? '' : '/'}${url}`;
  if (!URL.canParse(absolute)) {
    throw mustBe("The request's URL", 'a valid one', withoutPassword(url));
  }
  return new URL(absolute);
}

/** Of operations that the request cannot tell apart, the one that fits, or else the first. */
export function bestOf<One extends Trial>(trials: One[]): One {
  return trials.find(({ checker }) => checker.misfits.length === 0) ?? (trials[0] as One);
}

/** `wish` is what the test asked for besides. */
export function verdictOf({ operation, checker }: Trial, frame: Frame, wish = ''): Verdict {
  const { api, direction, misfits, blindSpots } = checker;
  const pass = misfits.length === 0;
  return {
    pass,
    // A yes means that no fault was found.
    restsOnAbsence: pass,
    blindSpots: () => blindSpots,
    explain() {
      const count = misfits.reduce((sum, { problems }) => sum + problems.length, 0);
      const faults = `${misfits.some(({ isCut }) => isCut) ? 'at least ' : ''}${plural(count, 'fault')}`;
      return frame({
        where: describeOperation(api, operation),
        expected: `a ${direction} that fits the operation${wish}`,
        expectedNot: `a ${direction} that does not fit the operation${wish}`,
        received: pass ? 'one that fits' : faults,
        details: [misfits.map(describeMisfit).join('\n')],
      });
    },
  };
}

export function describeOperation({ document }: Api, { name, part }: Operation): string {
  const id = part.text('operationId');
  return `Operation ${name}${id === undefined ? '' : ` (${id})`} in ${document.name}`;
}

function describeMisfit({ subject, rule, problems, note }: Misfit): string {
  const list = listing(`${subject}, by ${rule.place}:`, problems, String, MOST_LISTED);
  return note ? `${list}\n${indent(note)}` : list;
}

/** The verdict on a request that leads to no operation. */
export function undocumented(api: Api, method: string, { pathname }: URL, frame: Frame): Verdict {
  return {
    pass: false,
    explain: () =>
      frame({
        expected: `an operation of ${api.document.name}`,
        received: `${method} ${pathname}, which is not documented`,
        details: explainMiss(api, method, pathname),
      }),
  };
}

/** Like `map`, and waits only if one of the results has to be waited for. */
export function inTurn<Item, Result>(
  items: Item[],
  work: (item: Item) => MaybePromise<Result>,
): MaybePromise<Result[]> {
  return items.reduce<MaybePromise<Result[]>>(
    (earlier, item) =>
      andThen(earlier, (results) => andThen(work(item), (result) => [...results, result])),
    [],
  );
}
