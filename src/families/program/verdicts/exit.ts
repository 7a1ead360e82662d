import type { Verdict } from '../../../core/index.js';
import { aboutRun, describeExit, preview, unfinished } from '../describe.js';
import { readRun } from '../read.js';

export function judgeExit(subject: unknown, code: number, isNot: boolean): Verdict {
  const run = readRun(subject);
  return (
    unfinished(run, isNot) ?? {
      pass: run.exit === code,
      explain: () =>
        aboutRun(run, {
          expected: `exit code ${code}`,
          received: describeExit(run),
          details: [preview('stderr', run.stderr), preview('stdout', run.stdout)],
        }),
    }
  );
}
