// The engine's tests, as run.ts runs them.
import { defineConfig, mergeConfig } from 'vitest/config';
import usual from '../../vitest.config.ts';

export default defineConfig(() =>
  mergeConfig(usual({ mode: 'test' }), {
    test: {
      include: ['test/runtimes/*.check.ts'],
      // These choose their runtime themselves.
      exclude: ['test/e2e/**', 'test/launcher/{starting,desktop}.test.ts'],
      setupFiles: ['test/runtimes/setup.ts'],
    },
  }),
);
