import { andThen, type MaybePromise, type Verdict } from '../../core/index.js';
import { readHtml, type Scope } from '../../http/html-subject/index.js';
import { withBodyCaveats } from '../../http/response/index.js';

/** Reads the subject as HTML for a verdict. */
export function withHtml(
  subject: unknown,
  judge: (scope: Scope) => MaybePromise<Verdict>,
): MaybePromise<Verdict> {
  return andThen(readHtml(subject), (scope) =>
    scope.payload ? withBodyCaveats(scope.payload, () => judge(scope)) : judge(scope),
  );
}
