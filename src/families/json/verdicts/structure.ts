import { listing, plural, show, type MaybePromise, type Verdict } from '../../../core/index.js';
import { whereInJson, withJson } from '../../../http/json-subject/index.js';
import { findShapeFaults } from '../compare/shape-faults.js';
import { parseShape } from '../compare/shape.js';

const MOST_FAULTS = 20;

export function judgeJsonStructure(
  subject: unknown,
  given: unknown,
  isExact: boolean,
): MaybePromise<Verdict> {
  const shape = parseShape(given, isExact);
  return withJson(subject, (json) => {
    const faults = findShapeFaults(json, shape, isExact);
    return {
      pass: faults.length === 0,
      explain() {
        const where = whereInJson(json);
        if (faults.length === 0) {
          return { where, expectedNot: 'JSON of another structure', received: show(json.value) };
        }
        const title = `${plural(faults.length, 'difference')} from the shape:`;
        return { where, details: [listing(title, faults, (fault) => fault(), MOST_FAULTS)] };
      },
    };
  });
}
