import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainResponse } from '../../support/http.js';
import { failure, misuse, usageError } from '../../support/messages.js';

const users = { users: [{ name: 'Ada' }, { password: 'x', roles: [{ grants: [[{ key: 1 }]] }] }] };

test.each([
  [users, 'users.password'],
  [users, '$.users.password'],
  [users, 'users.roles.grants.key'],
  [users, 'users.*.roles.grants'],
  [users, '$.users[*].roles.grants'],
  [users.users, 'password'],
  [users, '/users/1/password'],
  [users, '#/users/password'],
  [users, '**.password'],
  [users, 'users.**.key'],
  [{ errors: { 'lines.0.name': ['Required'] } }, 'errors.lines.0.name'],
  [{ errors: { 'lines[0].name': ['Required'] } }, 'errors.lines[0].name[0]'],
  [{ 'a.b': { c: 1 }, a: {} }, 'a.b.c'],
  [{ password: 'x', token: 'y' }, ['password', 'token']],
  [{ password: 'x' }, ['password', 'token']],
  [{ log: '{"password":"x"}' }, '$..password'],
])('.not refuses a path that is misspelt for the data: %j %j', (data, path) => {
  const message = usageError(() => expect(data).not.toHaveJsonPath(path));
  expect(message.split('\n\n').at(-1)).toMatchSnapshot();
  usageError(() => expect(data).not.toHaveJsonPath(path, expect.anything()));
  failure(() => expect(data).toHaveJsonPath(path));
});

test.each([
  [users, 'users.token'],
  [users, 'users.0.password'],
  [users, 'password'],
  [users, '/users/token'],
  [users, '**.token'],
  [users, '$..token'],
  [{ user: { id: 1 } }, ['user', 'password']],
  [{ user: null }, ['user', 'password']],
  [{ a: { b: 1 } }, ['a.b']],
  [{ paths: { '/a': 1 } }, 'paths./b'],
])('.not passes where nothing shows a slip: %j %j', (data, path) => {
  expect(data).not.toHaveJsonPath(path);
});

test('a count of none does not pass on a misspelt path', () => {
  expect(usageError(() => expect(users).toHaveJsonCount('users.*.roles.grants', 0))).toContain(
    'Did you mean',
  );
  expect(users).toHaveJsonCount('users.*.token', 0);
});

test('whatever arrays lie on the way, a value is never ruled out by its keys', () => {
  const steps = fc.array(fc.record({ key: fc.constantFrom('a', 'b', 'a.b'), arrays: fc.nat(2) }), {
    minLength: 1,
    maxLength: 5,
  });
  const wrap = (value, arrays) => (arrays === 0 ? value : [null, wrap(value, arrays - 1)]);
  const property = fc.property(steps, (path) => {
    const data = path.reduceRight((inner, { key, arrays }) => wrap({ [key]: inner }, arrays), 1);
    expect(() => expect(data).not.toHaveJsonPath(path.map(({ key }) => key).join('.'))).toThrow();
  });
  fc.assert(property, { seed: 5 });
});

test('Boolean is no predicate', () => {
  expect(misuse({ active: 'no' }, 'toHaveJsonPath', 'active', Boolean)).toMatchSnapshot();
});

test('JSON Lines are the array of their records, and a bad one is named by its line', () => {
  const lines = (text) => plainResponse(200, { 'content-type': 'application/x-ndjson' }, text);
  expect(lines('{"id":9007199254740993}\n[1]\n')).toEqualJson([{ id: 9007199254740993n }, [1]]);
  expect(lines('')).toHaveJsonCount(0);
  expect(misuse(lines('{}\n\n{"id":\n'), 'toHaveJsonPath', '0')).toMatchSnapshot();
});
