import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.js';

export default defineConfig((environment) => {
  const config = base(environment);
  return {
    ...config,
    test: {
      ...config.test,
      include: ['test/servers/*.test.ts'],
      exclude: [],
      passWithNoTests: false,
      // Away from UTC, where a mix-up of zones would not show.
      env: { ...config.test.env, TZ: 'Asia/Kolkata' },
    },
  };
});
