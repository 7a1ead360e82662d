import { isUsageError } from '../../../core/index.js';
import {
  knownOperations,
  responsesOf,
  type ApiDocument,
  type Operation,
} from '../../../formats/openapi/index.js';
import { append, FOLDER_VARIABLE, type DocumentEntry } from './ledger.js';

const entries = new WeakMap<ApiDocument, DocumentEntry>();
const written = new Set<string>();
let writer: string | undefined;

/** Tells the reporter, if there is one, which operations there are to be checked. */
export function noteDocument(document: ApiDocument): void {
  note(document, (entry) => entry);
}

/** Tells it that a response fitted. `status` is a key of the operation's `responses`. */
export function noteCheck(document: ApiDocument, { name }: Operation, status: string): void {
  note(document, ({ id }) => [id, name, status]);
}

function note(
  document: ApiDocument,
  lineFor: (entry: DocumentEntry) => Parameters<typeof append>[2],
): void {
  const folder = process.env[FOLDER_VARIABLE];
  if (!folder) return;
  const crypto = process.getBuiltinModule('node:crypto');

  let entry = entries.get(document);
  if (!entry) {
    const { root, source } = document;
    const name = source.name ?? root.get('info')?.text('title') ?? 'a document without a title';
    const operations = knownOperations(document.paths).map((one): [string, string[]] => [
      one.name,
      statusesOf(one),
    ]);
    // An object is built anew in each test file, and is known by what it describes.
    const id = crypto
      .createHash('sha1')
      .update(JSON.stringify([name, operations]))
      .digest('hex');
    entries.set(document, (entry = { id, name, operations }));
  }

  const line = lineFor(entry);
  const identity = `${folder} ${Array.isArray(line) ? line.join(' ') : line.id}`;
  if (written.has(identity)) return;
  written.add(identity);
  append(folder, (writer ??= crypto.randomUUID()), line);
}

function statusesOf(operation: Operation): string[] {
  try {
    return [...responsesOf(operation).keys()];
  } catch (error) {
    // It is refused once a test gets there, and stays unchecked until then.
    if (isUsageError(error)) return [];
    throw error;
  }
}
