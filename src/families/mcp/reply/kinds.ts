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

export function kindOf(result: Fields): ResultKind | undefined {
  return (Object.keys(SHAPES) as ResultKind[]).find((kind) => SHAPES[kind](result));
}
