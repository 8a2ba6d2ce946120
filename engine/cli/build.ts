// `mortise --build`.
import type { Host } from '../host/host.ts';
import { print } from '../host/node/standard-streams.ts';
import { describeStatus } from '../host/processes.ts';
import { UsageError } from '../language/errors.ts';
import type { BuildRequest } from '../session/requests.ts';
import { Session } from '../session/session.ts';
import { printEvent } from './console.ts';
import { recorded } from './instrumentation.ts';
import { formatOptions, parseOptions, type Grammar } from './options.ts';
import { Presets } from './presets.ts';

interface BuildArguments {
  choices: Partial<BuildRequest>;
  preset?: string;
  listsPresets?: boolean;
}

function jobCount(text: string, source: string): number | 'default' {
  if (text === '') return 'default';
  if (!/^\d+$/.test(text) || Number(text) === 0 || Number(text) >= 2 ** 31)
    throw new UsageError(`${source} must be a positive number of jobs, not "${text}".`);
  return Number(text);
}

function choosing(
  change: (value: string, choices: Partial<BuildRequest>) => Partial<BuildRequest>,
): (state: BuildArguments, value: string) => void {
  return (state, value) => (state.choices = { ...state.choices, ...change(value, state.choices) });
}

// prettier-ignore
const grammar: Grammar<BuildArguments> = {
  options: [
    { names: ['--target', '-t'], value: '<name>...', summary: 'Build these instead of "all"', apply: choosing((name, { targets = [] }) => ({ targets: [...targets, ...name.split(';').filter(Boolean)] })) },
    { names: ['--config'], value: '<name>', summary: 'The configuration, where a tree has several', apply: choosing((configuration) => ({ configuration })) },
    { names: ['--parallel', '-j'], value: '[<jobs>]', summary: 'How many commands run at once', apply: choosing((count) => ({ jobs: jobCount(count, '--parallel') })) },
    { names: ['--clean-first'], summary: 'Build "clean" first', apply: choosing(() => ({ cleanFirst: true })) },
    { names: ['--verbose', '-v'], summary: 'Show the commands', apply: choosing(() => ({ verbose: true })) },
    { names: ['--preset'], value: '<name>', summary: 'Use a build preset', apply: (state, name) => (state.preset = name) },
    { names: ['--list-presets'], summary: 'List the build presets', apply: (state) => (state.listsPresets = true) },
    { names: ['--use-stderr'], apply: () => undefined },
    { names: ['--resolve-package-references'], value: '<when>', apply: () => undefined },
  ],
  operand(state, buildDirectory) {
    if (state.choices.buildDirectory !== undefined) throw new UsageError(`"${buildDirectory}" is not expected here. Name targets with --target.`);
    state.choices = { ...state.choices, buildDirectory };
  },
  rest: (state, toolArguments) => (state.choices = { ...state.choices, toolArguments }),
};

/** Runs the build tool on our own terminal, and returns its exit code. */
export function build(host: Host, request: BuildRequest): number {
  const level = host.environment.get('CMAKE_BUILD_PARALLEL_LEVEL');
  const jobs = request.jobs ?? (level === undefined ? undefined : jobCount(level, 'CMAKE_BUILD_PARALLEL_LEVEL'));
  const verbose = request.verbose || host.environment.get('VERBOSE') !== undefined;
  const commands = new Session(host, printEvent).buildCommands({ ...request, jobs, verbose });
  for (const { argv, directory, extraEnvironment } of commands ?? []) {
    const environment = host.environment.copy();
    for (const [name, value] of Object.entries(extraEnvironment)) environment.set(name, value);
    const status = host.processes.run({
      commands: [argv],
      directory,
      environment,
      stdin: 'inherit',
      stdout: 'inherit',
      stderr: 'inherit',
    }).statuses[0]!;
    if (status.kind !== 'exited') throw new UsageError(`The build tool "${argv[0]}" ${describeStatus(status)}.`);
    if (status.code !== 0) return status.code;
  }
  return commands ? 0 : 1;
}

/** What a build preset asks for, with `choices` on top. Sets its environment. */
export function buildRequestOf(
  presets: Presets,
  name: string,
  choices: Partial<BuildRequest> = {},
): Partial<BuildRequest> {
  const preset = presets.select('build', name);
  return { buildDirectory: presets.enter(preset), ...presets.library.buildSettings(preset), ...choices };
}

/** `args` is what follows --build. */
export function runBuild(host: Host, args: readonly string[]): number {
  const { choices, preset, listsPresets } = parseOptions<BuildArguments>(grammar, { choices: {} }, args);
  if (listsPresets) {
    new Presets(host).list('build');
    return 0;
  }
  const request = preset === undefined ? choices : buildRequestOf(new Presets(host), preset, choices);
  if (request.buildDirectory === undefined) {
    print(
      'stderr',
      `Usage: mortise --build <folder> [<option>...] [-- <build tool's option>...]\n\n${formatOptions(grammar.options)}`,
    );
    return 1;
  }
  const { targets = [] } = request;
  if (targets.includes('clean') && targets.length > 1)
    throw new UsageError('"clean" cannot be built together with other targets. Use --clean-first.');
  const buildDirectory = host.paths.resolve(host.workingDirectory, request.buildDirectory);
  return recorded(host, buildDirectory, { role: 'cmakeBuild', before: 'preCMakeBuild', after: 'postCMakeBuild' }, () =>
    build(host, { ...request, buildDirectory }),
  );
}
