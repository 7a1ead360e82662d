import { isObject, isUsageError, show, UsageError } from '../../../core/index.js';
import { officialMetaschema } from '../metaschemas/index.js';
import type { Resource, SchemaNode, Source } from '../model/index.js';
import type { Draft } from '../options.js';
import {
  customDialect,
  draftDialect,
  isOpenApi,
  officialDialect,
  type Dialect,
} from './dialect.js';
import { Indexer, type Expand } from './document.js';
import { INLINE_URI, resolveAddress } from './uri.js';

/** The documents of one schema, by every URI that they answer to. */
export class Registry {
  readonly defaultDialect: Dialect;
  private readonly indexer: Indexer;
  private readonly resources = new Map<string, Resource>();
  /** The documents of the `schemas` option that nothing has referred to yet. */
  private readonly unopened = new Map<string, Source>();

  /** The OpenAPI documents whose components have not been searched for names yet. */
  private readonly unsearched: Resource[] = [];

  constructor(
    draft: Draft,
    /** Left out where the user has no way to give any. */
    private readonly given?: Readonly<Record<string, unknown>>,
    expand?: Expand,
  ) {
    this.indexer = new Indexer((uri) => this.dialectNamed(uri), expand);
    this.defaultDialect = draftDialect(draft);
    for (const [name, data] of Object.entries(given ?? {})) {
      const uri = resolveAddress(name, INLINE_URI)?.uri ?? name;
      this.unopened.set(uri, { uri, name, data });
    }
  }

  /** `askedAs` differs from the source's own URI after a redirect. */
  add(source: Source, dialect: Dialect, askedAs = source.uri): Resource {
    const { resource } = this.indexer.index(source, dialect);
    this.register([...resource.document.resources, [askedAs, resource]]);
    if (isOpenApi(source.data)) this.unsearched.push(resource);
    return resource;
  }

  /** The same for a document that may have been added before. */
  rootOf(source: Source, dialect: Dialect): Resource {
    return this.resources.get(source.uri) ?? this.add(source, dialect);
  }

  private register(resources: Iterable<[string, Resource]>): void {
    for (const [uri, named] of resources) {
      if (!this.resources.has(uri)) this.resources.set(uri, named);
    }
  }

  private searchComponents(): void {
    for (const root of this.unsearched.splice(0)) {
      this.indexer.indexComponents(root);
      this.register(root.document.resources);
    }
  }

  /** Looks among the documents that are in memory for one of the URIs that `reference` may mean. */
  find(reference: string, uris: Iterable<string>, from: Resource): Resource | undefined {
    // Relative names in `schemas` are matched as they are written.
    const names = [...uris, resolveAddress(reference, INLINE_URI)?.uri ?? reference];
    if (!names.includes(from.document.uri)) this.searchComponents();
    const found = this.openFirst(names, from);
    if (found) return found;
    this.openAll(from.dialect);
    return this.openFirst(names, from);
  }

  private openFirst(uris: string[], from: Resource): Resource | undefined {
    for (const uri of uris) {
      const resource = this.open(uri, from);
      if (resource) return resource;
    }
    return undefined;
  }

  /** The referrer's own document comes first, in case a copy of it has the same `$id`. */
  private open(uri: string, from: Resource): Resource | undefined {
    const clash = from.document.contested.get(uri);
    if (clash && uri === from.uri) return from;
    if (clash) throw clash;
    const known = from.document.resources.get(uri) ?? this.resources.get(uri);
    if (known) return known;

    const isOfficial = uri.includes('//json-schema.org/');
    const source = this.unopened.get(uri) ?? (isOfficial ? officialMetaschema(uri) : undefined);
    this.unopened.delete(uri);
    return source && this.add(source, from.dialect);
  }

  /** Opens the rest of `schemas`, for the `$id`s inside them. */
  private openAll(dialect: Dialect): void {
    for (const [uri, source] of this.unopened) {
      try {
        this.add(source, dialect);
        this.unopened.delete(uri);
      } catch (error) {
        // Its faults matter once something refers to it, and are reported then.
        if (!isUsageError(error)) throw error;
      }
    }
  }

  nodeIn(resource: Resource, fragment: string): SchemaNode | undefined {
    if (fragment === '' || fragment.startsWith('/')) return this.indexer.nodeAt(resource, fragment);
    this.searchComponents();
    const clash = resource.document.contested.get(`${resource.uri}#${fragment}`);
    if (clash) throw clash;
    return resource.anchors.get(fragment);
  }

  givenNames(): string[] | undefined {
    return this.given && Object.keys(this.given);
  }

  private dialectNamed(uri: string, seen: readonly string[] = []): Dialect {
    const official = officialDialect(uri, this.defaultDialect);
    if (official) return official;

    const metaschema = this.given?.[uri] ?? this.given?.[uri.replace(/#$/, '')];
    if (!isObject(metaschema) || seen.includes(uri)) {
      const lines = [
        `The schema's $schema is ${show(uri)}, which is not draft 4, 6, 7, 2019-09 or 2020-12.`,
        this.given &&
          'If it is a metaschema of your own, built on one of those, pass it in the schemas option.',
      ];
      throw new UsageError(lines.filter(Boolean).join('\n'));
    }
    const { $schema, $vocabulary } = metaschema;
    const base =
      typeof $schema === 'string'
        ? this.dialectNamed($schema, [...seen, uri])
        : this.defaultDialect;
    return customDialect(uri, $vocabulary, base);
  }
}
