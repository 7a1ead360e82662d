import { plural, SubjectError, type Verdict } from '../../../core/index.js';
import { attributeProblems, sheetProblems } from '../../../formats/css/index.js';
import { attributeOf, describeProblems, Page } from '../../../formats/html-tree/index.js';
import { requestLine } from '../../../http/response/index.js';
import { cssOfPage, type CssSubject } from '../read-css.js';

export function judgeValidCss(css: CssSubject): Verdict {
  // A DOM tree has no source of its own, so it is judged by the markup that it would be sent as.
  if (css.page && css.page.source === undefined) {
    return judgeValidCss(cssOfPage(Page.parse(css.page.markupOf(css.page.root.childNodes))));
  }
  const { page, sheets, response } = css;
  const hasAttributes = page?.elements.some((element) => attributeOf(element, 'style')?.trim());
  if (!hasAttributes && sheets.every(({ text }) => text.trim() === '')) {
    throw new SubjectError('There is no CSS to validate. Linked style sheets are not read.');
  }
  const findings = [...sheets.flatMap(sheetProblems), ...(page ? attributeProblems(page) : [])];
  const problems = findings.filter(({ isUnchecked }) => !isUnchecked);
  const source = page?.source ?? sheets[0]?.source ?? '';

  return {
    pass: problems.length === 0,
    restsOnAbsence: problems.length === 0,
    blindSpots: () => [
      findings.length > 0 && {
        unseen: describeProblems(findings, source).join('\n\n'),
        remedy: 'Write it shorter, with repeat() for instance, or validate the CSS without it.',
      },
    ],
    explain: () => ({
      where: response && requestLine(response),
      expected: 'valid CSS',
      expectedNot: 'invalid CSS',
      received: problems.length === 0 ? 'no problems' : plural(problems.length, 'problem'),
      details: describeProblems(problems, source),
    }),
  };
}
