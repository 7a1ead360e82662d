import { isArray, isPlainObject } from '../../../core/index.js';
import type { Fields } from './messages.js';

/** A result does not say which method it answers, but its shape does. */
const SHAPES = {
  'tools/call': (result) =>
    isArray(result.content) ||
    result.structuredContent !== undefined ||
    typeof result.isError === 'boolean',
  'tools/list': (result) => isArray(result.tools),
  'prompts/list': (result) => isArray(result.prompts),
  'prompts/get': (result) => isArray(result.messages),
  'resources/list': (result) => isArray(result.resources),
  'resources/templates/list': (result) => isArray(result.resourceTemplates),
  'resources/read': (result) => isArray(result.contents),
  'completion/complete': (result) => isPlainObject(result.completion),
  'tasks/list': (result) => isArray(result.tasks),
  initialize: (result) => typeof result.protocolVersion === 'string',
  'server/discover': (result) => isArray(result.supportedVersions),
} satisfies Record<string, (result: Fields) => boolean>;

export type ResultKind = keyof typeof SHAPES;

export function isResultKind(method: string | undefined): method is ResultKind {
  return method !== undefined && Object.hasOwn(SHAPES, method);
}

export function kindOf(result: Fields): ResultKind | undefined {
  return (Object.keys(SHAPES) as ResultKind[]).find((kind) => SHAPES[kind](result));
}

/** The key that gives a result's kind away, also when what it holds is malformed. */
const MAIN_KEYS: Record<string, ResultKind> = {
  content: 'tools/call',
  isError: 'tools/call',
  tools: 'tools/list',
  prompts: 'prompts/list',
  messages: 'prompts/get',
  resources: 'resources/list',
  resourceTemplates: 'resources/templates/list',
  contents: 'resources/read',
  completion: 'completion/complete',
  protocolVersion: 'initialize',
  supportedVersions: 'server/discover',
};

/** The method that a result answers: the one that was sent, or else the one that it looks like. */
export function methodOf(result: Fields, sent: string | undefined): string | undefined {
  // This one gives the result of another request.
  if (sent !== undefined && sent !== 'tasks/result') return sent;
  return kindOf(result) ?? Object.entries(MAIN_KEYS).find(([key]) => key in result)?.[1];
}
