import { checkSize, settings, tooDeep } from '../../core/index.js';
import type { Attribute } from '../html-tree/index.js';

// saxes hands over a doctype as text. Only what it declares in place is read: nothing is loaded.

const QUOTED = `"[^"]*"|'[^']*'`;
const DECLARATION = new RegExp(
  `<!--[^]*?(?:-->|$)|<\\?[^]*?(?:\\?>|$)|<!([A-Z]+)\\s+([^\\s>"']+)((?:${QUOTED}|[^>"']+)*)`,
  'g',
);
const DEFAULT = new RegExp(
  `\\s([^\\s"'()]+)\\s+(?:(?:NOTATION\\s+)?\\([^()]*\\)|[A-Z]+)\\s+(?:#FIXED\\s+)?(${QUOTED})`,
  'g',
);
const REFERENCE = /&([^\s&;]+);/g;
const PREDEFINED = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export class Doctype {
  /** `undefined` for an external one. */
  private readonly entities = new Map<string, string | undefined>();
  private readonly expansions = new Map<string, string>(Object.entries(PREDEFINED));
  private readonly defaults = new Map<string, Attribute[]>();
  private readonly expanding = new Set<string>();

  /** `size` is that of the document, to which all that is expanded is added. */
  constructor(
    text: string,
    private size: number,
    private readonly fail: (reason: string) => never,
  ) {
    for (const [, kind, name = '', rest = ''] of text.matchAll(DECLARATION)) {
      if (kind === 'ENTITY' && !this.entities.has(name)) {
        const value = rest.trim();
        this.entities.set(name, /^["']/.test(value) ? value.slice(1, -1) : undefined);
      }
      if (kind === 'ATTLIST') this.declareDefaults(name, rest);
    }
  }

  /** The text of `&name;`. */
  expand(name: string): string {
    const text = this.expansions.get(name) ?? this.expandFirst(name);
    if (!Object.hasOwn(PREDEFINED, name)) this.grow(text.length);
    return text;
  }

  /** Adds the attributes that the doctype gives to an element that lacks them. */
  addDefaults(tagName: string, attributes: Attribute[]): void {
    for (const { name, value } of this.defaults.get(tagName) ?? []) {
      if (attributes.some((one) => one.name === name)) continue;
      this.grow(name.length + value.length);
      attributes.push({ name, value: this.expandAll(value) });
    }
  }

  private expandFirst(name: string): string {
    if (!this.entities.has(name)) {
      this.fail(`The entity &${name}; is not declared. XML knows only amp, lt, gt, quot and apos`);
    }
    const written = this.entities.get(name);
    if (written === undefined) this.fail(`The entity &${name}; is external, and is never loaded`);
    // Character references are resolved when it is declared, and what they give is parsed again.
    const replacement = written.replace(REFERENCE, (all, inner: string) => character(inner) ?? all);
    if (replacement.includes('<')) {
      this.fail(`The entity &${name}; holds markup, which is not read`);
    }
    if (this.expanding.has(name)) this.fail(`The entity &${name}; refers to itself`);
    if (this.expanding.size >= settings().maxDepth) throw tooDeep('An entity of the XML');

    this.expanding.add(name);
    const text = this.expandAll(replacement);
    this.expanding.delete(name);
    this.expansions.set(name, text);
    return text;
  }

  private expandAll(text: string): string {
    return text.replace(REFERENCE, (_, name: string) => character(name) ?? this.expand(name));
  }

  private declareDefaults(tagName: string, definitions: string): void {
    const defaults = this.defaults.get(tagName) ?? [];
    for (const [, name = '', quoted = ''] of definitions.matchAll(DEFAULT)) {
      defaults.push({ name, value: quoted.slice(1, -1) });
    }
    this.defaults.set(tagName, defaults);
  }

  private grow(length: number): void {
    checkSize((this.size += length), 'The XML, with its entities expanded,');
  }
}

function character(reference: string): string | undefined {
  const code = /^#(?:\d+|x[\da-fA-F]+)$/.test(reference) ? Number(`0${reference.slice(1)}`) : NaN;
  return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}
