import {
  andThen,
  isSubjectError,
  isThenable,
  settings,
  UsageError,
  type MaybePromise,
} from '../../core/index.js';
import { parseJson } from '../json/index.js';
import { compile, type Compiled } from './compile/compile.js';
import type { Loading } from './compile/link.js';
import { INLINE_URI, type Address } from './compile/uri.js';
import type { Source } from './model/index.js';
import type { SchemaOptions } from './options.js';
import { noSuchFile, readSchemaFile } from './sources/file.js';
import { locateSchema } from './sources/locate.js';
import { writeSchema } from './sources/write.js';

type Loader = (uri: string) => MaybePromise<Source> | undefined;

/** How schemas at a URL are had. */
export interface RemoteSchemas {
  fetch(url: string): Promise<Source>;
  /** Loads what the schema at `root` refers to. */
  loaderFor(root: string): Loader;
}

interface Cached {
  compiled: Compiled;
  /** The files that were looked for, and what was found. */
  files: Map<string, Source | undefined>;
}

const MOST_CACHED = 200;

/** Keyed by content, as a test may change a schema object between two assertions. */
const cache = new Map<string, Cached>();

export function loadJsonSchema(
  schema: unknown,
  options: SchemaOptions,
  remote: RemoteSchemas,
): MaybePromise<Compiled> {
  const address = locateSchema(schema);
  try {
    if (!address) return loadInline(schema, options);
    if (address.uri.startsWith('file:')) return loadFile(address, options);
    return loadUrl(address, options, remote).catch(blameAuthor);
  } catch (error) {
    return blameAuthor(error);
  }
}

/** The readers take bad JSON for the subject's fault, which a checklist would grade. */
export function blameAuthor(error: unknown): never {
  throw isSubjectError(error) ? new UsageError(error.message) : error;
}

/** An inline schema loads nothing, so one from an untrusted place cannot reach files or hosts. */
export function loadInline(schema: unknown, options: SchemaOptions): Compiled {
  const text = writeSchema(schema, 'The schema');
  return cached(text, options, (ownOptions) => {
    const source = { uri: INLINE_URI, data: parseJson(text, 'The schema') };
    return finish(compile(source, '', ownOptions), () => undefined);
  }) as Compiled;
}

function loadFile({ uri, fragment }: Address, options: SchemaOptions): MaybePromise<Compiled> {
  return cached(`${uri}#${fragment}`, options, (ownOptions, files) => {
    const read = (file: string): Source | undefined => {
      if (!file.startsWith('file:')) return undefined;
      return files.set(file, readSchemaFile(file)).get(file);
    };
    const source = read(uri);
    if (!source) throw noSuchFile(uri);
    return finish(compile(source, fragment, ownOptions), read);
  });
}

/** A promise even when cached, so that a missing `await` does not depend on the order of tests. */
async function loadUrl(
  { uri, fragment }: Address,
  options: SchemaOptions,
  remote: RemoteSchemas,
): Promise<Compiled> {
  return cached(`${uri}#${fragment}`, options, async (ownOptions) =>
    finish(compile(await remote.fetch(uri), fragment, ownOptions), remote.loaderFor(uri)),
  );
}

function cached(
  schemaKey: string,
  { schemas = {}, ...flags }: SchemaOptions,
  load: (ownOptions: SchemaOptions, files: Cached['files']) => MaybePromise<Compiled>,
): MaybePromise<Compiled> {
  const schemasText = writeSchema(schemas, 'The option "schemas"');
  const key = [schemaKey, schemasText, JSON.stringify(flags), settings().maxDepth].join('\n');
  const known = cache.get(key);
  if (known && [...known.files].every(([uri, source]) => readSchemaFile(uri) === source)) {
    return known.compiled;
  }

  const files: Cached['files'] = new Map();
  const ownSchemas = parseJson(schemasText, 'The option "schemas"') as SchemaOptions['schemas'];
  return andThen(load({ ...flags, schemas: ownSchemas }, files), (compiled) => {
    if (cache.size >= MOST_CACHED) cache.clear();
    cache.set(key, { compiled, files });
    return compiled;
  });
}

/** Gives the work the documents that it asks for, and waits only if one has to be waited for. */
export function finish<Result>(
  work: Loading<Result>,
  load: Loader,
  loaded?: Source,
): MaybePromise<Result> {
  let step = work.next(loaded);
  while (!step.done) {
    const source = load(step.value);
    if (isThenable(source)) return source.then((arrived) => finish(work, load, arrived));
    step = work.next(source);
  }
  return step.value;
}
