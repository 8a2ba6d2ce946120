import { defineConfig } from 'vitest/config';
import { SkipGuard } from './test/support/skip-guard.ts';

export default defineConfig(({ mode }) => ({
  test: {
    // The tests mostly wait for other programs, so no core need be left free.
    maxWorkers: '100%',
    // The mode is `test`, `long` or `wine`, and a file's name says which runs it.
    include: [`test/**/*.${mode}.ts`],
    reporters: process.env.MORTISE_TEST_SKIPS === 'fail' ? ['default', new SkipGuard()] : ['default'],
    // Many tests run real compilers, on machines that may be busy.
    testTimeout: 300_000,
    hookTimeout: 120_000,
  },
}));
