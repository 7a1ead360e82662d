import {
  checkOneOf,
  checkOptions,
  checkThat,
  isObject,
  isPlainObject,
  isThenable,
  mustBe,
  sharedState,
  UsageError,
  withoutPassword,
} from '../../core/index.js';
import { addressOfPath, INLINE_URI, noSuchFile, resolveAddress } from '../json-schema/index.js';
import { ApiDocument, readDocumentFile } from './document.js';

export interface OpenApiOptions {
  /** Takes the place of the paths of the document's servers, such as `'/api'`, or `'/'` for none. */
  basePath?: string;
  /** `'fail'` fails a response property that no applicable schema declares. Default: `'allow'`. */
  extraProperties?: 'allow' | 'fail';
}

/** An OpenAPI document with its options, from `openApi()`. */
export interface OpenApi {
  readonly [Symbol.toStringTag]: 'OpenApi';
}

/** What `openApi()` returns, the path or file URL of a JSON or YAML document, or the document. */
export type OpenApiSource = OpenApi | string | object;

export interface Api extends OpenApiOptions {
  document: ApiDocument;
}

const WANTED = 'an OpenAPI document, or the path of one';
const MOST_CACHED = 50;

const apis = sharedState('openapi-documents', () => new WeakMap<object, Api>());
const fromFiles = new Map<string, ApiDocument>();

/** Opaque, so that a message or a snapshot does not print the whole document. */
class Handle implements OpenApi {
  readonly [Symbol.toStringTag] = 'OpenApi';
}

export function createOpenApi(source: unknown, options?: OpenApiOptions): OpenApi {
  checkOptions(options, {
    basePath: checkThat(
      "a path such as '/api'",
      (path) => typeof path === 'string' && /^(?:$|\/(?!\/)[^?#]*$)/.test(path),
    ),
    extraProperties: checkOneOf('allow', 'fail'),
  });
  const api = readApi(source);
  const { basePath = api.basePath, extraProperties = api.extraProperties } = options ?? {};
  const handle = new Handle();
  apis.set(handle, { document: api.document, basePath, extraProperties });
  return handle;
}

/** A file or an object may change between two assertions, and counts as it is now. */
export function readApi(source: unknown): Api {
  const known = isObject(source) && apis.get(source);
  if (known) return known;
  if (isPlainObject(source)) {
    return { document: new ApiDocument({ uri: INLINE_URI, data: source }) };
  }

  const uri = locate(source);
  let document = fromFiles.get(uri);
  if (!document || document.hasChanged()) {
    const file = readDocumentFile(uri);
    if (!file) throw noSuchFile(uri, 'document');
    if (fromFiles.size >= MOST_CACHED) fromFiles.clear();
    fromFiles.set(uri, (document = new ApiDocument(file)));
  }
  return { document };
}

function locate(source: unknown): string {
  const text = isObject(source) && typeof source.href === 'string' ? source.href : source;
  if (typeof text !== 'string' || text.trim() === '' || /^\s*\{|\n/.test(text)) {
    throw mustBe('The document', WANTED, source, adviceOn(source));
  }
  if (/^(?!file:)[a-z][a-z\d+.-]+:\/\//i.test(text)) {
    throw mustBe(
      'The document',
      WANTED,
      withoutPassword(text),
      'Nothing is downloaded. Fetch it yourself, and pass the parsed object.',
    );
  }
  const address = text.startsWith('file:') ? resolveAddress(text, INLINE_URI) : addressOfPath(text);
  if (!address) throw mustBe('The document', WANTED, text);
  if (address.fragment === '') return address.uri;
  throw new UsageError(
    'The path must name the whole document, without a #. For one schema in it, use toMatchJsonSchema.',
  );
}

function adviceOn(source: unknown): string | undefined {
  if (isThenable(source)) return 'Await it first.';
  const isText = typeof source === 'string' && source.trim() !== '';
  return isText ? 'A string is a path. Parse JSON or YAML text first.' : undefined;
}
