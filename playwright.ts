import { equals, iterableEquality } from '@jest/expect-utils';
import { expect as base, test } from '@playwright/test';
import { matchers } from './matchers/index.js';
import { connectPlaywright } from './src/core/runner/playwright.js';
import type { ExtendedExpect } from './types/playwright.js';

/**
 * Playwright Test's `expect`, with these matchers. It can be passed to `mergeExpects`.
 *
 * @example
 * await expect(await request.get('/me')).toHaveJsonPath('user.name', 'Ada');
 */
export const expect = connectPlaywright({ expect: base, test }, matchers, {
  equals,
  iterableEquality,
}) as ExtendedExpect;
