import {
  didYouMean,
  isInverse,
  joinSome,
  listing,
  plural,
  unlessVerbose,
  UsageError,
  type BlindSpot,
  type Detail,
  type Verdict,
} from '../../../core/index.js';
import { disguisedText, globAsPath, killedChild } from '../blind-spots.js';
import { aboutRun, preview, unfinished } from '../describe.js';
import type { OutputOptions } from '../leniency.js';
import {
  checkExpectedOutput,
  compareOutput,
  matchesOutput,
  type ExpectedOutput,
} from '../output.js';
import { checkFiles, normalPath } from '../paths.js';
import { readRun } from '../read.js';
import type { Entry, Folder } from '../types.js';

interface CheckedFile {
  path: string;
  expected: ExpectedOutput;
  entry: Entry | undefined;
  matches: boolean;
}

const MOST_COMPARISONS = 3;

export function checkExpectedFiles(files: Record<string, ExpectedOutput>): void {
  checkFiles(files, 'The files', checkExpectedOutput);
  if (Object.keys(files).length === 0) {
    throw new UsageError('No file is named, so there is nothing to check.');
  }
}

export function judgeOutputFiles(
  subject: unknown,
  files: Record<string, ExpectedOutput>,
  options: OutputOptions,
  isNot: boolean,
): Verdict {
  const run = readRun(subject);
  const cutShort = unfinished(run, isNot);
  if (cutShort) return cutShort;

  const { folder } = run;
  if (!folder) {
    throw new UsageError(
      'The result does not tell in which folder the program ran.\n' +
        'Use run(), or add the folder: expect({ ...result, cwd }).',
    );
  }
  const checked = Object.entries(files).map(([name, expected]): CheckedFile => {
    const path = normalPath(name);
    const entry = folder.find(path);
    const matches = typeof entry === 'object' && matchesOutput({ bytes: entry }, expected, options);
    return { path, expected, entry, matches };
  });
  // Under `.not` none may match, and what was not read might have.
  const wrong = checked.filter(({ entry, matches }) =>
    isNot ? matches || typeof entry === 'string' : !matches,
  );
  const deciding = wrong.length > 0 ? wrong : checked;
  const absences = deciding.filter(
    ({ entry, matches, expected }) => entry === undefined || matches === isInverse(expected),
  );

  return {
    restsOnAbsence: absences.length > 0,
    blindSpots: () => [...absences.map((file) => blindSpotOf(file, options)), killedChild(run)],
    pass: isNot ? wrong.length > 0 : wrong.length === 0,
    explain: () =>
      aboutRun(run, {
        expected: `${plural(checked.length, 'file')} with the given content`,
        expectedNot: 'no file with the given content',
        received: plural(checked.filter(({ matches }) => matches).length, 'such file'),
        details: [
          listing('Files:', wrong, (file) => problem(file, folder)),
          ...comparisons(wrong, options),
          listFolder(wrong, folder),
          preview('stderr', run.stderr),
        ],
      }),
  };
}

function blindSpotOf(file: CheckedFile, options: OutputOptions): BlindSpot | undefined {
  const { path, entry, expected } = file;
  if (typeof entry === 'object') return disguisedText(path, { bytes: entry }, expected, options);
  return entry === undefined ? globAsPath(path) : undefined;
}

function problem({ path, entry, matches }: CheckedFile, folder: Folder): string {
  if (matches) return `${path} is there, with that content`;
  if (typeof entry === 'string') return `${path} is ${entry}, so it was not read`;
  if (entry) return `${path} differs`;
  const advice = didYouMean(path, folder.filesNear(path));
  return advice ? `${path} is missing. ${advice}` : `${path} is missing`;
}

function comparisons(wrong: CheckedFile[], options: OutputOptions): (Detail | undefined | false)[] {
  return wrong
    .flatMap(({ entry, matches, ...file }) =>
      typeof entry === 'object' && !matches ? [{ ...file, bytes: entry }] : [],
    )
    .slice(0, unlessVerbose(MOST_COMPARISONS))
    .flatMap(({ path, expected, bytes }) => {
      const { details, ...sides } = compareOutput({ bytes }, expected, options);
      if (details) return [`${path}:`, ...details];
      return [`${path}:\n  Expected: ${sides.expected}\n  Received: ${sides.received}`];
    });
}

function listFolder(wrong: CheckedFile[], folder: Folder): string | undefined {
  const missing = wrong.find(({ entry }) => entry === undefined);
  if (!missing) return undefined;
  const names = folder.filesNear(missing.path).sort();
  return names.length > 0 ? `The folder holds: ${joinSome(names)}` : 'The folder holds no files.';
}
