import { expect, test } from 'vitest';
import { TestGroup } from '../../../src/core/runner/test-group.js';

test('overlapping tests share a name, and end with the last of them', () => {
  const group = new TestGroup();
  expect(group.name).toBeUndefined();

  group.join('parent');
  const { name } = group;
  group.join('child');
  expect(group.leave(['child'])).toBeUndefined();
  expect(group.name).toBe(name);
  expect(group.leave(['parent'])).toBe(name);
  expect(group.name).toBeUndefined();

  group.join('next');
  expect(group.name).not.toBe(name);
});

test('a group ends only once', () => {
  const group = new TestGroup();
  group.join('test');
  expect(group.leave(['test'])).toBeDefined();
  expect(group.leave(['test'])).toBeUndefined();
});
