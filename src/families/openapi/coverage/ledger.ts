// How the workers tell the reporter what they checked: by files in a folder, which it names in the
// environment that they inherit. The reporter is bundled on its own, so this imports no chunk.

// Not an import, which a test may have mocked.
const fs = (): typeof import('node:fs') => process.getBuiltinModule('node:fs');

export const FOLDER_VARIABLE = 'EXPECT_ASSERTIVE_OPENAPI_LEDGER';

export interface DocumentEntry {
  /** The same in every worker. */
  id: string;
  name: string;
  /** The keys of `responses`, by operation. */
  operations: [name: string, statuses: string[]][];
}

export type CheckEntry = [documentId: string, operation: string, status: string];

export interface Ledger {
  documents: DocumentEntry[];
  checks: CheckEntry[];
}

/** Each writer has a file of its own, so that no two lines can mingle. */
export function append(folder: string, writer: string, entry: DocumentEntry | CheckEntry): void {
  try {
    fs().appendFileSync(`${folder}/${writer}.jsonl`, `${JSON.stringify(entry)}\n`);
  } catch (error) {
    // The run has ended, and nobody is left to read it.
    if ((error as { code?: string }).code !== 'ENOENT') throw error;
  }
}

export function readLedger(folder: string): Ledger {
  const documents = new Map<string, DocumentEntry>();
  const checks: CheckEntry[] = [];
  for (const file of fs().readdirSync(folder)) {
    // A worker that was stopped may have left half a line.
    const lines = fs().readFileSync(`${folder}/${file}`, 'utf8').split('\n').slice(0, -1);
    for (const entry of lines.map((line) => JSON.parse(line) as DocumentEntry | CheckEntry)) {
      if (Array.isArray(entry)) checks.push(entry);
      else documents.set(entry.id, entry);
    }
  }
  return { documents: [...documents.values()], checks };
}
