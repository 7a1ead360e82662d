import { plural, SubjectError, type Verdict } from '../../../core/index.js';
import {
  attributeOf,
  comparePositions,
  describeProblems,
  Page,
  type Problem,
} from '../../../formats/html-tree/index.js';
import { isWholePage, whereIn, type Scope } from '../../../http/html-subject/index.js';
import { conformanceProblems } from '../conformance.js';

export interface ValidityOptions {
  /** Adds the standard rules of html-validate, which must be installed. */
  conformance?: boolean;
}

const isEndTagProblem = ({ kind }: Problem): boolean => kind === 'end-tag';

/** A browser repairs broken markup, so an element may be equal only by accident. */
export function requireValid(scope: Scope, level: 'standard' | 'strict'): void {
  const { page } = scope;
  if (page.source === undefined || page.isXml) return;
  if (level === 'standard' && !page.problems.some(isEndTagProblem)) return;

  const problems =
    level === 'strict' ? strictProblems(page) : page.positioned.problems.filter(isEndTagProblem);
  if (problems.length === 0) return;
  const paragraphs = [
    whereIn(scope)[0],
    'The page is malformed. To compare what a browser makes of it, pass { validate: false }.',
    ...describeProblems(problems, page.source),
  ];
  throw new SubjectError(paragraphs.filter(Boolean).join('\n\n'));
}

export function judgeValidHtml(scope: Scope, { conformance }: ValidityOptions): Verdict {
  if (scope.page.isXml) throw new SubjectError('The subject is well-formed XML, not HTML.');
  // A DOM tree has no source of its own, so it is judged by the markup that it would be sent as.
  const isWritten = scope.page.source !== undefined;
  const page = isWritten ? scope.page : Page.parse(scope.page.markupOf(scope.nodes));
  const source = page.source ?? '';
  if (source.trim() === '') throw new SubjectError('There is no markup to validate: it is empty.');

  const all = [...strictProblems(page), ...(conformance ? conformanceProblems(source) : [])];
  const problems = isWritten && !isWholePage(scope) ? within(scope, all) : all;
  return {
    pass: problems.length === 0,
    explain: () => ({
      where: whereIn(scope),
      expected: 'valid HTML',
      expectedNot: 'invalid HTML',
      received: problems.length === 0 ? 'no problems' : plural(problems.length, 'problem'),
      details: describeProblems(problems, source),
    }),
  };
}

function within({ page, nodes }: Scope, problems: Problem[]): Problem[] {
  const span = page.spanOf(nodes);
  if (!span) return [];
  const end = { startLine: span[1].endLine, startCol: span[1].endCol };
  return problems.filter(({ at, cause }) =>
    [at, cause].some(
      (one) => comparePositions(span[0], one) <= 0 && comparePositions(one, end) < 0,
    ),
  );
}

function strictProblems(page: Page): Problem[] {
  return page.derive('strict-problems', () => [...page.positioned.problems, ...duplicateIds(page)]);
}

function duplicateIds(page: Page): Problem[] {
  const firstUses = new Map<string, Problem['at']>();
  const problems: Problem[] = [];
  for (const element of page.elements) {
    const id = attributeOf(element, 'id');
    if (!id) continue;
    const at = page.locationOf(element);
    const first = firstUses.get(id);
    // The parser copies an unclosed <b> and its like, which is reported as that.
    if (first && at && comparePositions(first, at) !== 0) {
      const message = `Duplicate id: "${id}" is already used on line ${first.startLine}`;
      problems.push({ kind: 'other', message, at, cause: first });
    }
    firstUses.set(id, first ?? at);
  }
  return problems;
}
