import {
  describeText,
  didYouMean,
  isInverse,
  listing,
  matchesAmong,
  matchesText,
  plural,
  show,
  UsageError,
  type Text,
  type Verdict,
} from '../../../core/index.js';
import {
  collapseSpaces,
  isComment,
  isDoctype,
  isElement,
  type Comment,
  type Node,
} from '../../../formats/html-tree/index.js';
import { isWholePage, whereIn, type Scope } from '../../../http/html-subject/index.js';

export function judgeDoctype(scope: Scope): Verdict {
  if (!isWholePage(scope)) {
    throw new UsageError('Only a whole page has a doctype, and this subject is a part of one.');
  }
  const { page, nodes } = scope;
  const doctype = nodes.find(isDoctype);
  return {
    pass: doctype?.name === 'html',
    explain() {
      const markup = page.markupOf(nodes).trimStart();
      const isLate = !doctype && /<!doctype/i.test(markup);
      return {
        where: whereIn(scope),
        expected: 'a page that starts with <!doctype html>',
        expectedNot: 'no doctype',
        received: markup === '' ? 'an empty page' : show(markup, 60),
        details: [
          isLate && 'There is a doctype further on, but browsers ignore one that is not first.',
        ],
      };
    },
  };
}

export function judgeComment(scope: Scope, text: Text | undefined): Verdict {
  const comments = commentsIn(scope.nodes, []);
  const wanted = typeof text === 'string' ? collapseSpaces(text) : text;
  const textOf = ({ data }: Comment): string => collapseSpaces(data);
  const found = comments.filter((one) => wanted === undefined || matchesText(textOf(one), wanted));

  return {
    pass: wanted === undefined ? comments.length > 0 : matchesAmong(comments.map(textOf), wanted),
    explain() {
      const like = wanted === undefined ? '' : ` with ${describeText(wanted)}`;
      const shown = found.length > 0 && !isInverse(wanted) ? found : comments;
      const describe = (comment: Comment): string => {
        const line = scope.page.locationOf(comment)?.startLine;
        return `${line ? `line ${line}: ` : ''}${show(textOf(comment))}`;
      };
      return {
        where: whereIn(scope),
        expected: `a comment${like}`,
        expectedNot: `no comment${like}`,
        received: found.length > 0 ? plural(found.length, 'comment') : 'none',
        details: [
          found.length === 0 &&
            typeof wanted === 'string' &&
            didYouMean(wanted, comments.map(textOf)),
          shown.length > 0 && listing('Comments:', shown, describe),
        ],
      };
    },
  };
}

function commentsIn(nodes: readonly Node[], found: Comment[]): Comment[] {
  for (const node of nodes) {
    if (isComment(node)) found.push(node);
    if (isElement(node)) commentsIn((node.content ?? node).childNodes, found);
  }
  return found;
}
