import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { configure, fromFile } from 'expect-assertive';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure, misuse, usageError } from '../../support/messages.js';
import { scratchFile, scratchFolder, sh } from '../../support/programs.js';

const printed = (stdout, stderr = '') => ({ exitCode: 0, stdout, stderr });
const wrote = (files) => ({ ...printed(''), cwd: scratchFolder(files) });

describe('the options of the output matchers', () => {
  const CASE = { ignoreCase: true };
  const SPACE = { ignoreWhitespace: true };
  const within = (tolerance) => ({ tolerance });

  test.each([
    ['Hello, ADA', 'hello, Ada', CASE],
    ['STRASSE ΟΔΟΣ', 'straße οδος', CASE],
    ['ERROR 7', /^error \d$/, CASE],
    ['an ERROR', expect.stringContaining('Error'), CASE],
    ['an ERROR', expect.stringMatching('error$'), CASE],
    ['  1\t2 \r\n\n3\n\n', '1 2 3', SPACE],
    [' a \n b ', /^a b$/, SPACE],
    ['x a \n b', expect.stringContaining('a  b'), SPACE],
    ['pi is 3.1416.', 'pi is 3.14.', within(0.01)],
    ['1.1', '1', within(0.1)],
    ['x=-0.001,y=1e3', 'x=0.001,y=1000.0', within(0.002)],
    ['took .5ms', 'took +0.50ms', within(0)],
    ['1.00000001E-7', '1e-7', within(1e-15)],
    ['SUM:  2.001\n\n', 'sum: 2', { ...CASE, ...SPACE, tolerance: 0.01 }],
  ])('%j is %s with %j, and only with it', (output, expected, options) => {
    expect(printed(output)).toHaveStdout(expected, options);
    expect(printed('', output)).toHaveStderr(expected, options);
    expect(wrote({ out: output })).toHaveOutputFiles({ out: expected }, options);
    expect(printed(output)).not.toHaveStdout(expected);
  });

  test.each([
    ['a  b', 'A B', CASE],
    ['12', '1 2', SPACE],
    ['a', 'A', { ...SPACE, ignoreCase: false }],
    ['1.11', '1', within(0.1)],
    ['-1', '1', within(1)],
    ['1 2', '1', within(9)],
    ['1 kg', '1 g', within(9)],
    ['NaN', '0', within(9)],
    ['item2', 'item1', within(9)],
    ['1.2.4', '1.2.3', within(9)],
    ['3,05', '3,5', within(0.1)],
    ['9007199254740993', '9007199254740992', within(0.5)],
    ['1e999', '2e999', within(1)],
    ['an ERROR', expect.not.stringContaining('error'), CASE],
    ['an  error', expect.not.stringMatching(/an error/), SPACE],
  ])('%j is not %s with %j', (output, expected, options) => {
    expect(printed(output)).not.toHaveStdout(expected, options);
    expect(wrote({ out: output })).not.toHaveOutputFiles({ out: expected }, options);
  });

  test('the tolerance is exact at its edge', () => {
    const cents = fc.integer({ min: -1e6, max: 1e6 });
    const property = fc.property(
      cents,
      fc.integer({ min: -9, max: 9 }),
      fc.nat(9),
      (a, by, most) => {
        const line = (amount) => `total: ${(amount / 100).toFixed(2)} EUR`;
        const assertion = expect(printed(line(a + by)));
        (Math.abs(by) <= most ? assertion : assertion.not).toHaveStdout(
          line(a),
          within(most / 100),
        );
      },
    );
    fc.assert(property, { seed: 17 });
  });

  test('a file can be the expectation, and each file takes the options that it can', () => {
    const expected = fromFile(scratchFile('Mean 2.5\r\n'));
    const files = { mean: expected, log: /done/, raw: Buffer.from('A') };
    const options = { ...CASE, tolerance: 0.1 };
    expect(wrote({ mean: 'mean 2.49', log: 'DONE', raw: 'A' })).toHaveOutputFiles(files, options);
    expect(wrote({ raw: 'a' })).not.toHaveOutputFiles(files, options);
  });

  test('a diff marks only the lines whose difference counts', () => {
    const output = 'MEAN  2.501\n\nextra\nMax 9.5\nmin 1.001';
    const expected = 'mean 2.5\nmax 9\nmin 1';
    const options = { ...CASE, ...SPACE, tolerance: 0.01 };
    const messages = [
      failure(() => expect(printed(output)).toHaveStdout(expected, options)),
      failure(() => expect(wrote({ out: output })).toHaveOutputFiles({ out: expected }, options)),
      failure(() => expect(printed('', 'OK 1.0')).not.toHaveStderr('ok 1', options)),
    ];
    expect(messages.join('\n\n=====\n\n')).toMatchSnapshot();
  });

  test.each([
    ['a', { tolerance: -1 }],
    ['a', { tolerance: Infinity }],
    ['a', { ignorecase: true }],
    [/3\.14/, within(0.1)],
    [Buffer.from('a'), CASE],
    [expect.any(String), SPACE],
  ])('refuses %s with %j', (expected, options) => {
    expect(misuse(printed('a'), 'toHaveStdout', expected, options)).toMatchSnapshot();
    misuse(wrote({ a: 'a' }), 'toHaveOutputFiles', { a: expected }, options);
  });
});

