import assert from 'node:assert';
import { anyOf, atLeast, expectThat, grade, run } from 'expect-assertive';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure, misuse, usageError } from '../../support/messages.js';
import '../../support/probe.js';
import { configureForTest } from '../../support/settings.js';

const passes = (message, more) => ({ message, check: () => true, ...more });
const fails = (message, more) => ({ message, check: () => false, ...more });
const statuses = async (items) => (await grade('subject', items)).items.map((item) => item.status);
const gradeOne = async (subject, check) =>
  (await grade(subject, [{ message: 'Item', check }])).items[0];

const created = { status: 201, headers: { location: '/users/1' }, body: '' };
const broken = { status: 200, headers: { 'content-type': 'text/plain' }, body: 'ok' };
const checklist = [
  { message: 'It succeeds', check: (response) => response.toBeOk(), crucial: true },
  {
    message: { en: 'It says where the user is', nl: 'Het zegt waar de gebruiker is' },
    check: (response) => response.toHaveHeader('location'),
    followUps: [
      { message: 'That is under /users', check: (it) => it.toHaveHeader('location', /^\/users/) },
    ],
  },
  {
    message: 'It has no body',
    check: (response) => response.toHaveProperty('status'),
    followUps: [{ message: 'None at all', check: (it) => it.toHaveProperty('body', '') }],
  },
];

