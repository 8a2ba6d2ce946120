// A reporter that fails the run for a skipped test, so that a missing tool cannot quietly shrink what CI proves.
import type { Reporter, TestModule } from 'vitest/node';

/** Tests that may be skipped, by a part of their name, each with its reason. */
const excused: Readonly<Record<string, string>> = {
  'CUDA (needs nvcc)': 'The toolkit is several gigabytes, so .ci/run uses it only where the machine has it.',
};

export class SkipGuard implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    const skipped = modules.flatMap(({ children }) => [...children.allTests('skipped')]);
    const unexcused = skipped.filter(({ fullName }) => !Object.keys(excused).some((part) => fullName.includes(part)));
    for (const { module, fullName } of unexcused) console.error(`Skipped: ${module.relativeModuleId} > ${fullName}`);
    if (unexcused.length === 0) return;
    console.error('Install what these need in .ci/run, or excuse them in test/support/skip-guard.ts.');
    process.exitCode = 1;
  }
}
