import { parse } from 'content-type';

export interface MediaType {
  /** In lower case, such as `text/html`; empty when there is no Content-Type. */
  type: string;
  /** Keyed by lower-case name. */
  parameters: Record<string, string>;
}

export function parseMediaType(header = ''): MediaType {
  const { type, parameters } = parse(header, { comma: true });
  return { type, parameters };
}
