import { runInChain } from '../../../chain/index.js';
import { andThen, show, type MaybePromise, type Verdict } from '../../../core/index.js';
import { lookUp, parsePath } from '../../../formats/json/index.js';
import { readJson, whereInJson } from '../../../http/json-subject/index.js';
import { withBodyCaveats } from '../../../http/response/index.js';
import { missingPath } from '../missing-path.js';
import { partOf, type JsonScope } from '../scope.js';

export function judgeJsonScope(
  subject: unknown,
  path: unknown,
  callback: (scope: JsonScope) => unknown,
): MaybePromise<Verdict> {
  const parsed = parsePath(path);
  return andThen(readJson(subject), (document) => {
    const lookup = lookUp(document, parsed);
    const { found } = lookup;
    if (!found || !lookup.exists) {
      return withBodyCaveats(document, () => missingPath(document, lookup, 'a value'));
    }

    return andThen(runInChain(partOf(document, found), callback), (pass) => ({
      pass,
      explain: () => ({
        where: whereInJson(document, found.path),
        expected: 'a value that the callback accepts',
        received: show(found.value),
      }),
    }));
  });
}
