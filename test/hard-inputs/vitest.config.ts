import { defineConfig } from 'vitest/config';

// Each case takes seconds and a process of its own, so `npm test` leaves them out.
export default defineConfig({ test: { include: ['test/hard-inputs/*.test.ts'], testTimeout: 0 } });
