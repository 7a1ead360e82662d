import { isObject, joinSome, mustBe, show, UsageError } from '../../core/index.js';
import { ApiSchemas, blameAuthor, readSchemaFile } from '../json-schema/index.js';
import type { Source } from '../json-schema/model/index.js';
import { Part } from './part.js';
import { Template } from './template.js';

/** A key of `paths`. The item is not resolved, as it may be in a file that is never needed. */
export interface PathEntry {
  key: string;
  template: Template;
  item: Part;
}

/** An OpenAPI document. Nothing in it is read or checked before a request needs it. */
export class ApiDocument {
  readonly root: Part;
  readonly schemas: ApiSchemas;
  /** Version 2.0. */
  readonly isSwagger: boolean;
  /** The files that were looked for, and what was found. */
  private readonly files = new Map<string, Source | undefined>();
  private entries?: PathEntry[];

  constructor(readonly source: Source) {
    const load = (uri: string): Source | undefined => this.load(uri);
    this.root = new Part(source.data, source, '', load);
    checkVersion(this.root);
    this.isSwagger = this.root.raw('openapi') === undefined;
    this.schemas = new ApiSchemas(source, load);
    if (source.name !== undefined) this.files.set(source.uri, source);
  }

  /** What a message calls it. */
  get name(): string {
    return this.source.name ?? 'the document';
  }

  get paths(): PathEntry[] {
    return (this.entries ??= this.root
      .entries('paths')
      .filter(([key]) => !key.startsWith('x-'))
      .map(([key, item]) => ({ key, template: new Template(key), item })));
  }

  hasChanged(): boolean {
    return [...this.files].some(([uri, source]) => readDocumentFile(uri) !== source);
  }

  /** An object loads nothing, so one from an untrusted place cannot reach files. */
  private load(uri: string): Source | undefined {
    if (this.source.name === undefined || !uri.startsWith('file:')) return undefined;
    if (!this.files.has(uri)) this.files.set(uri, readDocumentFile(uri));
    return this.files.get(uri);
  }
}

export function readDocumentFile(uri: string): Source | undefined {
  try {
    return readSchemaFile(uri, 'document');
  } catch (error) {
    return blameAuthor(error);
  }
}

function checkVersion(root: Part): void {
  const { name, data } = root.source;
  const what = name === undefined ? 'The document' : `The document in ${name}`;
  if (!isObject(data)) throw mustBe(what, 'an object', data);

  const [openapi, swagger] = [root.text('openapi'), root.text('swagger')];
  // In YAML an unquoted 3.0 is the number 3.
  if (
    openapi === undefined
      ? /^2(?:\.0|$)/.test(swagger ?? '')
      : /^3(?:$|\.[012](?!\d))/.test(openapi)
  ) {
    return;
  }
  if ((openapi ?? swagger) !== undefined) {
    throw new UsageError(
      `${what} has the version ${show(openapi ?? swagger)}, which is not OpenAPI 2.0, 3.0, 3.1 or 3.2.`,
    );
  }
  const keys = Object.keys(data).map((key) => show(key));
  const advice = isObject(data.default)
    ? 'It looks like an imported module. Pass its .default.'
    : `It has ${joinSome(keys, 6) || 'no keys'}.`;
  throw new UsageError(
    `${what} is not OpenAPI: it has neither "openapi" nor "swagger".\n${advice}`,
  );
}
