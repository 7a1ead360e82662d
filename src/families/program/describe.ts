import { formatBytes, listing, type Explanation, type Verdict } from '../../core/index.js';
import { comparableText, isBinary } from './text.js';
import type { Output, ProgramRun } from './types.js';

export function describeExit({ exit }: ProgramRun): string {
  return typeof exit === 'number' ? `exit code ${exit}` : `a program that ${exit}`;
}

/** Adds what every failure about a program shows: the command, a bad exit code and the input. */
export function aboutRun(run: ProgramRun, explanation: Explanation): Explanation {
  const exit = describeExit(run);
  const isExitNews = run.exit !== 0 && explanation.received !== exit;
  return {
    ...explanation,
    where: [run.command && `$ ${run.command}`, isExitNews ? `→ ${exit}` : undefined],
    details: [...(explanation.details ?? []), preview('stdin', run.stdin)],
  };
}

export function preview(name: string, output: Output | undefined): string | undefined {
  if (!output?.bytes.length) return undefined;
  if (isBinary(output.bytes)) return `${name}: ${formatBytes(output.bytes.length)} of binary data`;
  return listing(`${name}:`, comparableText(output).split('\n'));
}

/**
 * A run that was cut short fails with and without `.not`, as nobody knows what it would have gone
 * on to do. There is no verdict here for one that ended by itself.
 */
export function unfinished(run: ProgramRun, isNot: boolean): Verdict | undefined {
  if (typeof run.exit === 'number') return undefined;
  const expected = 'a program that ends by itself';
  return {
    pass: isNot,
    explain: () =>
      aboutRun(run, {
        expected,
        expectedNot: expected,
        received: describeExit(run),
        details: [preview('stderr', run.stderr), preview('stdout', run.stdout)],
      }),
  };
}
