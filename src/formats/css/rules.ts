import type { AtRule, Container, Declaration as PostcssDeclaration } from 'postcss';
import { clip, settings, tooDeep } from '../../core/index.js';
import { AT_START, importsOf, isLink, maySetStyles, type Link, type Source } from './links.js';
import { isCustom } from './properties.js';
import { unnest } from './selectors.js';
import { parseSheet, type Sheet } from './sheets.js';
import { partsOf } from './syntax.js';

export interface Declaration {
  property: string;
  value: string;
  isImportant: boolean;
  /** How many declarations come before it in the sheets. None in a `style` attribute. */
  order?: number;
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
  /** The same as a person would write them: `.a .b` for `:is(.a) .b`. None for `@scope`. */
  spellings: string[];
  parent?: Rule;
  conditions: Condition[];
  /** The full names of its layer and of the layers around that, the outermost first. */
  layer: string[];
  declarations: Declaration[];
}

/** What `@property` says of a custom property. */
export interface Registration {
  syntax: string;
  inherits: boolean;
  initial?: string;
}

/** A link whose sheet was not given. */
export interface Unread {
  url: string;
  conditions: Condition[];
  /** How many declarations come before it. */
  order: number;
}

export interface Styles {
  rules: Rule[];
  /** Each time that a layer is named, in order. */
  layers: { name: string; conditions: Condition[] }[];
  registered: Map<string, Registration>;
  /** The condition of each at-rule that has one. */
  conditions: Condition[];
  unread: Unread[];
}

interface Place extends Pick<Rule, 'conditions' | 'layer'> {
  rule?: Rule;
  depth: number;
}

const CONDITIONAL = ['media', 'supports', 'container'];
const MOST_SPELLINGS = 1000;
const LONGEST_SHOWN = 100;

export function readStyles(sources: Source[], placed = new Map<Link, Sheet[]>()): Styles {
  const styles: Styles = {
    rules: [],
    layers: [],
    registered: new Map(),
    conditions: [],
    unread: [],
  };
  let order = 0;

  function under(place: Place, name: string, query: string | undefined): Place {
    if (query === undefined) return place;
    const condition = { name, query };
    styles.conditions.push(condition);
    return { ...place, conditions: [...place.conditions, condition] };
  }

  function enterLayer({ layer, conditions }: Place, dotted: string): string[] {
    return dotted.split('.').reduce((path, part) => {
      // A layer without a name is a new one each time.
      const name = `${path.at(-1) ?? ''}.${part.trim() || styles.layers.length}`;
      styles.layers.push({ name, conditions });
      return [...path, name];
    }, layer);
  }

  function visit({ nodes = [] }: Container, sheet: Sheet, outer: Place): void {
    const place = { ...outer, depth: outer.depth + 1 };
    if (place.depth > settings().maxDepth) throw tooDeep('The CSS');
    const { rule, conditions, layer } = place;

    let run: Rule | undefined;
    const startRun = (of: Rule): Rule => {
      const started = { ...of, conditions, layer, declarations: [] };
      styles.rules.push(started);
      return started;
    };
    if (rule) run = startRun(rule);

    for (const node of nodes) {
      if (node.type === 'decl' && rule) {
        (run ??= startRun(rule)).declarations.push({
          ...toDeclaration(node, rule, sheet),
          order: order++,
        });
      }
      if (node.type === 'rule') {
        visit(node, sheet, { ...place, rule: toRule(node.selectors, place) });
      }
      if (node.type === 'atrule') visitAtRule(node, sheet, place);
      if (node.type === 'rule' || node.type === 'atrule') run = undefined;
    }
  }

  function visitAtRule(node: AtRule, sheet: Sheet, place: Place): void {
    const [name, query] = [node.name.toLowerCase(), node.params];
    const isImport = name === 'import' && node.parent?.type === 'root';
    const link = isImport && importsOf(sheet).get(node.root().index(node));
    if (link) {
      visitSource(link, place);
    } else if (CONDITIONAL.includes(name)) {
      visit(node, sheet, under(place, name, query));
    } else if (name === 'scope') {
      visit(node, sheet, { ...under(place, name, query), rule: scopeRoot(query, place) });
    } else if (name === 'layer') {
      const [layer = []] = query.split(',').map((one) => enterLayer(place, one));
      if (node.nodes) visit(node, sheet, { ...place, layer });
    } else if (name === 'property') {
      const registration = toRegistration(node);
      if (registration) styles.registered.set(query, registration);
    }
  }

  function visitSource(source: Source, outer: Place): void {
    const onMedia = under(outer, 'media', source.media);
    if (!isLink(source)) return visit(parseSheet(source), source, onMedia);

    const place = under(onMedia, 'supports', source.supports && `(${source.supports})`);
    const layer = source.layer === undefined ? place.layer : enterLayer(place, source.layer);
    const sheets = placed.get(source);
    for (const sheet of sheets ?? []) visitSource(sheet, { ...place, layer });
    if (!sheets && maySetStyles(source)) {
      styles.unread.push({ url: source.url, conditions: place.conditions, order });
    }
  }

  for (const source of [...(placed.get(AT_START) ?? []), ...sources]) {
    visitSource(source, { conditions: [], layer: [], depth: 0 });
  }
  return styles;
}

function toRule(selectors: string[], { rule: parent, conditions }: Place): Rule {
  const around = parent && `:is(${parent.selectors.join(', ')})`;
  const outers = parent?.spellings.length ? parent.spellings.slice(0, MOST_SPELLINGS) : [undefined];
  const spellings = outers.flatMap((outer) => selectors.map((selector) => unnest(selector, outer)));
  const isInScope = isScoped({ conditions });
  const resolved = selectors.map((selector) =>
    unnest(isInScope ? selector.replace(/:scope\b/gi, '&') : selector, around),
  );
  return { selectors: resolved, spellings, parent, conditions: [], layer: [], declarations: [] };
}

export function isScoped({ conditions }: Pick<Rule, 'conditions'>): boolean {
  return conditions.some(({ name }) => name === 'scope');
}

/** What is in `@scope (.card)` can select no more than if it were nested in `.card`. */
function scopeRoot(query: string, place: Place): Rule {
  const start = /^\(([^]+)\)$/.exec(partsOf(query)[0] ?? '')?.[1] ?? '*';
  return { ...toRule([`:is(${start})`], place), spellings: place.rule?.spellings ?? [] };
}

/** A browser passes over a rule that lacks a descriptor. */
function toRegistration(node: AtRule): Registration | undefined {
  const syntax = descriptor(node, 'syntax')?.slice(1, -1).trim();
  const [inherits, initial] = [descriptor(node, 'inherits'), descriptor(node, 'initial-value')];
  if (!syntax || !inherits || (syntax !== '*' && !initial)) return undefined;
  return { syntax, inherits: inherits === 'true', initial };
}

export function describeDeclaration({ property, value }: Declaration): string {
  return `${property}: ${value.replace(/\s*\n\s*/g, ' ')}`;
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
    origin() {
      const selectors = clip(rule.spellings.join(', ') || ':scope', LONGEST_SHOWN);
      const line = sheet.locate(node.source?.start?.line)?.startLine;
      return `${selectors}, line ${line}${sheet.name ? ` of ${sheet.name}` : ''}`;
    },
  };
}

function descriptor({ nodes = [] }: AtRule, name: string): string | undefined {
  const found = nodes.findLast((node) => node.type === 'decl' && node.prop === name);
  return found?.type === 'decl' ? found.value : undefined;
}
