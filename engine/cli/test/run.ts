// `mortise-test`: lists or runs the tests of a build tree.
import { isatty } from 'node:tty';
import type { Host } from '../../host/host.ts';
import { isIgnored } from '../../host/node/handover.ts';
import { NodeLauncher } from '../../host/node/node-launcher.ts';
import { print } from '../../host/node/standard-streams.ts';
import { UsageError } from '../../language/errors.ts';
import { RUN_FAILED, TESTS_FAILED, TestSession, type TestPurpose } from '../../session/test-session.ts';
import { loadSuite } from '../../session/testing.ts';
import type { Suite } from '../../testing/suite.ts';
import { printEvent } from '../console.ts';
import { ownCommandLine } from '../instrumentation.ts';
import { argumentsOf, parseOptions } from '../options.ts';
import { Presets } from '../presets.ts';
import { TestCommand, testGrammar } from './options.ts';

const signalCodes = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;
type Signal = keyof typeof signalCodes;

function commandFrom(host: Host, args: readonly string[]): TestCommand {
  // The options are read twice: first to find the preset, and then on top of it.
  const { preset: name, selection, listsPresets } = parseOptions(testGrammar, new TestCommand(host), args);
  const command = new TestCommand(host);
  if (name === undefined || listsPresets) command.applyDefaults(undefined);
  else {
    const presets = new Presets(host);
    const preset = presets.select('test', name);
    command.directory = presets.enter(preset);
    command.applyDefaults(preset);
  }
  parseOptions(testGrammar, command, args);
  // Repeated labels add up, but those of the command line replace the preset's.
  command.selection.labels = selection.labels ?? command.selection.labels;
  command.selection.excludedLabels = selection.excludedLabels ?? command.selection.excludedLabels;
  command.report.isCompact &&= !command.report.isVerbose && isatty(1);
  return command;
}

/** A signal ends the tests, and the summary still follows. Returns the exit code. */
async function performOnConsole(suite: Suite, command: TestCommand, purpose?: TestPurpose): Promise<number> {
  let interruption: number | undefined;
  const signals = (Object.keys(signalCodes) as Signal[]).filter((signal) => !isIgnored(signal));
  const interrupt = (signal: Signal): void => {
    interruption = signalCodes[signal];
    session.stop();
  };
  const session = new TestSession(
    suite,
    command,
    {
      commandLine: ownCommandLine(),
      adviceOnFailure: 'To see the failures again: --rerun-failed --output-on-failure\n',
      createLauncher: (surroundings) => new NodeLauncher(surroundings),
      print,
      runCommand(argv, directory) {
        // No handler could run while this waits, so signals have their usual effect meanwhile.
        for (const signal of signals) process.off(signal, interrupt);
        const request = { commands: [argv], directory, stdout: 'inherit', stderr: 'inherit' } as const;
        const [status] = command.host.processes.run(request).statuses;
        for (const signal of signals) process.on(signal, interrupt);
        return status?.kind === 'exited' && status.code === 0;
      },
    },
    purpose,
  );
  for (const signal of signals) process.on(signal, interrupt);
  const code = await session.perform();
  for (const signal of signals) process.off(signal, interrupt);
  return interruption ?? code;
}

async function performDashboard(command: TestCommand, directory: string): Promise<number> {
  const { host, logFile, isQuiet } = command;
  const { runDashboard } = await import('../../session/dashboard/run.ts');
  if (logFile) host.files.write(logFile, '');
  return runDashboard(command, directory, {
    listener: printEvent,
    say(text, stream = 'stdout') {
      if (!isQuiet) print(stream, text);
      if (logFile) host.files.append(logFile, text);
    },
    runTests: (suite, purpose) => performOnConsole(suite, command, purpose),
  });
}

/** The options that a script's ctest_test() inherits. */
function inheritedArguments(command: TestCommand): string[] {
  const { run, report, selection, nameFiles, isExtraVerbose } = command;
  const { range } = selection;
  return argumentsOf({
    '--parallel': run.jobs === Infinity ? 0 : run.jobs,
    '--timeout': run.timeoutSeconds,
    '--resource-spec-file': run.resourceSpecFile,
    '--repeat': run.repeat && `${run.repeat.mode}:${run.repeat.count}`,
    '--stop-on-failure': run.stopsOnFailure,
    '--schedule-random-seed': run.seed,
    '--test-output-size-passed': run.passedOutputSize,
    '--test-output-size-failed': run.failedOutputSize,
    '--test-output-truncation': run.truncation,
    '--tests-regex': selection.include,
    '--exclude-regex': selection.exclude,
    '--label-regex': selection.labels,
    '--label-exclude': selection.excludedLabels,
    '--tests-from-file': nameFiles.included,
    '--exclude-from-file': nameFiles.excluded,
    '--tests-information': range && [range.start, range.end, range.stride, ...range.others].join(','),
    '--union': selection.isUnion,
    '--rerun-failed': command.rerunsFailed,
    '--fixture-exclude-setup': selection.fixturesWithoutSetup,
    '--fixture-exclude-cleanup': selection.fixturesWithoutCleanup,
    '--stop-time': run.stopTimeMs && new Date(run.stopTimeMs).toTimeString().split(' ')[0],
    '--test-load': command.loadLimit,
    '--max-width': report.nameWidth,
    '--output-junit': command.junitFile,
    '--no-tests': command.withoutTests,
    '--output-on-failure': report.showsOutputOnFailure,
    '--no-label-summary': report.hidesLabels,
    '--no-subproject-summary': report.hidesSubprojects,
    '--verbose': isExtraVerbose,
  });
}

async function performScripts(command: TestCommand): Promise<number> {
  const { runDashboardScript } = await import('../../session/dashboard/script.ts');
  const { host, scripts, configuration, definitions, report, dashboard } = command;
  const shared = {
    configuration,
    definitions,
    isVerbose: report.isVerbose ?? false,
    testArguments: inheritedArguments(command),
    headers: dashboard.headers,
    showsOutput: command.isExtraVerbose,
    notes: dashboard.notes,
  };
  let code = 0;
  for (const script of scripts) code |= runDashboardScript(host, printEvent, { ...shared, script }).code;
  return code;
}

/** Returns the exit code. */
export async function runTests(host: Host, args: readonly string[]): Promise<number> {
  const command = commandFrom(host, args);
  if (command.listsPresets) {
    new Presets(host).list('test');
    return 0;
  }
  if (command.scripts.length > 0) return performScripts(command);
  const { directory = host.workingDirectory, configuration = '' } = command;
  for (const word of command.ignored)
    if (word !== '' && host.paths.resolve(host.workingDirectory, word) !== directory)
      print('stderr', `"${word}" is ignored. Choose tests with -R, and a build tree with --test-dir.\n`);
  if (!host.files.isDirectory(directory)) throw new UsageError(`The build tree does not exist:\n  ${directory}`);
  if (command.dashboard.steps.size > 0 && !command.show) return performDashboard(command, directory);
  const suite = loadSuite(host, printEvent, directory, configuration);
  if (!suite) {
    print('stderr', RUN_FAILED);
    return TESTS_FAILED;
  }
  return performOnConsole(suite, command);
}
