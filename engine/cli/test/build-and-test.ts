// `mortise-test --build-and-test`: configures and builds a project, then runs one command in it.
import type { Host } from '../../host/host.ts';
import { print } from '../../host/node/standard-streams.ts';
import { describeStatus } from '../../host/processes.ts';
import { UsageError } from '../../language/errors.ts';
import { findTestProgram } from '../../testing/preparation.ts';
import { argumentsOf, parseOptions, type Grammar, type Option } from '../options.ts';
import { seconds } from './options.ts';

// prettier-ignore
const valueOptions = [
  '--build-generator', '--build-generator-platform', '--build-generator-toolset', '--build-makeprogram', '--build-target',
  '--build-project', '--build-config', '--build-config-sample', '--build-run-dir', '--build-exe-dir', '--test-timeout', '--timeout',
] as const;
// prettier-ignore
const flags = [
  '--build-nocmake', '--build-noclean', '--build-two-config', '--output-on-failure', '--force-new-ctest-process', '--verbose', '-V', '-VV',
] as const;

class Choices {
  readonly folders: string[] = [];
  private readonly given = new Map<string, string[]>();

  add(name: string, value: string): void {
    this.given.set(name, [...(this.given.get(name) ?? []), value]);
  }

  all(name: (typeof valueOptions | typeof flags)[number]): string[] {
    return this.given.get(name) ?? [];
  }

  last(name: (typeof valueOptions | typeof flags)[number]): string | undefined {
    return this.all(name).at(-1);
  }
}

const optionNamed = (name: string, value?: string): Option<Choices> => ({
  names: name === '--build-config' ? [name, '-C'] : [name],
  value,
  apply: (choices, text) => choices.add(name, text),
});

const grammar: Grammar<Choices> = {
  options: [
    ...valueOptions.map((name) => optionNamed(name, '<value>')),
    ...flags.map((name) => optionNamed(name)),
    { names: ['--build-and-test'], apply: () => undefined },
  ],
  operand: (choices, folder) => choices.folders.push(folder),
};

function splitAt(args: readonly string[], word: string): [before: readonly string[], after: readonly string[]] {
  const at = args.indexOf(word);
  return at < 0 ? [args, []] : [args.slice(0, at), args.slice(at + 1)];
}

function buildSteps(choices: Choices, source: string, build: string, options: readonly string[]): string[][] {
  const [config, makeProgram] = [choices.last('--build-config'), choices.last('--build-makeprogram')];
  const configure = argumentsOf({
    '-S': source,
    '-B': build,
    '-G': choices.last('--build-generator'),
    '-A': choices.last('--build-generator-platform'),
    '-T': choices.last('--build-generator-toolset'),
    '-D': [config && `CMAKE_BUILD_TYPE:STRING=${config}`, makeProgram && `CMAKE_MAKE_PROGRAM:FILEPATH=${makeProgram}`],
  });
  const has = (flag: (typeof flags)[number]): boolean => choices.last(flag) !== undefined;
  const rounds = has('--build-nocmake') ? 0 : has('--build-two-config') ? 2 : 1;
  const targets = choices.all('--build-target');
  return [
    ...Array.from({ length: rounds }, () => [...configure, ...options]),
    ...(targets.length > 0 ? targets : [undefined]).map((target) => [
      '--build',
      build,
      ...argumentsOf({ '--config': config, '--target': target, '--clean-first': !has('--build-noclean') }),
    ]),
  ];
}

/** Returns the exit code. */
export function runBuildAndTest(host: Host, args: readonly string[]): number {
  const [beforeCommand, [program, ...programArguments]] = splitAt(args, '--test-command');
  const [own, configureOptions] = splitAt(beforeCommand, '--build-options');
  const choices = parseOptions(grammar, new Choices(), own);
  const absolute = (path: string): string => host.paths.resolve(host.workingDirectory, path);
  const [source, build, extra] = choices.folders.map(absolute);
  if (!source || !build || extra) throw new UsageError('--build-and-test takes a source folder and a build folder.');
  if (!choices.last('--build-generator')) throw new UsageError('--build-and-test needs --build-generator <name>.');
  const limit = seconds(choices.last('--test-timeout') ?? '0', '--test-timeout');
  const deadline = limit > 0 ? host.clock.now() + limit * 1000 : undefined;
  const run = (command: readonly string[], directory: string): number => {
    const timeoutMs = deadline && Math.max(1, deadline - host.clock.now());
    const request = { commands: [command], directory, timeoutMs, stdout: 'inherit', stderr: 'stdout' } as const;
    const status = host.processes.run(request).statuses[0]!;
    const code = status.kind === 'exited' ? status.code : 1;
    if (code !== 0) print('stdout', `${command.join(' ')}\n${describeStatus(status)}.\n`);
    return code;
  };

  host.files.makeDirectories(build);
  for (const step of buildSteps(choices, source, build, configureOptions)) {
    if (run([host.installation.command, ...step], build) !== 0) return 1;
  }
  if (program === undefined) return 0;
  const inBuild = (path = ''): string => host.paths.resolve(build, path);
  const found = [inBuild(choices.last('--build-exe-dir')), build]
    .map((folder) => findTestProgram(host, program, folder, choices.last('--build-config') ?? ''))
    .find(Boolean);
  if (!found) throw new UsageError(`The test command "${program}" is neither in ${build} nor on PATH.`);
  print('stdout', `Running test command: "${[found, ...programArguments].join('" "')}"\n`);
  return run([found, ...programArguments], inBuild(choices.last('--build-run-dir')));
}
