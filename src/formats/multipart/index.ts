import { parseMultipart } from '@remix-run/multipart-parser';
import { messageOf, SubjectError } from '../../core/index.js';

export interface MultipartField {
  name: string;
  /** In lower case and without parameters, if the part declares one. */
  type?: string;
  isFile: boolean;
  bytes: Buffer;
}

// The body is in memory already, and within the limit on size.
const NO_LIMITS = { maxFileSize: Infinity, maxParts: Infinity, maxTotalSize: Infinity };

/** `what` opens the sentence of a usage error. */
export function parseMultipartFields(
  bytes: Buffer,
  boundary: string | undefined,
  what: string,
): MultipartField[] {
  try {
    if (!boundary) throw new Error('Its Content-Type names no boundary');
    // In a list, as the library tells bytes from a list with `instanceof`, which fails under Jest.
    return Array.from(parseMultipart([bytes], { boundary, ...NO_LIMITS }), (part) => ({
      name: part.name ?? '',
      type: part.mediaType?.toLowerCase(),
      isFile: part.isFile,
      bytes: Buffer.concat(part.content),
    }));
  } catch (cause) {
    throw new SubjectError(`${what} is not valid multipart. ${messageOf(cause)}.`, { cause });
  }
}
