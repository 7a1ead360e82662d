import { defineConfig } from 'vitest/config';

// All the setup that a project needs is the `setupFiles` line.
export default defineConfig(({ mode }) => ({
  test: {
    setupFiles: ['expect-assertive/setup'],
    include: [mode === 'failures' ? 'failures.demo.js' : '**/*.test.js'],
  },
}));
