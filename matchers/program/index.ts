import { checkThat, defineMatchers, type Implementation } from '../../src/core/index.js';
import {
  checkExpectedFiles,
  checkExpectedOutput,
  checkOutputOptions,
  judgeChannel,
  judgeExit,
  judgeOutputFiles,
  type ExpectedOutput,
  type OutputOptions,
} from '../../src/families/program/index.js';

export interface ProgramMatchers<R> {
  /**
   * The program ended by itself, with that exit code. As with every program matcher, a run that
   * timed out or was killed fails, also under `.not`.
   *
   * @example
   * expect(await run('git', ['--version'])).toExitWith(0);
   */
  toExitWith(code: number): R;
  /**
   * The whole standard output matches. In text, CRLF, a byte-order mark and one final newline make
   * no difference; bytes are compared exactly.
   *
   * @example
   * expect(await run('sort', [], { stdin: 'b\na\n' })).toHaveStdout('a\nb');
   * expect(result).toHaveStdout(fromFile('cases/1.out'), { ignoreWhitespace: true, tolerance: 0.01 });
   */
  toHaveStdout(expected: ExpectedOutput, options?: OutputOptions): R;
  /**
   * The whole standard error matches, compared as in `toHaveStdout`.
   *
   * @example
   * expect(result).toHaveStderr('');
   * expect(result).not.toHaveStderr(/deprecated/);
   */
  toHaveStderr(expected: ExpectedOutput, options?: OutputOptions): R;
  /**
   * The program's folder holds these files, compared as in `toHaveStdout`; it may hold others.
   * Under `.not`, none of them is there with that content.
   *
   * @example
   * expect(result).toHaveOutputFiles({ 'out/sum.txt': '42', 'out/log.txt': /done/ });
   * expect(result).not.toHaveOutputFiles({ 'tmp.lock': expect.anything() });
   */
  toHaveOutputFiles(files: Record<string, ExpectedOutput>, options?: OutputOptions): R;
}

// POSIX keeps 8 bits of an exit code, so `.not.toExitWith(-1)` could never fail.
const HIGHEST_CODE = process.platform === 'win32' ? 2 ** 32 - 1 : 255;

const checkExitCode = checkThat(
  `a whole number from 0 to ${HIGHEST_CODE}`,
  (code) => typeof code === 'number' && Number.isInteger(code) && code >= 0 && code <= HIGHEST_CODE,
);

export const matchers = defineMatchers<ProgramMatchers<void>>({
  toExitWith({ isNot }, subject, code) {
    checkExitCode(code, 'The exit code');
    return judgeExit(subject, code, isNot);
  },

  toHaveStdout: channelMatcher('stdout'),
  toHaveStderr: channelMatcher('stderr'),

  toHaveOutputFiles({ isNot }, subject, files, options) {
    checkExpectedFiles(files);
    checkOutputOptions(options, Object.values(files));
    return judgeOutputFiles(subject, files, options ?? {}, isNot);
  },
});

function channelMatcher(
  channel: 'stdout' | 'stderr',
): Implementation<[ExpectedOutput, OutputOptions?]> {
  return ({ isNot }, subject, expected, options) => {
    checkExpectedOutput(expected, 'The expected output');
    checkOutputOptions(options, [expected]);
    return judgeChannel(subject, channel, expected, options ?? {}, isNot);
  };
}
