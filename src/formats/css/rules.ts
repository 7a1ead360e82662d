import type {
  AtRule,
  Container,
  Declaration as PostcssDeclaration,
  Rule as PostcssRule,
} from 'postcss';
import { settings, tooDeep } from '../../core/index.js';
import { isCustom } from './properties.js';
import { unnest } from './selectors.js';
import { parseSheet, type Sheet } from './sheets.js';

export interface Declaration {
  property: string;
  value: string;
  isImportant: boolean;
  /** "p.note, line 4". */
  origin(): string;
}

/** An at-rule around a rule, such as `@media` with `print`. */
export interface Condition {
  name: string;
  query: string;
}

/** A style rule. Declarations that follow a nested rule make another. */
export interface Rule {
  /** With any nesting undone. */
  selectors: string[];
  /** The same as a person would write them: `.a .b` for `:is(.a) .b`. */
  spellings: string[];
  parent?: Rule;
  conditions: Condition[];
  /** The full names of its layer and of the layers around that, the outermost first. */
  layer: string[];
  declarations: Declaration[];
}

export interface Styles {
  rules: Rule[];
  /** Each time that a layer is named, in order. */
  layers: { name: string; conditions: Condition[] }[];
  /** What `@property` says of custom properties. */
  registered: Map<string, { inherits: boolean; initial?: string }>;
  imports: string[];
}

interface Place extends Pick<Rule, 'conditions' | 'layer'> {
  sheet: Sheet;
  rule?: Rule;
  depth: number;
}

const CONDITIONAL = ['media', 'supports', 'container', 'scope'];
const MOST_SPELLINGS = 1000;

export function readStyles(sheets: Sheet[]): Styles {
  const styles: Styles = { rules: [], layers: [], registered: new Map(), imports: [] };

  function enterLayer({ layer, conditions }: Place, dotted: string): string[] {
    return dotted.split('.').reduce((path, part) => {
      // A layer without a name is a new one each time.
      const name = `${path.at(-1) ?? ''}.${part.trim() || styles.layers.length}`;
      styles.layers.push({ name, conditions });
      return [...path, name];
    }, layer);
  }

  function visit({ nodes = [] }: Container, outer: Place): void {
    const place = { ...outer, depth: outer.depth + 1 };
    if (place.depth > settings().maxDepth) throw tooDeep('The CSS');
    const { rule, conditions, layer, sheet } = place;

    let run: Rule | undefined;
    const startRun = (of: Rule): Rule => {
      const started = { ...of, conditions, layer, declarations: [] };
      styles.rules.push(started);
      return started;
    };
    if (rule) run = startRun(rule);

    for (const node of nodes) {
      if (node.type === 'decl' && rule) {
        (run ??= startRun(rule)).declarations.push(toDeclaration(node, rule, sheet));
      }
      if (node.type === 'rule') visit(node, { ...place, rule: toRule(node, rule) });
      if (node.type === 'atrule') visitAtRule(node, place);
      if (node.type === 'rule' || node.type === 'atrule') run = undefined;
    }
  }

  function visitAtRule(node: AtRule, place: Place): void {
    const [name, query] = [node.name.toLowerCase(), node.params];
    if (CONDITIONAL.includes(name)) {
      visit(node, { ...place, conditions: [...place.conditions, { name, query }] });
    } else if (name === 'layer') {
      const [layer = []] = query.split(',').map((one) => enterLayer(place, one));
      if (node.nodes) visit(node, { ...place, layer });
    } else if (name === 'property') {
      const inherits = descriptor(node, 'inherits') === 'true';
      styles.registered.set(query, { inherits, initial: descriptor(node, 'initial-value') });
    } else if (name === 'import') {
      styles.imports.push(query);
    }
  }

  for (const sheet of sheets) {
    const conditions = sheet.media ? [{ name: 'media', query: sheet.media }] : [];
    visit(parseSheet(sheet), { sheet, conditions, layer: [], depth: 0 });
  }
  return styles;
}

function toRule({ selectors }: PostcssRule, parent: Rule | undefined): Rule {
  const around = parent && `:is(${parent.selectors.join(', ')})`;
  const spellings = (parent?.spellings.slice(0, MOST_SPELLINGS) ?? [undefined]).flatMap((outer) =>
    selectors.map((selector) => unnest(selector, outer)),
  );
  const resolved = selectors.map((selector) => unnest(selector, around));
  return { selectors: resolved, spellings, parent, conditions: [], layer: [], declarations: [] };
}

/** postcss takes the `*` or `_` of an old hack off the name, but browsers do not. */
export function propertyOf({ prop, raws }: PostcssDeclaration): string {
  const hack = /[*_]$/.exec(raws.before ?? '')?.[0] ?? '';
  return isCustom(prop) ? prop : hack + prop.toLowerCase();
}

function toDeclaration(node: PostcssDeclaration, rule: Rule, sheet: Sheet): Declaration {
  return {
    property: propertyOf(node),
    value: node.value.trim(),
    isImportant: node.important === true,
    origin: () =>
      `${rule.spellings.join(', ')}, line ${sheet.locate(node.source?.start?.line)?.startLine}`,
  };
}

function descriptor({ nodes = [] }: AtRule, name: string): string | undefined {
  const found = nodes.findLast((node) => node.type === 'decl' && node.prop === name);
  return found?.type === 'decl' ? found.value : undefined;
}