describe('what could hide from a program matcher', () => {
  const coloured = '\x1b[31merror\x1b[0m: disk full';

  test('colour codes inside the text', () => {
    const result = printed(coloured);
    expect(usageError(() => expect(result).not.toHaveStdout(/error: disk/))).toMatchSnapshot();
    expect(failure(() => expect(result).toHaveStdout('error: disk full'))).toContain(
      'colour codes',
    );
    const inverse = expect.not.stringContaining('error: disk');
    expect(usageError(() => expect(result).toHaveStdout(inverse))).toContain('colour codes');
    expect(
      usageError(() => expect(wrote({ log: coloured })).toHaveOutputFiles({ log: inverse })),
    ).toContain('log has that text');

    expect(result).not.toHaveStdout(/warning/);
    expect(result).toHaveStdout(coloured);
    expect(result).toHaveStdout(expect.not.stringContaining('warning'));
  });

  test('output in a charset that is only guessed', () => {
    const result = printed(Buffer.from([0xee, 0xf8, 0xe8, 0xe1, 0xea, 0xe0]));
    expect(usageError(() => expect(result).not.toHaveStdout(/ошибка/))).toMatchSnapshot();
    expect(result).not.toHaveStdout(/error/);

    const before = configure({ fallbackCharset: 'windows-1251' });
    expect(result).toHaveStdout('ошибка');
    configure(before);
  });

  test('UTF-16 without a byte-order mark', () => {
    const result = wrote({ log: Buffer.from('an error', 'utf16le') });
    expect(
      usageError(() => expect(result).not.toHaveOutputFiles({ log: /error/ })),
    ).toMatchSnapshot();
    expect(result).not.toHaveOutputFiles({ log: /warning/ });
  });

  test('a child that was killed before it wrote', async () => {
    const result = await sh('(sleep 20; echo late) & echo early');
    expect(result).toHaveStdout('early');
    expect(usageError(() => expect(result).not.toHaveStdout(/late/))).toMatchSnapshot();
    expect(usageError(() => expect(result).not.toHaveOutputFiles({ late: /./ }))).toContain(
      'left a child',
    );
    expect(await sh('sleep 20 >/dev/null 2>&1 & echo early')).not.toHaveStdout(/late/);
  });

  test('a glob in place of a name', () => {
    const files = { '*.tmp': expect.anything() };
    expect(
      usageError(() => expect(wrote({ 'a.tmp': '' })).not.toHaveOutputFiles(files)),
    ).toMatchSnapshot();
  });

  test('a link that leads nowhere', () => {
    const result = wrote({});
    symlinkSync('nowhere', join(result.cwd, 'lock'));
    expect(
      failure(() => expect(result).not.toHaveOutputFiles({ lock: expect.anything() })),
    ).toContain('lock is a symbolic link that leads nowhere');
  });
});
