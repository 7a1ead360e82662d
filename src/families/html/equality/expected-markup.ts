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
import { parseXmlFragment } from '../../../formats/xml/index.js';
import type { Markup } from './markup.js';
import { insertStrings, sourceOf, withHoles, withPlaceholdersShown } from './placeholders.js';
import { shapesOf, type Rules, type Shape } from './shape.js';

/** Markup from a test. What it means depends on where it stands, as with `<path/>` or in a `<pre>`. */
export class ExpectedMarkup {
  private readonly markup: string;
  private readonly template?: Markup;
  private readonly shapes = new Map<string, Shape[]>();

  constructor(
    given: string | Markup,
    private readonly rules: Rules,
    private readonly isXml: boolean,
    private readonly isChecked = true,
  ) {
    if (typeof given !== 'string') this.template = given;
    const source = typeof given === 'string' ? given : sourceOf(given);
    const trimmed = withoutBom(source).replace(/^[ \t\n\r\f]*/, '');
    let end = trimmed.length;
    while (/[ \t\n\r\f]/.test(trimmed.charAt(end - 1))) end--;
    this.markup = trimmed.slice(0, end);
  }

  /** As children of `parent`. */
  inside(parent: Element | undefined): Shape[] {
    const context = parent && (this.isXml || htmlName(parent) === '') ? parent : undefined;
    const isInPre = isPreformatted(parent);
    const key = `${context?.namespaceURI} ${context?.tagName} ${isInPre}`;

    let shapes = this.shapes.get(key);
    if (!shapes) {
      shapes = this.shapesOf(this.writtenNodes(this.parse({ context })), isInPre);
      this.shapes.set(key, shapes);
    }
    return shapes;
  }

  shapesOf(nodes: readonly Node[], isInPre: boolean): Shape[] {
    const { rules, template } = this;
    const shapes = shapesOf(nodes, rules, isInPre);
    return template ? shapes.map((shape) => withHoles(shape, template)) : shapes;
  }

  parse(options: ParseOptions): Root {
    const root = this.isXml
      ? parseXmlFragment(this.markup, options.context)
      : this.parseHtml(options);
    if (this.template) insertStrings(root, this.template);
    return root;
  }

  private parseHtml(options: ParseOptions): Root {
    const settings = { ...options, skipsVoidEndTags: true };
    const isLossy = ({ kind }: { kind: string }): boolean =>
      kind === 'end-tag' || kind === 'dropped-tag';
    const { root, problems } = parseMarkup(this.markup, settings);
    // HTML that is only tried inside an <svg> may well be malformed there.
    if (!this.isChecked || options.context || !problems.some(isLossy)) return root;

    const located = parseMarkup(this.markup, { ...settings, withPositions: true }).problems;
    const paragraphs = describeProblems(
      located.filter(isLossy),
      withPlaceholdersShown(this.markup),
    );
    throw new UsageError(['The expected markup is malformed.', ...paragraphs].join('\n\n'));
  }

  /** A lone `<head>` or `<body>` stands for itself, not for the document made up around it. */
  private writtenNodes(root: Root): Node[] {
    const [html] = childrenOf(root);
    if (root.nodeName !== '#document' || !html || this.isXml) return root.childNodes;

    const [head, body] = childrenOf(html);
    const first = /<(html|head|body)[\s>]/i.exec(this.markup)?.[1]?.toLowerCase();
    if (first === 'body' && body && head?.childNodes.length === 0) return [body];
    if (first === 'head' && head && body?.childNodes.length === 0 && body.attrs.length === 0) {
      return [head];
    }
    return [html];
  }
}
