import { didYouMean, isObject, joinSome, show, UsageError } from '../../../core/index.js';
import { followPointer } from '../../json/index.js';
import { placeOf, type Resource, type SchemaNode } from './node.js';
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

export function unresolvedReference(mention: Mention, givenNames: string[]): UsageError {
  const [address = ''] = mention.text.split('#');
  const lines = [opening(mention), whyNotLoaded(mention), didYouMean(address, givenNames)];
  return new UsageError(lines.filter(Boolean).join('\n'));
}

function whyNotLoaded({ node: { resource }, text }: Mention): string {
  const wayOut = 'Pass that document in the schemas option.';
  const { uri } = resource.document;
  if (uri.startsWith('http')) {
    return `Only a schema given by its URL uses the network, and only for its own origin.\n${wayOut}`;
  }
  if (uri.startsWith('file:') && resolveAddress(text, uri)?.uri.startsWith('file:')) {
    return 'There is no such file. A relative $ref starts from the file that holds it.';
  }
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
    ? explainPointer(resource, fragment, name)
    : [`${name} has no anchor ${show(fragment)}.`, didYouMean(fragment, resource.anchors.keys())];
  return new UsageError([mention && opening(mention), ...lines].filter(Boolean).join('\n'));
}

function explainPointer({ document, pointer }: Resource, fragment: string, name: string): string[] {
  const { value, reached, missing } = followPointer(document.data, pointer + fragment);
  if (missing === undefined) return [`${name} has ${show(value)} at #${reached}, not a schema.`];

  const keys = isObject(value) ? Object.keys(value) : [];
  const present = keys.length > 0 ? `There it has: ${joinSome(keys)}.` : '';
  return [`${name} has no ${show(missing)} at #${reached}.`, didYouMean(missing, keys) ?? present];
}
