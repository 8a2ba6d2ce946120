import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    setupFiles: ['test/support/setup.ts'],
    include: [mode === 'wine' ? 'test/**/*.wine.ts' : 'test/**/*.test.ts'],
    // Many tests run real compilers, on machines that may be busy.
    testTimeout: 300_000,
    hookTimeout: 120_000,
  },
}));
