// A run as text. Editors and scripts parse ctest's lines, so these have the same layout.
import { splitList } from '../language/lists.ts';
import { isFailure, labelsOf, type TestEvent, type TestResult } from './results.ts';
import type { PlannedTest } from './selection.ts';
import type { DeclaredTest, Suite } from './suite.ts';
import type { RunChoices } from './test-run.ts';

const LONGEST_HELD_LINE = 1 << 16;
const LABEL_COLUMN = 56;

export interface ReportChoices {
  /** What stands before a test's number, in place of "Test". */
  noun?: string;
  isVerbose?: boolean;
  showsOutputOnFailure?: boolean;
  /** Passing tests share one line, which each overwrites. */
  isCompact?: boolean;
  listsPassed?: boolean;
  hidesLabels?: boolean;
  hidesSubprojects?: boolean;
  /** Leaves out all times of the summary. */
  isBrief?: boolean;
  repeat?: RunChoices['repeat'];
  nameWidth?: number;
}

const exceptionNames: Readonly<Record<string, string>> = {
  SEGFAULT: 'SegFault',
  ILLEGAL: 'Illegal',
  NUMERICAL: 'Numerical',
  INTERRUPT: 'Interrupt',
};

function verdictText({ outcome, status, reason }: TestResult): string {
  const remark = reason ? `  ${reason}` : '';
  if (outcome === 'passed') return `   Passed  ${reason ?? ''}`;
  if (outcome === 'failed') return `***Failed  ${reason ?? ''}`;
  if (outcome === 'disabled') return '***Not Run (Disabled) ';
  if (outcome === 'not-run') return '***Not Run ';
  if (outcome !== 'crashed') return `***${status}${outcome === 'timeout' ? remark : ''} `;
  return exceptionNames[status] ? `***Exception: ${exceptionNames[status]}` : `${status}***Exception: `;
}

const secondsText = (seconds: number): string => `${seconds.toFixed(2).padStart(6)} sec`;

export class Report {
  private readonly numberWidth: number;
  private readonly countWidth: number;
  private readonly nameWidth: number;
  private readonly unfinishedLines = new Map<DeclaredTest, string>();
  private readonly subprojects: readonly string[];
  private ended = 0;

  constructor(
    suite: Suite,
    private readonly plan: readonly PlannedTest[],
    private readonly choices: ReportChoices,
  ) {
    this.numberWidth = String(plan.at(-1)?.test.number ?? suite.tests.length).length;
    this.subprojects = splitList(suite.settings.LabelsForSubprojects);
    this.countWidth = String(plan.length).length;
    this.nameWidth = choices.nameWidth ?? plan.reduce((widest, { test }) => Math.max(widest, test.name.length), 30);
  }

  textOf(event: TestEvent): string {
    const { isVerbose, isCompact } = this.choices;
    if (event.type === 'ended') return this.endText(event.result, event.isFinal, event.round);
    const { number, name } = event.test;
    if (event.type === 'started') {
      const start = `${'Start'.padStart(2 * this.countWidth + 7)} ${String(number).padStart(this.numberWidth)}: ${name}`;
      if (isCompact) return `\r\x1b[K${this.ended}/${this.plan.length} ${name}`;
      return `${isVerbose ? `test ${number}\n` : ''}${start}\n`;
    }
    if (!isVerbose) return '';
    if (event.type === 'output') return this.numberedOutput(event.test, event.text);
    const timeout = `${number}: Test timeout computed to be: ${event.timeoutSeconds ?? 10_000_000}\n`;
    return this.commandText(event.test, event.command) + timeout;
  }

  /** The tests, without running them. */
  listing(commandOf: (test: DeclaredTest) => readonly string[]): string {
    const lines = this.plan.map(({ test }) => {
      const labels = test.labels.length > 0 ? `Labels: ${test.labels.join(' ')}\n` : '';
      const details = this.choices.isVerbose ? this.commandText(test, commandOf(test)) + labels : '';
      return `${details}  ${this.titleOf(test)}${test.isDisabled ? ' (Disabled)' : ''}\n`;
    });
    return `${lines.join('')}\nTotal Tests: ${this.plan.length}\n`;
  }