describe('grade', () => {
  test('evaluates every item', async () => {
    expect(await grade(broken, checklist)).toMatchSnapshot();
    expect(await grade(created, checklist)).toMatchObject({ passed: true });
  });

  test('leaves the items as they are, so a list gives the same results again', async () => {
    const freeze = (items = []) =>
      Object.freeze(
        items.map((item) => Object.freeze({ ...item, followUps: freeze(item.followUps) })),
      );
    const items = freeze(checklist);
    const first = [await grade(broken, items), await grade(created, items)];
    expect(await Promise.all([grade(broken, items), grade(created, items)])).toEqual(first);
  });

  test('a crucial follow-up skips all the rest', async () => {
    const followUps = [fails('b', { crucial: true }), passes('c')];
    const items = [passes('a', { followUps }), passes('d')];
    expect(await statuses(items)).toEqual(['passed', 'failed', 'skipped', 'skipped']);
  });

  test('an item runs unless its parent did not pass or a crucial one failed', async () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.array(
        fc.record({
          ok: fc.boolean(),
          crucial: fc.integer({ min: 0, max: 4 }).map((roll) => roll === 0),
          waits: fc.boolean(),
          below: fc.oneof({ maxDepth: 3 }, fc.constant([]), tie('tree')),
        }),
        { minLength: 1, maxLength: 3 },
      ),
    }));
    await fc.assert(
      fc.asyncProperty(tree, async (nodes) => {
        const expected = [];
        let isStopped = false;
        const toItems = (list, mayRun) =>
          list.map(({ ok, crucial, waits, below }) => {
            const runs = mayRun && !isStopped;
            expected.push(runs ? (ok ? 'passed' : 'failed') : 'skipped');
            isStopped ||= runs && !ok && crucial;
            const check = () => (runs ? (waits ? Promise.resolve(ok) : ok) : undefined.skipped);
            return { message: 'Item', check, crucial, followUps: toItems(below, runs && ok) };
          });
        expect(await statuses(toItems(nodes, true))).toEqual(expected);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test.each([
    ['nl-BE', { en: 'en', nl: 'nl', 'nl-BE': 'nl-BE' }, 'nl-BE'],
    ['NL_be', { en: 'en', 'nl-BE': 'nl-BE' }, 'nl-BE'],
    ['nl-BE', { en: 'en', nl: 'nl' }, 'nl'],
    ['nl-BE', { fr: 'fr', en: 'en' }, 'en'],
    [undefined, { fr: 'fr', en: 'en' }, 'en'],
    ['constructor', { fr: 'fr', de: 'de' }, 'fr'],
    ['nl', 'any', 'any'],
  ])('language %s picks from %j', async (language, message, picked) => {
    const { items } = await grade('subject', [passes(message)], { language });
    expect(items[0].message).toBe(picked);
  });

  test('takes a chain for its subject, but no promise', async () => {
    expect(await gradeOne(expectThat(1), (it) => it.toBe(1))).toMatchObject({ status: 'passed' });
    expect(await usageError(() => grade(Promise.resolve(1), checklist))).toMatchSnapshot();
  });
});

describe('a check', () => {
  test.each([
    ['a link', (it) => it.toBe(1)],
    ['a link that is not returned', (it) => void it.toBe(1)],
    ['a plain expect', (it) => void expect(it.value).toBe(1)],
    ['a boolean', (it) => it.value === 1],
    ['a promise of a boolean', async (it) => it.value === 1],
    ['node:assert', (it) => assert.equal(it.value, 1) ?? true],
  ])('can be %s', async (_, check) => {
    expect(await gradeOne(1, check)).toEqual({ message: 'Item', status: 'passed' });
    expect(await gradeOne(2, check)).toMatchObject({
      status: 'failed',
      detail: expect.any(String),
    });
  });

  test.each([
    ['nothing', () => {}],
    ['its chain', (it) => it],
    ['a forgotten answer', async (it) => void it.value.includes('a')],
    ['a value', (it) => it.value.match(/a/)],
  ])('that gives %s is refused', async (_, check) => {
    expect(await usageError(() => gradeOne('a', check))).toContain('"Item" asserts nothing');
  });

  test.each([
    ['UsageError', (it) => it.toHaveHeader('no name')],
    ['UsageError', (it) => it.toBeOkay()],
    ['UsageError', (it) => it.toBeOk],
    ['TypeError', (it) => it.value.missing.length > 0],
    ['TypeError', async (it) => it.value.missing()],
    ['ReferenceError', (it) => it.toBe(undeclared)],
  ])("throws its author's %s", async (name, check) => {
    await expect(gradeOne(created, check)).rejects.toMatchObject({ name });
    await expect(
      gradeOne(
        created,
        anyOf(() => true, check),
      ),
    ).rejects.toMatchObject({ name });
  });

  test('grades what a broken subject causes', async () => {
    const detail = async (subject, check) => (await gradeOne(subject, check)).detail;
    expect(await detail('{', (it) => JSON.parse(it.value).ok)).toContain('JSON');
    expect(await detail('{', (it) => it.not.toHaveJsonPath('id'))).toContain('JSON');
    expect(await detail('{}', (it) => it.toHaveJsonScope('user', () => true))).toContain('user');
    expect(await detail('3', (it) => it.toBeGreaterThan(1))).toContain('must be number');
    expect(await detail(3, (it) => it.toMatch(/3/))).toContain('a string');
    expect(await detail([], (it) => it.each().toBe(1))).toContain('at least 1 item');

    configureForTest({ maxBodyBytes: 3 });
    expect(await detail('four', (it) => it.not.toProbeBody(''))).toContain('limit of 3 bytes');
    const prints = async (it) => expect(await run(it.value)).toHaveStdout('y');
    expect(await detail('yes', prints)).toContain('limit of 3 bytes');
  });

  test('gives a detail without colours', async () => {
    const { detail } = await gradeOne(1, () => assert.fail('\u001b[31mred\u001b[39m'));
    expect(detail).toBe('red');
  });
});

describe('anyOf and atLeast', () => {
  const has = (word) => (text) => text.toContain(word);
  const waits = (word) => async (text) => text.toContain(word);

  test.each([
    [anyOf(has('x'), has('a')), 'passed'],
    [anyOf([has('x'), has('y')]), 'failed'],
    [atLeast(2, has('a'), has('x'), waits('b')), 'passed'],
    [atLeast(2, [waits('a'), waits('x'), () => false]), 'failed'],
    [atLeast(2, anyOf(has('x'), has('a')), has('b')), 'passed'],
  ])('combine checks (%#)', async (check, status) => {
    expect(await gradeOne('abc', check)).toMatchObject({ status });
  });

  test('work on a scope', () => {
    const isId = anyOf(
      (id) => id.toBe(1),
      (id) => id.toBe('1'),
    );
    expect({ id: '1' }).toHaveJsonScope('id', isId);
    expect(failure(() => expect({ id: 2 }).toHaveJsonScope('id', isId))).toMatchSnapshot();
  });

  test('say how each check went', async () => {
    const status = (code) => (response) => response.toHaveStatus(code);
    const check = atLeast(
      2,
      status(201),
      anyOf(status(204), () => false),
      status(200),
    );
    expect((await gradeOne(created, check)).detail).toMatchSnapshot();
  });

  test('refuse what cannot be combined', async () => {
    const calls = [
      () => anyOf(),
      () => anyOf(has('a'), passes('b')),
      () => atLeast(0, has('a')),
      () => atLeast(2, has('a')),
      () =>
        gradeOne(
          'a',
          anyOf(has('a'), () => {}),
        ),
      () => gradeOne('a', () => anyOf(has('a'))),
    ];
    expect(await Promise.all(calls.map(usageError))).toMatchSnapshot();
  });
});

describe('toPassChecklist', () => {
  test('is synchronous when every check is', () => {
    const either = { message: 'Either', check: anyOf(checklist[0].check, () => false) };
    expect(expect(created).toPassChecklist([...checklist, either])?.then).toBeUndefined();
    expect(broken).not.toPassChecklist(checklist);
  });

  test('waits when a check does', async () => {
    const items = [{ message: 'Body', check: (response) => response.toProbeBody('a') }];
    await expect(new Response('a')).toPassChecklist(items);
    await expect(new Response('b')).not.toPassChecklist(items);
    expect(await failure(() => expect(new Response('b')).toPassChecklist(items))).toMatchSnapshot();
  });

  test('fails', () => {
    const options = { language: 'nl' };
    expect(failure(() => expect(broken).toPassChecklist(checklist, options))).toMatchSnapshot();
    expect(failure(() => expect(created).not.toPassChecklist(checklist))).toMatchSnapshot();
  });

  test('shows every item, and shortens the details first', () => {
    const check = (text) => text.toProbeBody('a\nb\nc\n'.repeat(5));
    const lines = (count) => {
      const items = Array.from({ length: count }, (_, n) => ({ message: `Item ${n}`, check }));
      return failure(() => expect('x\ny\nz\n'.repeat(5)).toPassChecklist(items)).split('\n');
    };
    expect(lines(5).join('\n')).toMatchSnapshot();
    expect(lines(10).length).toBeLessThanOrEqual(40);
    expect(lines(100).filter((line) => line.startsWith('✗ Item'))).toHaveLength(100);
  });

  const circular = passes('Again');
  circular.followUps = [circular];

  test.each([
    ['an empty list', []],
    ['one item', passes('a')],
    ['a bare check', [() => true]],
    ['a misspelt key', [passes('a', { followups: [] })]],
    ['no message', [{ check: () => true }]],
    ['an empty translation', [passes({ en: 'a', nl: '' })]],
    ['a bad follow-up that would be skipped', [fails('a', { followUps: [{ message: 'b' }] })]],
    ['one follow-up', [passes('a', { followUps: passes('b') })]],
    ['a word for crucial', [passes('a', { crucial: 'no' })]],
    ['a circle', [circular]],
    ['an empty check', [{ message: 'a', check() {} }]],
    ['an unknown option', [passes('a')], { lang: 'nl' }],
  ])('refuses %s', (_, ...args) => {
    expect(misuse('subject', 'toPassChecklist', ...args)).toMatchSnapshot();
  });
});

describe('the option success', () => {
  const items = [{ message: 'It is one', check: (number) => number.toBe(1) }];
  const success = { en: 'Well done', nl: 'Goed zo' };

  test('is in the grade, in its language, only when every item passed', async () => {
    expect((await grade(1, items, { success: 'Yes' })).success).toBe('Yes');
    expect((await grade(1, items, { success })).success).toBe('Well done');
    expect((await grade(1, items, { success, language: 'nl-BE' })).success).toBe('Goed zo');
    expect(await grade(2, items, { success })).not.toHaveProperty('success');
    expect(await grade(1, items)).not.toHaveProperty('success');
  });

  test.each(['', {}, { en: 7 }])('cannot be %j, whatever the grade', async (wrong) => {
    await expect(grade(2, items, { success: wrong })).rejects.toThrow(
      'The option "success" must be a text, or texts by language',
    );
  });
});
