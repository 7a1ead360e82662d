import {
  isBytes,
  listing,
  mustBe,
  plural,
  toBuffer,
  type Bytes,
  type Verdict,
} from '../../../core/index.js';
import { decodedBody } from '../../../formats/decoding/index.js';
import {
  isDoctype,
  isPreformatted,
  Page,
  parentOf,
  pathOf,
  type Root,
} from '../../../formats/html-tree/index.js';
import { isWholePage, whereIn, type Scope } from '../../../http/html-subject/index.js';
import { areEqual } from '../equality/compare.js';
import { diffShapes } from '../equality/diff.js';
import { listDifferences, type Difference } from '../equality/differences.js';
import { ExpectedMarkup } from '../equality/expected-markup.js';
import { outlineOfMarkup, type Markup } from '../equality/markup.js';
import { shapesOf, type Shape } from '../equality/shape.js';

export interface ReferenceOptions {
  /** Allows extra attributes, classes and children. */
  partial?: boolean;
  /** `false` leaves attributes out of the comparison. */
  attributes?: boolean;
  /** `false` leaves text out of the comparison. */
  text?: boolean;
  /** `true` compares comments too. */
  comments?: boolean;
  /** `'ignore'`: no whitespace in text counts. `'exact'`: all of it does. */
  whitespace?: 'ignore' | 'exact';
}

interface Sides {
  page: Page;
  expected: Shape[];
  received: Shape[];
  lacksDoctype?: boolean;
}

export function judgeReference(
  scope: Scope,
  reference: string | Bytes | Markup,
  rules: ReferenceOptions,
): Verdict {
  const text = isBytes(reference)
    ? decodedBody({ bytes: toBuffer(reference) }).text('html')
    : reference;
  const markup = new ExpectedMarkup(text, rules, scope.page.isXml);
  const written = markup.inside(undefined);
  if (written.length === 0 || (rules.partial && written.every(isImpliedFrame))) {
    throw mustBe('The reference', 'markup with something to compare', outlineOfMarkup(text));
  }
  const { page, expected, received, lacksDoctype } = sidesOf(scope, markup, rules);
  const isEqual = areEqual(expected, received, rules);
  const pass = isEqual && !lacksDoctype;

  return {
    pass,
    explain() {
      const where = whereIn(scope);
      if (pass) return { where, expectedNot: 'markup that differs', received: 'no differences' };

      const differences = listDifferences(expected, received, rules);
      if (lacksDoctype) differences.unshift({ at: undefined, message: 'the doctype is missing' });
      const describe = ({ at, message }: Difference): string => {
        const line = at && page.locationOf(at)?.startLine;
        return `${at ? `${pathOf(at)}: ` : ''}${message}${line ? ` (line ${line})` : ''}`;
      };
      const list = listing(`${plural(differences.length, 'difference')}:`, differences, describe);
      return { where, details: [list, !isEqual && diffShapes(expected, received, rules)] };
    },
  };
}

/** If either side is a document both are read as one, so that implied tags make no difference. */
function sidesOf(scope: Scope, markup: ExpectedMarkup, rules: ReferenceOptions): Sides {
  const { page, template } = scope;
  const isDocument = page.isDocument || markup.parse({}).nodeName === '#document';
  if (!isWholePage(scope) || !isDocument || page.isXml) {
    // A template is compared with its own tags if the reference has them, and else by its content.
    const [first, second] = markup.inside(undefined);
    const nodes = template && first?.name === 'template' && !second ? [template] : scope.nodes;
    const parent = nodes[0] && parentOf(nodes[0]);
    const received = shapesOf(nodes, rules, isPreformatted(parent));
    return { page, expected: markup.inside(parent), received };
  }

  const document = page.isDocument
    ? page
    : Page.parse(page.markupOf(scope.nodes), { asDocument: true });
  const reference = markup.parse({ asDocument: true });
  return {
    page: document,
    expected: markup.shapesOf(reference.childNodes, false),
    received: shapesOf(document.root.childNodes, rules, false),
    lacksDoctype: hasDoctype(reference) && !hasDoctype(document.root),
  };
}

/** Every document has a bare `<html>`, `<head>` and `<body>`, written or not. */
function isImpliedFrame({ name, attributes, children }: Shape): boolean {
  return (
    /^(?:html|head|body)$/.test(name) && attributes.size === 0 && children.every(isImpliedFrame)
  );
}

function hasDoctype(root: Root): boolean {
  return root.childNodes.some(isDoctype);
}
