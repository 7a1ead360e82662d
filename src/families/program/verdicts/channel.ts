import { isInverse, UsageError, type Verdict } from '../../../core/index.js';
import { disguisedText, killedChild } from '../blind-spots.js';
import { aboutRun, preview, unfinished } from '../describe.js';
import { isData } from '../from-file.js';
import type { OutputOptions } from '../leniency.js';
import { compareOutput, matchesOutput, type ExpectedOutput } from '../output.js';
import { readRun } from '../read.js';
import { comparableText } from '../text.js';
import type { Channel, Output } from '../types.js';

const EXECA_NOTE =
  'execa drops the final newline, so the one that is left counts as an empty line.\n' +
  'If you set stripFinalNewline: false, leave it out.';

export function judgeChannel(
  subject: unknown,
  channel: Channel,
  expected: ExpectedOutput,
  options: OutputOptions,
  isNot: boolean,
): Verdict {
  const run = readRun(subject);
  const cutShort = unfinished(run, isNot);
  if (cutShort) return cutShort;

  const output = run[channel];
  if (!output) {
    throw new UsageError(
      `The result has no ${channel}: it was not captured as text or bytes.\n` +
        `Leave it a pipe, which is the default, rather than 'inherit', 'ignore' or a file.`,
    );
  }
  const matches = matchesOutput(output, expected, options);
  const matchesUnstripped = !matches && wouldMatchUnstripped(output, expected, options);
  const pass = matches || (isNot && matchesUnstripped);

  return {
    pass,
    restsOnAbsence: pass === isInverse(expected),
    blindSpots: () => [
      disguisedText(`The ${channel}`, output, expected, options),
      killedChild(run),
    ],
    explain() {
      const { details = [], ...comparison } = compareOutput(output, expected, options);
      // A pattern has no diff, and one line does not show much of the output.
      const needsPreview = !isData(expected) && comparableText(output).includes('\n');
      return aboutRun(run, {
        ...comparison,
        details: [
          ...details,
          matchesUnstripped && EXECA_NOTE,
          needsPreview && preview(channel, output),
          channel === 'stdout' && preview('stderr', run.stderr),
        ],
      });
    },
  };
}

/** An execa result does not tell whether `stripFinalNewline` was off. In doubt, nothing passes. */
function wouldMatchUnstripped(
  { bytes, isStripped }: Output,
  expected: ExpectedOutput,
  options: OutputOptions,
): boolean {
  return isStripped === true && matchesOutput({ bytes }, expected, options);
}
