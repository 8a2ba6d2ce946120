// The step MemCheck: runs each test under Valgrind or compute-sanitizer, or tells a sanitizer where to log, and counts the defects.
import { nameOf } from '../../host/paths.ts';
import { UsageError } from '../../language/errors.ts';
import { splitUnixCommand } from '../../language/shell-words.ts';
import type { Preparation } from '../preparation.ts';
import type { TestResult } from '../results.ts';
import type { DeclaredTest } from '../suite.ts';
import { xmlText } from '../xml.ts';
import { requireFiles } from './attachments.ts';
import type { Dashboard } from './dashboard.ts';
import { defectsIn } from './defects.ts';
import { headOfTest, writeTestXml } from './test-xml.ts';

const VALGRIND_OPTIONS = '-q --tool=memcheck --leak-check=yes --show-reachable=yes --num-callers=50';

/** By the value of CTEST_MEMORYCHECK_TYPE, the variable that holds its options. */
const sanitizers: Readonly<Record<string, string | undefined>> = {
  AddressSanitizer: 'ASAN_OPTIONS',
  LeakSanitizer: 'LSAN_OPTIONS',
  MemorySanitizer: 'MSAN_OPTIONS',
  ThreadSanitizer: 'TSAN_OPTIONS',
  UndefinedBehaviorSanitizer: 'UBSAN_OPTIONS',
};

/** The checkers that run a test. Each has a setting of its own in DartConfiguration.tcl, such as ValgrindCommand. */
const runners = { Valgrind: /valgrind/, CudaSanitizer: /cuda-memcheck|compute-sanitizer/ };

function tally(names: readonly string[]): [name: string, count: number][] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts];
}

export class MemoryCheck {
  private readonly type: string;
  private readonly program: string;

  constructor(private readonly dashboard: Dashboard) {
    const commands = ['MemoryCheckCommand', 'ValgrindCommand', 'CudaSanitizerCommand'];
    this.program = commands.map((name) => dashboard.setting(name)).find(Boolean) ?? '';
    const recognized = Object.entries(runners).find(([, name]) => name.test(nameOf(this.program)));
    this.type = dashboard.setting('MemoryCheckType') || (recognized?.[0] ?? '');
    const suppressions = dashboard.setting('MemoryCheckSuppressionFile');
    if (suppressions) {
      requireFiles(
        dashboard,
        [dashboard.host.paths.resolve(dashboard.tree.directory, suppressions)],
        'of suppressions',
      );
    }
    if (sanitizers[this.type]) return;
    if (!Object.hasOwn(runners, this.type) || !dashboard.host.files.isProgram(this.program)) {
      const given = [this.type, this.program].filter(Boolean).join(', ') || 'nothing';
      throw new UsageError(
        `MemCheck takes the path of Valgrind or compute-sanitizer as CTEST_MEMORYCHECK_COMMAND, or one of ${Object.keys(sanitizers).join(', ')} ` +
          `as CTEST_MEMORYCHECK_TYPE. It was given ${given}.`,
      );
    }
  }

  /** How to start the test, and removes its old logs. */
  readonly wrap = (test: DeclaredTest, prepared: Preparation): Preparation => {
    const { dashboard } = this;
    const { files, environment } = dashboard.host;
    const log = this.logOf(test.number);
    files.makeDirectories(this.folder);
    for (const path of this.logsOf(test)) files.remove(path);
    const suppressions = dashboard.setting('MemoryCheckSuppressionFile');
    const variable = sanitizers[this.type];
    if (variable) {
      const own = prepared.variables.get(variable) ?? environment.get(variable);
      const options = [
        own,
        `log_path='${log}'`,
        dashboard.setting('MemoryCheckSanitizerOptions'),
        suppressions && `suppressions='${suppressions}'`,
      ];
      return {
        ...prepared,
        variables: new Map([...prepared.variables, [variable, options.filter(Boolean).join(':')]]),
      };
    }
    const stated = dashboard.setting('MemoryCheckCommandOptions') || dashboard.setting(`${this.type}CommandOptions`);
    if (this.type === 'CudaSanitizer') {
      const options = splitUnixCommand(stated || '--tool memcheck --leak-check full');
      return { ...prepared, command: [this.program, '--log-file', log, ...options, ...prepared.command] };
    }
    const options = [
      ...splitUnixCommand(stated || VALGRIND_OPTIONS),
      ...(suppressions ? [`--suppressions=${suppressions}`] : []),
    ];
    return { ...prepared, command: [this.program, `--log-file=${log}`, ...options, ...prepared.command] };
  };

  /** Writes the XML files and prints the counts. */
  conclude(results: readonly TestResult[], startedMs: number): void {
    const { dashboard } = this;
    const examined = results.map((result) => {
      const logs = result.command ? this.logsOf(result.test).map((path) => dashboard.host.files.read(path)) : [];
      const output = result.output + logs.join('');
      return {
        result: { ...result, output },
        defects: defectsIn(this.type, output),
        lacksLog: result.command && logs.length === 0,
      };
    });
    const Test = examined.map(({ result, defects }) => {
      const Defect = tally(defects).map(([name, count]) => ({ '@type': xmlText(name), '#text': count }));
      const { Labels, ...head } = headOfTest(dashboard, result);
      return { ...head, Results: { Defect }, Log: xmlText(result.output), Labels };
    });
    const totals = tally(examined.flatMap(({ defects }) => defects));
    const elements = {
      TestList: { Test: Test.map(({ FullName }) => FullName) },
      Test,
      DefectList: { Defect: totals.map(([name]) => ({ '@Type': xmlText(name) })) },
    };
    dashboard.write('DynamicAnalysis', {
      DynamicAnalysis: { '@Checker': this.type, ...dashboard.timed('Test', startedMs, elements) },
    });
    writeTestXml(
      dashboard,
      'DynamicAnalysis-Test',
      examined.map(({ result }) => result),
      startedMs,
    );

    const silent = examined.filter(({ lacksLog }) => lacksLog).map(({ result }) => result.test.name);
    if (silent.length > 0) {
      const meaning = sanitizers[this.type]
        ? 'They are clean, or not built with it.'
        : 'They may not have been checked.';
      dashboard.say(`${this.type} left no log of these tests. ${meaning}\n  ${silent.join(' ')}\n`, 'stderr');
    }
    const flawed = examined.filter(({ defects }) => defects.length > 0);
    dashboard.progress(
      [
        ...flawed.map(
          ({ result: { test }, defects }) => `MemCheck: #${test.number}: ${test.name}   Defects: ${defects.length}\n`,
        ),
        `The logs are ${this.logOf('<number of the test>')}\n`,
        'Memory checking results:\n',
        ...totals.map(([name, count]) => `${name} - ${count}\n`),
      ].join(''),
    );
  }

  private get folder(): string {
    return `${this.dashboard.tree.directory}/Testing/Temporary`;
  }

  private logOf(number: number | string): string {
    return `${this.folder}/MemoryChecker.${number}.log`;
  }

  /** A sanitizer adds the id of each process to the name. */
  private logsOf({ number }: DeclaredTest): string[] {
    const paths = this.dashboard.host.files.list(this.folder).map(({ name }) => `${this.folder}/${name}`);
    return paths.filter((path) => path.startsWith(this.logOf(number))).sort();
  }
}

/** From the file that the step has written. */
export function defectCountOf({ host, folder }: Dashboard): number {
  const text = host.files.readIfPresent(`${folder}/DynamicAnalysis.xml`) ?? '';
  return [...text.matchAll(/<Defect type="[^"]*">(\d+)</g)].reduce((sum, [, count]) => sum + Number(count), 0);
}
