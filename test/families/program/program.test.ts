import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { execa, execaSync } from 'execa';
import { fromFile, run } from 'expect-assertive';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure, misuse } from '../../support/messages.js';
import { scratchFile, scratchFolder, sh } from '../../support/programs.js';
import { configureForTest } from '../../support/settings.js';

const printed = (stdout) => ({ exitCode: 0, stdout, stderr: '' });
const bytes = (text) => Buffer.from(text, 'latin1');
const crashed = await sh('echo half; echo "no such table" >&2; exit 2', { stdin: 'SELECT 1;\n' });

const RUNNERS = {
  run: (script) => sh(script),
  spawnSync: (script) => spawnSync('sh', ['-c', script]),
  'spawnSync with an encoding': (script) => spawnSync('sh', ['-c', script], { encoding: 'utf8' }),
  execa: (script) => execa('sh', ['-c', script]).catch((error) => error),
  'execa with bytes': (script) =>
    execaSync('sh', ['-c', script], { encoding: 'buffer', reject: false }),
  'execa with lines': (script) => execa('sh', ['-c', script], { lines: true, reject: false }),
};

describe.each(Object.entries(RUNNERS))('a result of %s', (_, start) => {
  test('is read', async () => {
    const result = await start('printf "a\\r\\né\\r\\n"; echo oops >&2; exit 3');
    expect(result).toExitWith(3);
    expect(result).not.toExitWith(0);
    expect(result).toHaveStdout('a\né');
    expect(result).toHaveStdout('a\r\né\r\n');
    expect(result).toHaveStdout(fromFile(scratchFile('\ufeffa\né\n')));
    expect(result).not.toHaveStdout('a');
    expect(result).not.toHaveStdout('a\né\n\n');
    expect(result).toHaveStderr(/^oops$/);
    expect(result).toHaveStderr(/oops\n/);
    expect(result).toHaveStderr(Buffer.from('oops\n'));
  });

  test('keeps an empty last line, and an empty channel', async () => {
    const result = await start('printf "a\\n\\n"');
    expect(result).toHaveStdout('a\n\n');
    expect(failure(() => expect(result).toHaveStdout('a\n'))).toContain('toHaveStdout');
    expect(result).toHaveStderr('');
    expect(result).not.toHaveStderr(/\s/);
  });

  test('that was killed passes nothing', async () => {
    passesNothing(await start('kill -KILL $$'), 'was killed by SIGKILL');
  });
});

function passesNothing(result, reason) {
  const calls = [
    ['toExitWith', 0],
    ['toHaveStdout', ''],
    ['toHaveStderr', /error/],
    ['toHaveOutputFiles', { out: '' }],
  ];
  for (const [matcher, expected] of calls) {
    expect(failure(() => expect(result)[matcher](expected))).toContain(reason);
    expect(failure(() => expect(result).not[matcher](expected))).toContain(reason);
    expect(result).not.toEqual(expect.not[matcher](expected));
  }
}

describe('a run that was cut short', () => {
  const options = { timeout: 20, reject: false };

  test('passes nothing', async () => {
    passesNothing(await run('sleep', ['60'], { timeout: 20 }), 'timed out after 20 ms');
    passesNothing(spawnSync('sleep', ['60'], options), 'timed out');
    passesNothing(await execa('sleep', ['60'], options), 'timed out');
    passesNothing(spawnSync('echo', ['long'], { maxBuffer: 2 }), 'maxBuffer');
    passesNothing(await execa('echo', ['long'], { maxBuffer: 2, reject: false }), 'maxBuffer');
    const cancelSignal = AbortSignal.abort();
    passesNothing(await execa('sleep', ['60'], { cancelSignal, reject: false }), 'cancelled');
  });

  test('shows what it wrote', async () => {
    const result = await sh('echo working; kill -TERM $$');
    expect(failure(() => expect(result).not.toExitWith(0))).toMatchSnapshot();
  });
});

