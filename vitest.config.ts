import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    setupFiles: ['test/support/setup.ts'],
    include: ['test/**/*.test.ts'],
    // Many tests run real compilers, on machines that may be busy.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
