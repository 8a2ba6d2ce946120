// Builds one of the project's programs and starts it, by itself or under a debugger.
import { directoryOf, nameOf } from '../../host/paths.ts';
import { crashOf, failureOf } from '../output/endings.ts';
import type { OpenProject } from '../project/open-project.ts';
import { buildRequestOf, configurationOf, type StepChoice } from '../project/step-requests.ts';
import { programAmong, runSettingsOf } from '../protocol/programs.ts';
import type { Crash } from '../protocol/state.ts';
import { Refusal } from '../refusal.ts';
import { underDebugger, type Launch } from './debuggers.ts';
import type { Job } from './job.ts';

export class Crashed extends Refusal {
  constructor(
    message: string,
    readonly crash: Crash,
  ) {
    super(message);
  }
}

/** Words as a shell divides them, with no expansion of any kind. */
function splitArguments(line: string): string[] {
  const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

function launchOf({ project, options }: Job, named = options.target): Launch & { target: string; directory: string } {
  const { record, context, build } = project;
  const program = programAmong(record.targets, named);
  if (!program) {
    const hasAny = record.targets.some(({ type }) => type === 'EXECUTABLE');
    throw new Refusal(
      hasAny ? 'There are several programs. Choose one as the target.' : 'This project builds no program.',
    );
  }
  const file = program.files[configurationOf(project, options) ?? ''] ?? Object.values(program.files)[0]!;
  const settings = runSettingsOf(record, program.name);
  return {
    target: program.name,
    argv: [file, ...splitArguments(settings.arguments)],
    directory: settings.directory === '' ? directoryOf(file) : context.resolve(settings.directory, build),
    variables: settings.environment,
  };
}

/** It looks only at the usual build types and flags, which is why the remark says "may". */
function mayLackDebugInformation(project: OpenProject, configuration = project.value('CMAKE_BUILD_TYPE')): boolean {
  const flags = ['CMAKE_C_FLAGS', 'CMAKE_CXX_FLAGS'].map((name) => project.value(name)).join(' ');
  return /^(?:Release|MinSizeRel|)$/i.test(configuration ?? '') && !/(?:^| )-g/.test(flags);
}

export async function runProgram(job: Job, step: 'run' | 'debug', choice: StepChoice): Promise<void> {
  const { project, options } = job;
  const { context } = project;
  const launch = launchOf(job, choice.target);
  const { target, directory } = launch;
  const environment = job.environmentWith();
  // A missing debugger is told before the build, not after it.
  const { argv, variables } = step === 'debug' ? underDebugger(context, environment, launch) : launch;
  await job.build('build', buildRequestOf(project, options, target));
  job.show(step);
  if (!context.isFolder(directory))
    throw new Refusal(
      `The working folder of ${target} does not exist: ${directory}\nChange it in Project > Run settings.`,
    );
  if (step === 'debug' && mayLackDebugInformation(project, configurationOf(project, options)))
    job.log.print(
      '\nThe debugger may show no source lines. The build types Debug and RelWithDebInfo have them.\n',
      'warning',
    );

  const ending = await job.execute(argv, directory, { ...environment, ...variables });
  job.throwIfStopped();
  const failure = failureOf(ending);
  if (failure === undefined) return;
  const crash = step === 'run' ? crashOf(ending) : undefined;
  if (!crash) throw new Refusal(`${nameOf(argv[0]!)} ${failure}. The terminal has its output.`);
  throw new Crashed(`${target} ${failure}. ${crash.cause}`.trimEnd(), { target, name: crash.name });
}
