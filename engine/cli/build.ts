// `mortise --build`.
import type { Host } from '../host/host.ts';
import { print } from '../host/node/standard-streams.ts';
import { describeStatus } from '../host/processes.ts';
import { resolveTypedPath } from '../host/typed-paths.ts';
import { UsageError } from '../language/errors.ts';
import { jobCount } from '../session/building.ts';
import type { BuildCommand, BuildRequest } from '../session/requests.ts';
import { Session } from '../session/session.ts';
import { printEvent } from './console.ts';
import { ownCommandLine } from './instrumentation.ts';
import { formatOptions, parseOptions, type Grammar } from './options.ts';
import { Presets } from './presets.ts';
import { complain } from './tools/tool.ts';

interface BuildArguments {
  choices: Partial<BuildRequest>;
  preset?: string;
  listsPresets?: boolean;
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
function runInTurn(host: Host, commands: readonly BuildCommand[]): number {
  for (const { argv, directory, extraEnvironment } of commands) {
    const environment = host.environment.copy();
    for (const [name, value] of Object.entries(extraEnvironment)) environment.set(name, value);
    const streams = { stdin: 'inherit', stdout: 'inherit', stderr: 'inherit' } as const;
    const status = host.processes.run({ commands: [argv], directory, environment, ...streams }).statuses[0]!;
    if (status.kind !== 'exited') return complain(`The build tool "${argv[0]}" ${describeStatus(status)}.`);
    if (status.code !== 0) return status.code;
  }
  return 0;
}

/** Returns the exit code. */
export function build(host: Host, request: BuildRequest): number {
  const session = new Session(host, printEvent);
  const started = session.startBuild(request);
  if (!started) return 1;
  const exitCode = runInTurn(host, started.commands);
  session.finishBuild({ ...started, commandLine: ownCommandLine(), exitCode });
  return exitCode;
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
  const buildDirectory = resolveTypedPath(host, request.buildDirectory);
  return build(host, { ...request, buildDirectory });
}
