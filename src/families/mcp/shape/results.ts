import { isObject } from '../../../core/index.js';
import { fieldAt, type Fields } from '../reply/messages.js';
import { isStateless } from '../request/revisions.js';
import { isBase64 } from './base64.js';
import {
  anyObject,
  boolean,
  byType,
  integer,
  listOf,
  number,
  object,
  oneOf,
  rule,
  string,
  valuesOf,
  type Fault,
  type Rule,
  type Rules,
} from './rules.js';

// What the official clients demand of a result. test/families/mcp/shapes.test.ts compares the two.

const DATE_TIME =
  /^(\d{4}-\d\d-\d\d)T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;

const dateTime = rule('a date and time such as "2026-01-31T09:00:00Z"', (value) => {
  const day = typeof value === 'string' ? DATE_TIME.exec(value)?.[1] : undefined;
  // A Date rolls 30 February over into March.
  return day !== undefined && new Date(day).toJSON()?.startsWith(day) === true;
});

const base64: Rule = (value, path) => {
  if (typeof value === 'string' && isBase64(value.replace(/[ \t\f]/g, ''))) return [];
  const isUrl = typeof value === 'string' && value.startsWith('data:');
  return [{ path, wanted: isUrl ? 'base64 without the start of a data: URL' : 'base64', value }];
};

const role = oneOf('user', 'assistant');
const share = rule('a number from 0 to 1', (n) => typeof n === 'number' && n >= 0 && n <= 1);
const icon = object(
  { src: string },
  { mimeType: string, sizes: listOf(string), theme: oneOf('light', 'dark') },
);

const LABELS = { title: string, description: string, icons: listOf(icon) };
const ANNOTATED = {
  annotations: object({}, { audience: listOf(role), priority: share, lastModified: dateTime }),
  _meta: anyObject,
};

const RESOURCE = { ...LABELS, ...ANNOTATED, mimeType: string };
const resource = object({ uri: string, name: string }, { ...RESOURCE, size: number });
const template = object({ uriTemplate: string, name: string }, RESOURCE);

const textContents = object({ uri: string, text: string }, { mimeType: string, _meta: anyObject });
const blobContents = object({ uri: string, blob: base64 }, { mimeType: string, _meta: anyObject });
const contents: Rule = (value, path) => {
  const isBlob = typeof fieldAt(value, 'text') !== 'string' && fieldAt(value, 'blob') !== undefined;
  return (isBlob ? blobContents : textContents)(value, path);
};

const media = object({ data: base64, mimeType: string }, ANNOTATED);
const block = byType({
  text: object({ text: string }, ANNOTATED),
  image: media,
  audio: media,
  resource_link: resource,
  resource: object({ resource: contents }, ANNOTATED),
});

const argument = object({ name: string }, { description: string, required: boolean });
const prompt = object(
  { name: string },
  { ...LABELS, arguments: listOf(argument), _meta: anyObject },
);

const hints = object(
  {},
  {
    title: string,
    readOnlyHint: boolean,
    destructiveHint: boolean,
    idempotentHint: boolean,
    openWorldHint: boolean,
  },
);
const execution = object({}, { taskSupport: oneOf('required', 'optional', 'forbidden') });
const toolWith = (inputSchema: Rule, more: Rules): Rule =>
  object(
    { name: string, inputSchema },
    { ...LABELS, annotations: hints, _meta: anyObject, ...more },
  );
const objectSchema = (keywords: Rules): Rule => object({ type: oneOf('object') }, keywords);
const anySchema = object({}, { $schema: string });
// Before 2026-07-28, `true` is no schema for a property.
const olderSchema = objectSchema({
  properties: valuesOf(rule('an object', isObject)),
  required: listOf(string),
});

const changes = object({}, { listChanged: boolean });
const capabilities = object(
  {},
  {
    tools: changes,
    prompts: changes,
    resources: object({}, { listChanged: boolean, subscribe: boolean }),
    logging: anyObject,
    completions: anyObject,
    experimental: valuesOf(anyObject),
    extensions: valuesOf(anyObject),
  },
);
const serverInfo = object({ name: string, version: string }, { ...LABELS, websiteUrl: string });
const completion = object({ values: listOf(string, 100) }, { total: integer, hasMore: boolean });

const task = object(
  {
    taskId: string,
    status: oneOf('working', 'input_required', 'completed', 'failed', 'cancelled'),
    ttl: rule('a number or null', (ttl) => ttl === null || typeof ttl === 'number'),
    createdAt: string,
    lastUpdatedAt: string,
  },
  { pollInterval: number, statusMessage: string },
);

interface Era {
  tool: Rule;
  /** What every result must have, and what those must that a client may cache. */
  marks?: Rules;
  cacheMarks?: Rules;
  /** The methods that it alone has, or has in another form. */
  own?: Rules;
}

const result = (required: Rules, optional?: Rules): Rule =>
  object(required, { ...optional, _meta: anyObject });
const anyResult = result({});

function resultsOf({ tool, marks, cacheMarks, own }: Era): Map<string, Rule> {
  const cached = { ...marks, ...cacheMarks };
  const page = (key: string, item: Rule): Rule =>
    result({ [key]: listOf(item), ...cached }, { nextCursor: string });
  const messages = listOf(object({ role, content: block }));
  return new Map(
    Object.entries({
      'tools/call': result({}, { content: listOf(block), isError: boolean }),
      'tools/list': page('tools', tool),
      'prompts/list': page('prompts', prompt),
      'prompts/get': result({ messages, ...marks }, { description: string }),
      'resources/list': page('resources', resource),
      'resources/templates/list': page('resourceTemplates', template),
      'resources/read': result({ contents: listOf(contents), ...cached }),
      'completion/complete': result({ completion, ...marks }),
      initialize: result(
        { protocolVersion: string, capabilities, serverInfo },
        { instructions: string },
      ),
      'server/discover': result(
        { supportedVersions: listOf(string), capabilities },
        { instructions: string },
      ),
      ...own,
    }),
  );
}

const COMPLETE = { resultType: oneOf('complete') };

const OLDER = resultsOf({
  tool: toolWith(olderSchema, { outputSchema: olderSchema, execution }),
  own: {
    'tools/call': result(
      {},
      { content: listOf(block), structuredContent: anyObject, isError: boolean },
    ),
    'tasks/get': task,
    'tasks/list': result({ tasks: listOf(task) }, { nextCursor: string }),
  },
});

const NEWER = resultsOf({
  tool: toolWith(objectSchema({ $schema: string }), { outputSchema: anySchema }),
  marks: COMPLETE,
  cacheMarks: {
    ttlMs: rule('a whole number, 0 or more', (ms) => Number.isSafeInteger(ms) && Number(ms) >= 0),
    cacheScope: oneOf('public', 'private'),
  },
  own: { 'tools/call': result({ content: listOf(block), ...COMPLETE }, { isError: boolean }) },
});

/** Where the revision is not known, only what is wrong in all of them counts. */
const EITHER = resultsOf({
  tool: toolWith(objectSchema({ properties: anyObject, required: listOf(string) }), {
    outputSchema: anySchema,
    execution,
  }),
});

export function resultFaults(given: Fields, method = '', revision?: string): Fault[] {
  const era = revision === undefined ? EITHER : isStateless(revision) ? NEWER : OLDER;
  return (era.get(method) ?? anyResult)(given, '');
}
