// A build of an existing tree. The front end runs its commands, because only that knows which terminal they get.
import { cacheFileOf, loadCache } from '../cache/cache-file.ts';
import type { Generator } from '../generators/generator.ts';
import type { Host } from '../host/host.ts';
import { commandText } from '../instrumentation/recorder.ts';
import { FatalError, UsageError } from '../language/errors.ts';
import type { Reporter } from '../language/reporter.ts';
import { generatorNamed } from './generator-choice.ts';
import { recorderFor } from './recording.ts';
import { lostBuildTool } from '../toolchain/languages/build-tool.ts';
import type { BuildCommand, BuildRequest, FinishedBuild, StartedBuild } from './requests.ts';

export function jobCount(text: string, source: string): number | 'default' {
  if (text === '') return 'default';
  if (!/^\d+$/.test(text) || Number(text) === 0 || Number(text) >= 2 ** 31)
    throw new UsageError(`${source} must be a positive number of jobs, not "${text}".`);
  return Number(text);
}

function jobsFor({ environment, machine }: Host, generator: Generator, request: BuildRequest): BuildRequest['jobs'] {
  if (request.jobs !== undefined) return request.jobs;
  const level = environment.get('CMAKE_BUILD_PARALLEL_LEVEL');
  if (level !== undefined) return jobCount(level, 'CMAKE_BUILD_PARALLEL_LEVEL');
  return request.usesAllCores && generator.capabilities.needsJobCount ? machine.cores() : undefined;
}

export function buildCommandsFor(host: Host, request: BuildRequest): BuildCommand[] {
  const { buildDirectory, targets = [] } = request;
  if (targets.includes('clean') && targets.length > 1)
    throw new UsageError('"clean" cannot be built together with other targets. Have the build clean first instead.');
  const cache = loadCache(host.files, buildDirectory);
  const program = cache?.value('CMAKE_MAKE_PROGRAM');
  if (!cache || !program) throw new FatalError(`This is not a configured build tree:\n  ${buildDirectory}`);
  const generator = generatorNamed(cache.value('CMAKE_GENERATOR') ?? '');
  const choices = {
    ...request,
    jobs: jobsFor(host, generator, request),
    verbose: request.verbose || host.environment.get('VERBOSE') !== undefined,
  };
  const runs = request.cleanFirst ? [{ ...choices, targets: ['clean'] }, choices] : [choices];
  return runs
    .flatMap(
      (run) =>
        generator.buildSequence?.(program, run, cache, host.files, buildDirectory) ??
        generator.buildInvocation(program, run, cache),
    )
    .map((invocation) => ({ directory: buildDirectory, ...invocation }));
}

/** The build files of a copy still name the original's sources. */
function warnIfCopied({ files }: Host, reporter: Reporter, buildDirectory: string): void {
  const madeIn = /^CMAKE_CACHEFILE_DIR:INTERNAL=([^\r\n]+)/m.exec(files.read(cacheFileOf(buildDirectory)))?.[1];
  if (madeIn === undefined || files.realPath(madeIn) === files.realPath(buildDirectory)) return;
  reporter.warning(
    `This build tree was moved or copied from\n  ${madeIn}\nand still builds that tree's sources. Configure it with --fresh and -S.`,
  );
}

export function startBuild(host: Host, reporter: Reporter, request: BuildRequest): StartedBuild {
  const { buildDirectory } = request;
  const commands = buildCommandsFor(host, request);
  const lost = lostBuildTool(host, commands.at(-1)!.argv[0]!);
  if (lost) throw new FatalError(lost.message, undefined, lost.remedy);
  warnIfCopied(host, reporter, buildDirectory);
  const recorder = recorderFor(host, buildDirectory, (stream, text) => reporter.write(stream, text));
  recorder?.reach('preCMakeBuild');
  return { buildDirectory, commands, start: recorder?.now() };
}

export function finishBuild(host: Host, reporter: Reporter, build: FinishedBuild): void {
  const { buildDirectory, start, commandLine, exitCode } = build;
  if (!start) return;
  const recorder = recorderFor(host, buildDirectory, (stream, text) => reporter.write(stream, text));
  const command = commandText(commandLine);
  recorder?.record({ role: 'cmakeBuild', workingDir: buildDirectory, command }, exitCode, start);
  recorder?.reach('postCMakeBuild');
}
