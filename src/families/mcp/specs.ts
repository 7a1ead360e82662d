import type { AsymmetricMatcher, Bytes, Count, Text } from '../../core/index.js';
import type { Names } from './compare/fields.js';

// What users write. In each spec, a key that is left out can be anything.

export interface McpServerSpec {
  name?: Text;
  version?: Text;
  /** The revision that was agreed, or one of those that `server/discover` offers. */
  protocol?: Text;
  /** Dotted paths that are all declared, such as `'tools'` or `'resources.subscribe'`. */
  capabilities?: Names;
  /** `true` and `false` say whether there are any. */
  instructions?: Text | boolean;
}

interface Described {
  /** It has a description that is not blank. */
  documented?: boolean;
  description?: Text;
  title?: Text;
}

export interface McpPromptSpec extends Described {
  /** Arguments that it requires. */
  accepts?: Names;
  /** Arguments that it declares, but does not require. */
  acceptsOptional?: Names;
  /** Arguments that it does not declare. */
  doesNotAccept?: Names;
}

export interface McpToolSpec extends McpPromptSpec {
  /** Part of the schema, as in `toMatchObject`. */
  inputSchema?: object;
  /** Whether it has one, or part of it. */
  outputSchema?: boolean | object;
  /** Some of the annotations, as they were sent. */
  annotations?: object;
}

export interface McpResourceSpec extends Described {
  name?: Text;
  mimeType?: Text;
  /** Some of the annotations, as they were sent. */
  annotations?: object;
}

export interface McpListSpec<Entry> {
  count?: Count;
  /** All of the names (for resources, or else all of the URIs), in any order. */
  names?: readonly string[] | AsymmetricMatcher;
  /** What each one is like. It fails on an empty list. */
  every?: Entry;
  /** Whether the result has a `nextCursor`. */
  morePages?: boolean;
}

/** Base64 or bytes, which are compared as bytes; a pattern is tried on the base64. */
type Data = Text | Bytes;

interface ResourceContents {
  uri?: Text;
  mimeType?: Text;
  text?: Text;
  blob?: Data;
}

interface BlockFields extends ResourceContents {
  type?: 'text' | 'image' | 'audio' | 'resource_link' | 'resource';
  data?: Data;
  name?: Text;
  title?: Text;
  description?: Text;
  size?: number | AsymmetricMatcher;
  /** An embedded resource. Its fields can also stand beside `type`. */
  resource?: ResourceContents | AsymmetricMatcher;
  annotations?: object;
  icons?: object;
  _meta?: object;
}

/** Part of a content block. A string or a RegExp stands for a text block. */
export type McpBlockSpec = BlockFields | Text;

export interface McpMessageSpec {
  role?: 'user' | 'assistant';
  content?: McpBlockSpec;
  /** Short for a `content` that is text. */
  text?: Text;
}

export interface McpPromptResultSpec {
  description?: Text;
  /** All of the messages, in order. */
  messages?: readonly McpMessageSpec[];
  /** The number of messages. */
  count?: Count;
}
