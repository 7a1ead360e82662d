import { defineConfig } from 'vitest/config';

// These tests install packages and start whole test runs, so `npm test` leaves them out.
export default defineConfig({
  test: {
    include: ['test/consumers/*.test.ts'],
    globalSetup: ['test/consumers/pack.ts'],
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 900_000,
  },
});
