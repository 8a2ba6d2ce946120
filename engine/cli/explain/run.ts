// Answers a question from the command line, and profiles a real configure.
import { loadCache } from '../../cache/cache-file.ts';
import type { ObservedOptions } from '../../commands/script/observers.ts';
import type { Question } from '../../explain/answers.ts';
import { removalOf } from '../../explain/dry-run/removal.ts';
import { Explainer } from '../../explain/explainer.ts';
import { Profiler } from '../../explain/timing/profiler.ts';
import { formatTrace } from '../../explain/timing/trace-format.ts';
import type { Host } from '../../host/host.ts';
import { print } from '../../host/node/standard-streams.ts';
import { UsageError } from '../../language/errors.ts';
import { takenBackBy } from '../../session/choices/carry-over.ts';
import { loadTree } from '../../session/choices/record-file.ts';
import type { CacheEdit, ConfigureRequest } from '../../session/requests.ts';
import type { ConfigureCommand } from '../configure-options.ts';
import { AnswerText } from './text.ts';

function questionOf(command: ConfigureCommand, { sourceDirectory, generator }: ConfigureRequest): Question {
  const { asked, configuration, target, language } = command.explain;
  const { kind, value } = asked!;
  const questions = {
    why: () => ({ kind: 'why', subject: value, configuration }),
    whatIf: () => ({ kind: 'whatIf', configuration }),
    compare: () => ({ kind: 'compare', other: command.absolute(value), configuration }),
    graph: () => ({ kind: 'graph', configuration }),
    expression: () => ({ kind: 'expression', text: value, target, language, configuration }),
    timeline: () => ({ kind: 'timeline', of: 'lastBuild' }),
    advice: () => ({ kind: 'advice', sourceDirectory, generator }),
  } satisfies Record<typeof kind, () => Question>;
  return questions[kind]();
}

/** What configuring with the request's preset would take back. */
function editsOfPresetChange({ files }: Host, request: ConfigureRequest): CacheEdit[] {
  if (request.preset === undefined) return [];
  const { cache, record } = loadTree(files, request.buildDirectory);
  for (const found of request.findings ?? []) record.settle(found, (name) => cache.value(name));
  const takenBack = takenBackBy(request, record);
  return takenBack.map(({ name, displaced }) => (displaced ? { kind: 'define', ...displaced } : removalOf(name)));
}

/** Returns the exit code, which is 1 when the name is unknown or there is no answer. */
export function answerQuestion(command: ConfigureCommand, request: ConfigureRequest): number {
  const { buildDirectory, cacheEdits = [] } = request;
  const { host, explain } = command;
  const question = questionOf(command, request);
  if (command.fresh || explain.profileFile)
    throw new UsageError(
      `${explain.asked!.option} changes nothing, so it cannot go with --fresh or --profiling-output.`,
    );
  if (question.kind !== 'whatIf' && command.cacheEdits.length > 0)
    throw new UsageError(`${explain.asked!.option} is about the tree as it is. To try -D, -U or -C, use --what-if.`);
  const edits = [...editsOfPresetChange(host, request), ...cacheEdits];
  const answer = new Explainer().answer({ host, buildDirectory, edits, findings: request.findings }, question);
  const text = new AnswerText(loadCache(host.files, buildDirectory)?.value('CMAKE_HOME_DIRECTORY') ?? '', host);
  print('stdout', `${explain.isJson ? JSON.stringify(answer, undefined, 2) : text.of(question.kind, answer)}\n`);
  return Number(Object.entries(answer).some(([key, value]) => /^(?:nearest|obstacle|error)$/.test(key) && value));
}

export function configureOnRecord(
  { host, explain }: ConfigureCommand,
  request: ConfigureRequest,
  configure: (host: Host, request: ConfigureRequest) => number,
): number {
  const { profileFile, isJson, target, language, configuration } = explain;
  if (isJson ?? target ?? language ?? configuration)
    throw new UsageError('--json and the --for- options need a question, such as --why.');
  const profiler = new Profiler();
  const given: ObservedOptions = request.options ?? {};
  const options: ObservedOptions = {
    ...given,
    observe: (engine) => {
      given.observe?.(engine);
      profiler.timeEveryCommand(engine);
    },
  };
  // A file that cannot be written is better found out before the work.
  if (profileFile) host.files.write(profileFile, '');
  const code = configure(host, profileFile ? { ...request, options } : request);
  if (profileFile) host.files.write(profileFile, formatTrace(profiler.calls, host.machine.processId));
  return code;
}