describe('subjects', () => {
  test('an error of execFileSync, and a program that left its input unread', () => {
    expect(() => execFileSync('false')).toThrow(expect.toExitWith(1));
    expect(spawnSync('true', { input: Buffer.alloc(5_000_000) })).toExitWith(0);
  });

  test('that are no result are refused', () => {
    const response = { status: 200, headers: {}, body: '' };
    const running = { status: null, stdout: '' };
    const subjects = ['text', response, { stdout: '', stderr: '' }, running, spawn('true')];
    expect(subjects.map((subject) => misuse(subject, 'toExitWith', 0))).toMatchSnapshot();
  });

  test('that never started are refused', async () => {
    const subjects = [spawnSync('no-such'), await execa('no-such', ['a'], { reject: false })];
    expect(subjects.map((subject) => misuse(subject, 'toHaveStdout', ''))).toMatchSnapshot();
  });

  test('whose channel was not captured still have an exit code', async () => {
    const ignored = spawnSync('true', { stdio: 'ignore' });
    expect(ignored).toExitWith(0);
    expect(misuse(ignored, 'toHaveStdout', '')).toMatchSnapshot();
    expect(misuse(await execa('true', { buffer: false }), 'toHaveStderr', '')).toContain('stderr');
  });

  test('past the limit are refused', () => {
    configureForTest({ maxBodyBytes: 3 });
    expect(misuse(printed('four'), 'toHaveStdout', '')).toContain('limit of 3 bytes');
  });

  test("execa's stripFinalNewline: false passes neither way", async () => {
    const result = await execa('echo', ['a'], { stripFinalNewline: false });
    expect(failure(() => expect(result).toHaveStdout('a'))).toMatchSnapshot();
    expect(failure(() => expect(result).not.toHaveStdout('a'))).toContain('stripFinalNewline');
  });
});

describe('toExitWith', () => {
  test('fails', async () => {
    expect(failure(() => expect(crashed).toExitWith(0))).toMatchSnapshot();
    const sorted = await run('head', ['-n', '1'], { stdin: fromFile('LICENSE') });
    expect(failure(() => expect(sorted).not.toExitWith(0))).toContain('$ head -n 1 < LICENSE');
    expect(failure(() => expect(printed(bytes('\0'))).not.toExitWith(0))).toMatchSnapshot();
  });

  test.each([[undefined], ['0'], [-1], [256]])('refuses %j', (code) => {
    expect(misuse(crashed, 'toExitWith', code)).toMatchSnapshot();
  });
});

