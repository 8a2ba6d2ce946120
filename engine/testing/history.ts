// Testing/Temporary: the log of the last run, the tests that failed in it, and how long tests take.
import type { Host } from '../host/host.ts';
import { isFailure, type TestResult } from './results.ts';

const RULE = `${'-'.repeat(58)}\n`;
const FLUSH_SIZE = 1 << 16;

interface Cost {
  readonly runs: number;
  readonly seconds: number;
}

export function logFileOf(directory: string): string {
  return `${directory}/Testing/Temporary/LastTest.log`;
}

const failuresFileOf = (directory: string): string => `${directory}/Testing/Temporary/LastTestsFailed.log`;

/** The numbers of the tests that failed last. Undefined when none ever has. */
export function lastFailures({ files }: Host, directory: string): Set<number> | undefined {
  const lines = files.readIfPresent(failuresFileOf(directory))?.match(/^\d+(?=:)/gm);
  return lines ? new Set(lines.map(Number)) : undefined;
}

export class History {
  private readonly costFile: string;
  private readonly costs = new Map<string, Cost>();
  private readonly failedBefore: ReadonlySet<string>;
  private unwritten: string;
  private hasLog = false;

  constructor(
    private readonly host: Host,
    private readonly directory: string,
  ) {
    this.costFile = `${directory}/Testing/Temporary/CTestCostData.txt`;
    const [costs = '', failed = ''] = (host.files.readIfPresent(this.costFile) ?? '').split(/^---\n/m);
    for (const [, name, runs, seconds] of costs.matchAll(/^(.*) (\d+) ([\d.e+-]+)$/gm))
      this.costs.set(name!, { runs: Number(runs), seconds: Number(seconds) });
    this.failedBefore = new Set(failed.split('\n'));
    this.unwritten = `Start testing: ${this.now()}\n${RULE}`;
  }

  /** Those that failed last time count as the dearest, so that they run first. */
  costOf(name: string): number {
    return this.failedBefore.has(name) ? Number.MAX_SAFE_INTEGER : (this.costs.get(name)?.seconds ?? 0);
  }

  log(result: TestResult): void {
    const { test, command = test.command, output, seconds, status, reason, finding } = result;
    const verdict = finding
      ? `Test ${isFailure(result) ? 'Fail' : 'Pass'} Reason:\n${finding}\n`
      : `Test ${status}.\n${reason ? `${reason}\n` : ''}`;
    this.unwritten +=
      `${test.number} Test: ${test.name}\nCommand: "${command.join('" "')}"\nDirectory: ${test.workingDirectory}\n` +
      `Output:\n${RULE}${output}<end of output>\nTest time = ${seconds.toFixed(2).padStart(6)} sec\n${RULE}` +
      `${verdict}${RULE}\n`;
    if (this.unwritten.length > FLUSH_SIZE) this.flush();
  }

  save(results: readonly TestResult[]): void {
    const { files } = this.host;
    this.unwritten += `End testing: ${this.now()}\n`;
    this.flush();
    for (const { test, seconds } of results.filter(({ outcome }) => outcome === 'passed')) {
      const { runs, seconds: mean } = this.costs.get(test.name) ?? { runs: 0, seconds: 0 };
      this.costs.set(test.name, { runs: runs + 1, seconds: (mean * runs + seconds) / (runs + 1) });
    }
    const failed = results.filter(isFailure).map(({ test }) => test);
    const costs = [...this.costs].map(([name, { runs, seconds }]) => `${name} ${runs} ${seconds.toFixed(6)}\n`);
    files.write(this.costFile, `${costs.join('')}---\n${failed.map(({ name }) => `${name}\n`).join('')}`);
    if (failed.length > 0)
      files.write(failuresFileOf(this.directory), failed.map(({ number, name }) => `${number}:${name}\n`).join(''));
  }

  private flush(): void {
    this.host.files[this.hasLog ? 'append' : 'write'](logFileOf(this.directory), this.unwritten);
    this.hasLog = true;
    this.unwritten = '';
  }

  private now(): string {
    return new Date(this.host.clock.now()).toUTCString();
  }
}
