import { describeBlindSpot, SubjectError, type Verdict } from '../../core/index.js';
import { explainMissing, type Lookup } from '../../formats/json/index.js';
import { whereInJson, type JsonSubject } from '../../http/json-subject/index.js';
import { bodyPreview } from '../../http/response/index.js';

export function missingPath(json: JsonSubject, lookup: Lookup, expected: string): Verdict {
  return {
    pass: false,
    blindSpots: lookup.blindSpots,
    explain() {
      const { received, details = [] } = explainMissing(lookup);
      const where = whereInJson(json, lookup.path);
      return { where, expected, received, details: [...details, errorBody(json)] };
    },
  };
}

/** When the request failed, its body says why the path is not there. */
function errorBody({ response }: JsonSubject): string | undefined {
  return response && response.status >= 400 ? bodyPreview(response) : undefined;
}

/** For a question about a value that is not there, where `.not` would pass on a misspelt path. */
export function cannotNegate(lookup: Lookup, question: string): SubjectError {
  const { received, details = [] } = explainMissing(lookup);
  const paragraphs = [
    `There is ${received}, so ${lookup.path} has no ${question} to rule out.\n` +
      'To check that it is absent, use .not.toHaveJsonPath().',
    ...details.filter((detail) => typeof detail === 'string'),
    ...lookup.blindSpots().flatMap((spot) => (spot ? describeBlindSpot(spot) : [])),
  ];
  return new SubjectError(paragraphs.join('\n\n'));
}
