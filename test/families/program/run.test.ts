import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fromFile, run } from 'expect-assertive';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { failure, usageError } from '../../support/messages.js';
import { scratchFile, scratchFolder, sh } from '../../support/programs.js';
import { configureForTest } from '../../support/settings.js';

/** A killed process that nobody has reaped is still listed, as a zombie. */
function isRunning(pid) {
  const { stdout } = spawnSync('ps', ['-o', 'stat=', '-p', pid.trim()], { encoding: 'utf8' });
  return /^\s*[^Z\s]/.test(stdout);
}

describe('inputs', () => {
  test('the result is plain data', async () => {
    const script = 'cat - in/a.txt; printf "warn\\r\\n" >&2; printf x > __proto__; exit 3';
    expect(await sh(script, { stdin: 'é\n', files: { 'in/a.txt': 'a' } })).toEqual({
      command: `sh -c '${script}'`,
      exitCode: 3,
      signal: null,
      timedOut: false,
      stdout: 'é\na',
      stderr: 'warn\r\n',
      files: { 'in/a.txt': Buffer.from('a'), ['__proto__']: Buffer.from('x') },
    });
  });

  test('reach the program byte for byte, inline or from a file', async () => {
    const bytes = Buffer.from('\xef\xbb\xbfa\r\n\x00\xff', 'latin1');
    const file = fromFile(pathToFileURL(scratchFile(bytes)));
    const files = { a: file, b: new Uint8Array(bytes), 'c\\d': 'x\r\n' };
    const result = await run('cat', ['-', 'a', 'b', 'c/d'], { stdin: file, files });
    expect(result).toHaveStdout(Buffer.concat([bytes, bytes, bytes, Buffer.from('x\r\n')]));
  });

  test('an argument or a variable can come from a file', async () => {
    const word = fromFile(scratchFile('a b'));
    const result = await run('sh', ['-c', 'echo "$0|$WORD"', word], { env: { WORD: word } });
    expect(result).toHaveStdout('a b|a b');
  });

  test('arguments stay text, and the command that is shown passes the same ones', async () => {
    const piece = fc.constantFrom(...' \'"\\$`;*~#!(|&\n\téa', '$HOME', '$(echo x)');
    const args = fc.array(fc.string({ unit: piece }), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(args, async (words) => {
        const { stdout, command } = await run('printf', ['<%s>', ...words]);
        expect(stdout).toBe(words.map((word) => `<${word}>`).join(''));
        expect(await run('bash', ['--norc', '-c', command])).toHaveStdout(Buffer.from(stdout));
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  test('stdin is empty by default, and need not be read', async () => {
    expect(await run('cat')).toHaveStdout('');
    expect(await run('true', { stdin: Buffer.alloc(5_000_000) })).toExitWith(0);
  });

  test('env adds to the environment, and is never shown', async () => {
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv('KEPT', 'kept').stubEnv('GONE', 'here').stubEnv('FORCE_COLOR', '1');
    const env = { TOKEN: 'hunter2', GONE: undefined };
    const result = await sh('echo $KEPT ${#TOKEN} ${GONE-unset} ${FORCE_COLOR-unset}', { env });
    expect(result).toHaveStdout('kept 7 unset unset');
    expect(failure(() => expect(result).toExitWith(1))).not.toContain('hunter2');
    expect(await sh('echo $FORCE_COLOR', { env: process.env })).toHaveStdout('1');
  });

  test('a relative command is one of the files, or else starts from the project', async () => {
    const script = scratchFile('#!/bin/sh\necho project');
    chmodSync(script, 0o755);
    expect(await run(relative('.', script))).toHaveStdout('project');
    const files = { 'bin/tool': '#!/bin/sh\necho given' };
    expect(await run('./bin/tool', { files })).toHaveStdout('given');
  });

  test.each(['../x', 'a/../../x', '..\\x', '/x', 'C:\\x', 'C:x', '', '.', 'a/..', 'a/', 'a\0'])(
    'the path %j is refused',
    async (path) => {
      const message = await usageError(() => run('true', { files: { [path]: '' } }));
      expect(message).toContain("inside the program's folder");
    },
  );

  test.each([
    ['no command', ['']],
    ['a missing command', ['no-such-program']],
    ['a command line', ['echo hi']],
    ['a folder as the command', ['/']],
    ['a command below a file', ['/dev/null/x']],
    ['arguments as a string', ['echo', 'hi']],
    ['a number as an argument', ['echo', ['a', 1]]],
    ['NUL in a variable', ['true', { env: { KEY: 'a\0' } }]],
    ['an unknown option', ['cat', [], { input: 'a' }]],
    ['a list of files', ['true', { files: ['a'] }]],
    ['data as a file', ['true', { files: { 'a.json': {} } }]],
    ['one file twice', ['true', { files: { a: '', './a': '' } }]],
    ['a file as a folder', ['true', { files: { a: '', 'a/b': '' } }]],
  ])('refuses %s', async (_, args) => {
    expect(await usageError(() => run(...args))).toMatchSnapshot();
  });
});

describe('the end of a run', () => {
  test('a time-out kills the program and its children, also under fake timers', async () => {
    vi.useFakeTimers();
    const script = 'trap "" TERM; sleep 60 & echo $!; wait';
    const result = await sh(script, { timeout: 500 }).finally(() => vi.useRealTimers());
    expect(result).toMatchObject({ timedOut: true, exitCode: null, signal: 'SIGKILL' });
    expect(result.stdout).toMatch(/^\d+\n$/);
    await expect.poll(() => isRunning(result.stdout)).toBe(false);
  });

  test('the time limit is configurable', async () => {
    configureForTest({ timeout: 20 });
    expect(await run('sleep', ['60'])).toMatchObject({ timedOut: true });
  });

  test.each(['sleep 60', 'sleep 60 >&- 2>&-'])('%s does not outlive its parent', async (child) => {
    const result = await sh(`${child} & echo $!`);
    expect(result).toExitWith(0);
    await expect.poll(() => isRunning(result.stdout)).toBe(false);
  });

  test('a child that leaves the group and holds the pipes is not waited for', async () => {
    const script = `const options = { detached: true, stdio: 'inherit' };
      const child = require('node:child_process').spawn('sleep', ['60'], options);
      child.unref();
      console.log(child.pid);`;
    const result = await run(process.execPath, ['-e', script]);
    expect(result).toHaveStdout(/^[1-9]\d*$/);
    process.kill(Number(result.stdout));
    expect(result).toExitWith(0);
  });

  describe('a test that ends first', () => {
    let pending;
    test('starts a program', () => {
      pending = run('sleep', ['60'], { timeout: 60_000 });
    });
    test('has had it killed', async () => {
      expect(await pending).toMatchObject({ signal: 'SIGKILL', timedOut: false });
    });
  });

  test.each([
    ['stdout', 'yes'],
    ['stderr', 'yes >&2'],
    ['files', 'head -c 600 /dev/zero | tee a > b'],
  ])('%s past the limit is refused', async (_, script) => {
    configureForTest({ maxBodyBytes: 1024 });
    expect(await usageError(() => sh(script))).toMatchSnapshot();
  });

  test('output at the limit is read, and input files do not count', async () => {
    configureForTest({ maxBodyBytes: 1024 });
    const full = 'x'.repeat(1024);
    const result = await sh('tee out < in', { files: { in: full } });
    expect(result).toHaveStdout(full);
    expect(result).toHaveOutputFiles({ in: full, out: full });
  });

  test('the folder is removed, whatever happened', async () => {
    const temporary = scratchFolder();
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv('TMPDIR', temporary);
    configureForTest({ maxBodyBytes: 1024 });

    expect((await run('pwd')).stdout).toContain(temporary);
    await sh('mkdir -p a/b; touch a/b/c; chmod 0 a/b/c a/b a .');
    await sh('rmdir "$PWD"');
    await sh('name=$(printf "\\377"); mkdir $name; touch $name/a a$name');
    await sh('sleep 60', { timeout: 20 });
    await usageError(() => run('yes'));
    await usageError(() => run('no-such-program'));
    await usageError(() => run('true', { files: { a: '', 'a/b': '' } }));
    expect(readdirSync(temporary)).toEqual([]);
  });

  test('what a link leads to is neither read, changed nor removed', async () => {
    const outside = scratchFolder({ kept: 'kept' });
    chmodSync(outside, 0o755);
    const env = { OUTSIDE: outside };
    for (const script of [
      'ln -s "$OUTSIDE" folder; ln -s "$OUTSIDE/kept" file',
      'here=$PWD; rmdir "$here"; ln -s "$OUTSIDE" "$here"',
    ]) {
      const result = await sh(`pwd; ${script}`, { env });
      expect(result).toExitWith(0);
      expect(result.files).toEqual({});
      expect(existsSync(result.stdout.trim())).toBe(false);
    }
    expect(readFileSync(join(outside, 'kept'), 'utf8')).toBe('kept');
    expect(statSync(outside).mode & 0o777).toBe(0o755);
  });
});

describe('fromFile', () => {
  test('is an asymmetric matcher for other matchers', () => {
    const file = fromFile(scratchFile('a\r\n'));
    expect({ text: 'a', bytes: Buffer.from('a\n') }).toEqual({ text: file, bytes: file });
    expect('b').not.toEqual(file);
    expect(['a']).not.toEqual(file);
  });

  test('refuses what it cannot read', () => {
    const refusal = (path) => usageError(() => fromFile(path)).replace(process.cwd(), '<project>');
    expect(['nowhere.txt', 'docs', undefined, new URL('data:,a')].map(refusal)).toMatchSnapshot();
    configureForTest({ maxBodyBytes: 10 });
    expect(refusal('LICENSE')).toMatchSnapshot();
  });
});
