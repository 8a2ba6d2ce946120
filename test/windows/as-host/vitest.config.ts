// Runs ordinary tests with Windows' programs in place of Linux's. docs/windows.md has the command.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/windows/as-host/setup.ts'],
    testTimeout: 1_200_000,
  },
});
