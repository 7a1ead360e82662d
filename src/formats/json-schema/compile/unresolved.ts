import { didYouMean, isObject, joinSome, show, UsageError } from '../../../core/index.js';
import { followPointer } from '../../json/index.js';
import { placeOf, type Resource, type SchemaNode, type Source } from '../model/index.js';
import { INLINE_URI, resolveAddress } from './uri.js';

/** A reference as it is written. */
export interface Mention {
  node: SchemaNode;
  keyword: string;
  text: string;
}

function opening({ node, keyword, text }: Mention): string {
  return `The ${keyword} ${show(text)} at ${placeOf(node)} cannot be resolved.`;
}

export function unresolvedReference(mention: Mention, givenNames?: string[]): UsageError {
  const [address = ''] = mention.text.split('#');
  const reasons = givenNames
    ? [whyNotLoaded(mention), didYouMean(address, givenNames)]
    : [whyNotInOpenApi(mention.text, mention.node.resource.document.uri)];
  const lines = [opening(mention), ...reasons];
  return new UsageError(lines.filter(Boolean).join('\n'));
}

const NO_SUCH_FILE = 'There is no such file. A relative $ref starts from the file that holds it.';

function namesFile(reference: string, base: string): boolean {
  return (
    base.startsWith('file:') && resolveAddress(reference, base)?.uri.startsWith('file:') === true
  );
}

/** For the OpenAPI matchers, which have no `schemas` option. */
export function whyNotInOpenApi(reference: string, base: string): string {
  if (namesFile(reference, base)) return NO_SUCH_FILE;
  return base.startsWith('file:')
    ? 'The network is never used. Save that document as a file, and refer to the file.'
    : 'A document that is given as an object loads no file and no URL. Pass the path of its file, or bundle it first.';
}

function whyNotLoaded({ node: { resource }, text }: Mention): string {
  const wayOut = 'Pass that document in the schemas option.';
  const { uri } = resource.document;
  if (uri.startsWith('http')) {
    return `Only a schema given by its URL uses the network, and only for its own origin.\n${wayOut}`;
  }
  if (namesFile(text, uri)) return NO_SUCH_FILE;
  const kind = uri.startsWith(INLINE_URI) ? 'An inline schema loads no files and' : 'A schema file';
  return `${kind} does not use the network.\n${wayOut}`;
}

/** The document is there, but has no schema at that pointer or anchor. */
export function missingFragment(
  resource: Resource,
  fragment: string,
  mention?: Mention,
): UsageError {
  const name = resource.document.name ?? 'The schema';
  const lines = fragment.startsWith('/')
    ? explainPointer(resource.document, resource.pointer + fragment, name)
    : [`${name} has no anchor ${show(fragment)}.`, didYouMean(fragment, resource.anchors.keys())];
  return new UsageError([mention && opening(mention), ...lines].filter(Boolean).join('\n'));
}

export function explainPointer({ data }: Source, pointer: string, name: string): string[] {
  const { value, reached, missing } = followPointer(data, pointer);
  if (missing === undefined) return [`${name} has ${show(value)} at #${reached}, not a schema.`];

  const keys = isObject(value) ? Object.keys(value) : [];
  const present = keys.length > 0 ? `There it has: ${joinSome(keys)}.` : '';
  return [`${name} has no ${show(missing)} at #${reached}.`, didYouMean(missing, keys) ?? present];
}