  summary(results: readonly TestResult[], seconds: number): string {
    const inOrder = [...results].sort((left, right) => left.test.number - right.test.number);
    const failed = inOrder.filter(isFailure);
    const total = results.filter(({ outcome }) => outcome !== 'disabled').length;
    const percent = Math.min(Math.round((100 * (total - failed.length)) / (total || 1)), failed.length > 0 ? 99 : 100);
    const line = ({ test, status }: TestResult): string =>
      `${String(test.number).padStart(3)} - ${test.name} (${status})`;
    const labelled = (result: TestResult): string =>
      result.test.labels.length > 0
        ? `${line(result).padEnd(LABEL_COLUMN - 1)} ${result.test.labels.join(' ')}`
        : line(result);
    const section = (title: string, lines: readonly string[]): string =>
      lines.length > 0 ? `\nThe following tests ${title}:\n${lines.map((each) => `\t${each}\n`).join('')}` : '';
    const passed = results.filter(({ outcome }) => outcome === 'passed').map(({ test }) => test.name);
    return [
      this.choices.listsPassed ? section('passed', passed) : '',
      `\n${percent}% tests passed, ${failed.length} tests failed out of ${total}\n`,
      this.choices.isBrief ? '' : this.timesText(results, seconds),
      section(
        'did not run',
        inOrder.filter(({ outcome }) => outcome === 'skipped' || outcome === 'disabled').map(line),
      ),
      section('FAILED', failed.map(labelled)),
    ].join('');
  }

  private timesText(results: readonly TestResult[], seconds: number): string {
    const { hidesSubprojects, hidesLabels } = this.choices;
    const isSubproject = (label: string): boolean => this.subprojects.includes(label);
    return [
      hidesSubprojects ? '' : timeSummary('Subproject', results, isSubproject),
      hidesLabels ? '' : timeSummary('Label', results, (label) => !isSubproject(label)),
      `\nTotal Test time (real) = ${secondsText(seconds)}\n`,
    ].join('');
  }

  private titleOf({ number, name }: DeclaredTest): string {
    return `${this.choices.noun ?? 'Test'} ${`#${number}`.padStart(this.numberWidth + 1)}: ${name}`;
  }

  private commandText({ number, workingDirectory, properties }: DeclaredTest, command: readonly string[]): string {
    const listed = (title: string, property: string): string[] =>
      properties.has(property) ? [title, ...properties.list(property).map((each) => ` ${each}`)] : [];
    const lines = [
      `Test command: ${command.map((word, index) => (index === 0 ? word : `"${word}"`)).join(' ')}`,
      `Working Directory: ${workingDirectory}`,
      ...listed('Environment variables: ', 'ENVIRONMENT'),
      ...listed('Environment variable modifications: ', 'ENVIRONMENT_MODIFICATION'),
    ];
    return `\n${lines.map((line) => `${number}: ${line}\n`).join('')}`;
  }

  /** Whole lines only, because those of parallel tests alternate. */
  private numberedOutput(test: DeclaredTest, text: string): string {
    const lines = ((this.unfinishedLines.get(test) ?? '') + text).split('\n');
    this.unfinishedLines.set(test, lines.at(-1)!.length > LONGEST_HELD_LINE ? '' : lines.pop()!);
    return lines.map((line) => `${test.number}: ${line}\n`).join('');
  }

  private endText(result: TestResult, isFinal: boolean, round: number): string {
    const { test, output } = result;
    const { isCompact, showsOutputOnFailure, repeat } = this.choices;
    const position = this.ended + 1;
    if (isFinal) this.ended++;
    if (isCompact && !isFailure(result)) return '';
    // ctest numbers the round that a good test ends with.
    const isNumbered = round === (repeat?.mode === 'until-fail' ? repeat.count : 1);
    const count = (isNumbered ? `${position}/${this.plan.length}` : '').padStart(2 * this.countWidth + 1);
    const dots = '.'.repeat(Math.max(0, this.nameWidth + 3 - test.name.length));
    return [
      isCompact ? '\r\x1b[K' : '',
      this.unfinishedLines.get(test) ? this.numberedOutput(test, '\n') : '',
      `${count} ${this.titleOf(test)} ${dots}${verdictText(result)}${secondsText(result.seconds)}\n`,
      showsOutputOnFailure && isFailure(result) && result.command ? `${output}\n` : '',
    ].join('');
  }
}

function timeSummary(noun: string, results: readonly TestResult[], isListed: (label: string) => boolean): string {
  const totals = new Map<string, { seconds: number; count: number }>();
  for (const result of results) {
    const { test, seconds } = result;
    for (const label of labelsOf(result).filter(isListed)) {
      const total = totals.get(label) ?? { seconds: 0, count: 0 };
      totals.set(label, { seconds: total.seconds + seconds * test.processors, count: total.count + 1 });
    }
  }
  const labels = [...totals.keys()].sort();
  const width = labels.reduce((widest, label) => Math.max(widest, label.length), 0) + 3;
  const lines = labels.map((label) => {
    const { seconds, count } = totals.get(label)!;
    return `${label.padEnd(width)} = ${secondsText(seconds)}*proc (${count} test${count === 1 ? '' : 's'})\n`;
  });
  return lines.length > 0 ? `\n${noun} Time Summary:\n${lines.join('')}` : '';
}