describe('toHaveStdout and toHaveStderr', () => {
  test('line ends, encoding and one final newline make no difference', () => {
    const lines = fc.array(fc.stringMatching(/^[a-cé ]{1,3}$/), { minLength: 1 });
    const style = fc.record({
      end: fc.constantFrom('\n', '\r\n'),
      hasFinal: fc.boolean(),
      encode: fc.constantFrom(
        (text) => text,
        (text) => `\ufeff${text}`,
        (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
        (text) => Buffer.from(text, 'latin1'),
      ),
    });
    const write = (all, { end, hasFinal, encode }) => encode(all.join(end) + (hasFinal ? end : ''));
    fc.assert(
      fc.property(lines, style, style, (all, left, right) => {
        const result = printed(write(all, left));
        expect(result).toHaveStdout(fromFile(scratchFile(write(all, right))));
        expect(result).toHaveStdout(write(all, { ...right, encode: String }));
        expect(result).not.toHaveStdout(write([...all, '', ''], { ...right, encode: String }));
        expect(result).not.toHaveStdout(`${all.join('\n')} `);
      }),
      { seed: 1, numRuns: 50 },
    );
  });

  test('a pattern sees the text with and without its final newline', () => {
    expect(printed('done\r\n')).toHaveStdout(expect.stringContaining('done\n'));
    expect(printed('done\n')).not.toHaveStdout(expect.not.stringContaining('done\n'));
    expect(printed('done\n')).not.toHaveStdout(expect.not.stringMatching(/e$/));
    expect(printed('done')).not.toHaveStdout(/\n/);
  });

  test('bytes and binary files are exact', () => {
    expect(printed('a\n')).not.toHaveStdout(bytes('a'));
    expect(printed('a')).not.toHaveStdout(bytes('a\n'));
    for (const [data, other] of [
      ['\x89PNG\r\n\x1a\n', '\x89PNG\n\x1a\n'],
      ['\0\n', '\0'],
      ['\xff\xfe\x00\xd8', '\xff\xfe\x01\xd8'],
    ]) {
      const file = fromFile(scratchFile(bytes(data)));
      expect(printed(bytes(data))).toHaveStdout(file);
      expect(printed(bytes(other))).not.toHaveStdout(file);
    }
  });

  test.each([
    ['a short text', crashed, 'whole'],
    ['lines', printed('one\ntwo \nthree\n'), 'one\ntwo\nthree\n'],
    ['a pattern', printed('one\ntwo\n'), /three/],
    ['bytes that hold text', printed('a\r\nb'), bytes('a\nb\n')],
    ['another encoding', printed('é'), bytes('é')],
    ['binary data', printed(bytes('\0\x01\x02')), bytes('\0\x01')],
  ])('fails on %s', (_, result, expected) => {
    expect(failure(() => expect(result).toHaveStdout(expected))).toMatchSnapshot();
  });

  test('names a file in the hint, and diffs its content', () => {
    const message = failure(() => expect(printed('')).toHaveStdout(fromFile('LICENSE')));
    expect(message).toMatch(/^expect\(received\).toHaveStdout\(fromFile\("LICENSE"\)\)[^]*- MIT/);
  });

  test('fails under .not', () => {
    expect(failure(() => expect(crashed).not.toHaveStderr(/table/))).toMatchSnapshot();
    expect(failure(() => expect(printed('a\n')).not.toHaveStdout(bytes('a\n')))).toMatchSnapshot();
  });

  test('refuses what is no text', () => {
    expect(misuse(crashed, 'toHaveStdout', 42)).toMatchSnapshot();
    expect(misuse(crashed, 'toHaveStderr')).toContain('undefined');
  });
});

describe('toHaveOutputFiles', async () => {
  const result = await sh('mkdir out; sort in > out/sorted.txt; echo 3 > count; : > empty', {
    files: { in: 'c\na\nb\n' },
  });

  test('passes', () => {
    expect(result).toHaveOutputFiles({
      './out/sorted.txt': fromFile(scratchFile('a\r\nb\r\nc')),
      count: /^\d$/,
      empty: '',
      in: expect.anything(),
    });
    expect(result).not.toHaveOutputFiles({ count: '4', missing: '', constructor: /^/ });
  });

  test('fails', async () => {
    const files = { 'out/sorted.txt': 'a\nB\nc', count: '4', 'out/sortd.txt': '', empty: '' };
    expect(failure(() => expect(result).toHaveOutputFiles(files))).toMatchSnapshot();
    expect(failure(() => expect(crashed).toHaveOutputFiles({ out: '' }))).toMatchSnapshot();
  });

  test('.not means none of them', () => {
    const files = { count: '3', missing: '' };
    expect(failure(() => expect(result).not.toHaveOutputFiles(files))).toMatchSnapshot();
  });

  test('what is no regular file is not read, and passes neither way', async () => {
    const odd = await sh('mkdir d; echo a > d/a; ln -s d/a link; ln -s d dir; mkfifo fifo');
    const files = { d: 'a', link: 'a', 'dir/a': 'a', fifo: 'a' };
    expect(failure(() => expect(odd).toHaveOutputFiles(files))).toMatchSnapshot();
    expect(failure(() => expect(odd).not.toHaveOutputFiles(files))).toContain('fifo is a pipe');
  });

  test('reads the working directory of execa, and of spawnSync when it is added', async () => {
    const cwd = scratchFolder();
    const written = await execa('sh', ['-c', 'echo a > a.txt; mkfifo fifo'], { cwd });
    expect(written).toHaveOutputFiles({ 'a.txt': 'a' });
    const files = { 'a.txt/b/c': '', fifo: '' };
    expect(failure(() => expect(written).toHaveOutputFiles(files))).toMatchSnapshot();

    const copied = spawnSync('cp', ['a.txt', 'b.txt'], { cwd });
    expect({ ...copied, cwd }).toHaveOutputFiles({ 'b.txt': 'a' });
    expect(misuse(copied, 'toHaveOutputFiles', { 'b.txt': 'a' })).toMatchSnapshot();
    expect(misuse({ ...copied, cwd: `${cwd}/x` }, 'toHaveOutputFiles', { a: '' })).toMatch('gone');
  });

  test.each([[{}], ['count'], [{ '../count': '3' }], [{ count: undefined }]])(
    'refuses %j',
    (files) => {
      expect(misuse(result, 'toHaveOutputFiles', files)).toMatchSnapshot();
    },
  );
});
