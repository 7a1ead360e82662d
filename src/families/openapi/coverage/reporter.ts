import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { FOLDER_VARIABLE, readLedger } from './ledger.js';
import { reportOn } from './report.js';

export interface OpenApiReporterOptions {
  /** The run fails unless this percentage of each document's operations was checked. */
  minimum?: number;
}

/**
 * A reporter for Vitest and Jest. After the run it prints which operations and statuses no test
 * checked, over all test files and workers.
 *
 * @example
 * reporters: ['default', ['expect-assertive/openapi-reporter', { minimum: 80 }]]
 */
export class OpenApiReporter {
  private readonly minimum: number | undefined;
  private folder?: string;
  private failure?: Error;

  constructor(options?: OpenApiReporterOptions);
  /** As Jest calls it. */
  constructor(globalConfig: unknown, options: OpenApiReporterOptions | undefined, context: unknown);
  constructor(...args: unknown[]) {
    this.minimum = minimumIn(args.length > 1 ? args[1] : args[0]);
  }

  /** Vitest's hook. It comes before any worker is started. */
  onTestRunStart(): void {
    this.start();
  }

  /** Vitest's hook. */
  onTestRunEnd(): void {
    this.end(process.stdout);
    if (this.failure) process.exitCode = 1;
  }

  /** Jest's hook. */
  onRunStart(): void {
    this.start();
  }

  /** Jest's hook. It keeps standard output for `--json`. */
  onRunComplete(): void {
    this.end(process.stderr);
  }

  /** How Jest learns that the run has failed. */
  getLastError(): Error | undefined {
    return this.failure;
  }

  private start(): void {
    this.folder = mkdtempSync(join(tmpdir(), 'openapi-coverage-'));
    process.env[FOLDER_VARIABLE] = this.folder;
  }

  private end(output: NodeJS.WritableStream): void {
    if (this.folder === undefined) return;
    const { text, failure } = reportOn(readLedger(this.folder), this.minimum);
    rmSync(this.folder, { recursive: true, force: true });
    this.folder = undefined;
    this.failure = failure === undefined ? undefined : new Error(failure);
    output.write(`\n${[text, failure].filter(Boolean).join('\n\n')}\n`);
  }
}

function minimumIn(options: unknown): number | undefined {
  const { minimum, ...others } = (options ?? {}) as Record<string, unknown>;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    throw new Error(
      `The OpenAPI reporter has no option "${unknown}". Its only option is "minimum".`,
    );
  }
  if (minimum === undefined || (typeof minimum === 'number' && minimum >= 0 && minimum <= 100)) {
    return minimum;
  }
  throw new Error(
    `The OpenAPI reporter's "minimum" must be a percentage from 0 to 100, but it is ${inspect(minimum)}.`,
  );
}
