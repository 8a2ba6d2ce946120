import { defineConfig } from 'vitest/config';
import { SkipGuard } from './test/support/skip-guard.ts';

/** The tests that need no tool of Linux. They are what has to pass on Windows and macOS. */
const portable = [
  'test/launcher/this-machine.test.ts',
  'test/host/paths.test.ts',
  'test/language/{deferring,diagnostics,leniency}.test.ts',
  'test/genex/syntax.test.ts',
  'test/cache/cache-file.test.ts',
  'test/presets/encodings.test.ts',
  'test/service/console-screen.test.ts',
  'test/windows/cmd-lines.test.ts',
  'test/e2e/{cache,oldest-runtime}.test.ts',
];

export default defineConfig(({ mode }) => ({
  test: {
    // The tests mostly wait for other programs, so no core need be left free.
    maxWorkers: '100%',
    // Any other mode is `test`, `long` or `wine`, and a file's name says which runs it.
    include: mode === 'portable' ? portable : [`test/**/*.${mode}.ts`],
    reporters: process.env.MORTISE_TEST_SKIPS === 'fail' ? ['default', new SkipGuard()] : ['default'],
    // Many tests run real compilers, on machines that may be busy.
    testTimeout: 300_000,
    hookTimeout: 120_000,
  },
}));
