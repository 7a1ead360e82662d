import { UsageError, withoutBom } from '../../../core/index.js';
import {
  childrenOf,
  describeProblems,
  htmlName,
  isPreformatted,
  parseMarkup,
  type Element,
  type Node,
  type ParseOptions,
  type Root,
} from '../../../formats/html-tree/index.js';
import { shapesOf, type Rules, type Shape } from './shape.js';

/** Markup from a test. What it means depends on where it stands, as with `<path/>` or in a `<pre>`. */
export class ExpectedMarkup {
  private readonly markup: string;
  private readonly shapes = new Map<string, Shape[]>();

  constructor(
    markup: string,
    private readonly rules: Rules,
    private readonly isChecked = true,
  ) {
    const trimmed = withoutBom(markup).replace(/^[ \t\n\r\f]*/, '');
    let end = trimmed.length;
    while (/[ \t\n\r\f]/.test(trimmed.charAt(end - 1))) end--;
    this.markup = trimmed.slice(0, end);
  }

  /** As children of `parent`. */
  inside(parent: Element | undefined): Shape[] {
    const context = parent && htmlName(parent) === '' ? parent : undefined;
    const isInPre = isPreformatted(parent);
    const key = `${context?.namespaceURI} ${context?.tagName} ${isInPre}`;

    let shapes = this.shapes.get(key);
    if (!shapes) {
      shapes = shapesOf(this.writtenNodes(this.parse({ context })), this.rules, isInPre);
      this.shapes.set(key, shapes);
    }
    return shapes;
  }

  parse(options: ParseOptions): Root {
    const settings = { ...options, skipsVoidEndTags: true };
    const isLossy = ({ kind }: { kind: string }): boolean =>
      kind === 'end-tag' || kind === 'dropped-tag';
    const { root, problems } = parseMarkup(this.markup, settings);
    // HTML that is only tried inside an <svg> may well be malformed there.
    if (!this.isChecked || options.context || !problems.some(isLossy)) return root;

    const located = parseMarkup(this.markup, { ...settings, withPositions: true }).problems;
    const paragraphs = describeProblems(located.filter(isLossy), this.markup);
    throw new UsageError(['The expected markup is malformed.', ...paragraphs].join('\n\n'));
  }

  /** A lone `<head>` or `<body>` stands for itself, not for the document made up around it. */
  private writtenNodes(root: Root): Node[] {
    const [html] = childrenOf(root);
    if (root.nodeName !== '#document' || !html) return root.childNodes;

    const [head, body] = childrenOf(html);
    const first = /<(html|head|body)[\s>]/i.exec(this.markup)?.[1]?.toLowerCase();
    if (first === 'body' && body && head?.childNodes.length === 0) return [body];
    if (first === 'head' && head && body?.childNodes.length === 0 && body.attrs.length === 0) {
      return [head];
    }
    return [html];
  }
}
