// `mortise --workflow`, which runs the steps of a workflow preset in turn.
import type { Host } from '../host/host.ts';
import { print } from '../host/node/standard-streams.ts';
import { describeStatus } from '../host/processes.ts';
import { UsageError } from '../language/errors.ts';
import { recorderFor } from '../session/recording.ts';
import { formatOptions, parseOptions, type Grammar } from './options.ts';
import { Presets } from './presets.ts';

interface WorkflowCommand {
  preset?: string;
  listsPresets?: boolean;
  fresh?: boolean;
}

function choose(command: WorkflowCommand, name: string): void {
  if (command.preset !== undefined) throw new UsageError(`One workflow runs at a time, so "${name}" is not expected.`);
  command.preset = name;
}

const grammar: Grammar<WorkflowCommand> = {
  options: [
    {
      names: ['--preset'],
      value: '<name>',
      summary: 'The workflow to run',
      apply: (command, name) => (command.preset = name),
    },
    { names: ['--list-presets'], summary: 'List the workflows', apply: (command) => (command.listsPresets = true) },
    { names: ['--fresh'], summary: 'Configure from an empty cache', apply: (command) => (command.fresh = true) },
  ],
  operand: choose,
};

/** `args` follow --workflow. Each step is a process of its own, because presets change the environment. */
export function runWorkflow(host: Host, args: readonly string[]): number {
  const { preset, listsPresets, fresh } = parseOptions<WorkflowCommand>(grammar, {}, args);
  if (listsPresets) {
    new Presets(host).list('workflow');
    return 0;
  }
  if (preset === undefined) {
    print('stderr', `Usage: mortise --workflow [--preset] <name> [<option>...]\n\n${formatOptions(grammar.options)}`);
    return 1;
  }
  const presets = new Presets(host);
  const { steps } = presets.select('workflow', preset);
  for (const { type, name } of steps) presets.select(type, name);
  const { command, testCommand, packCommand } = host.installation;
  const programs = {
    configure: [command, ...(fresh ? ['--fresh'] : [])],
    build: [command, '--build'],
    test: [testCommand],
    package: [packCommand],
  };
  let code = 0;
  for (const [index, { type, name }] of steps.entries()) {
    const title = `Executing workflow step ${index + 1} of ${steps.length}: ${type} preset "${name}"`;
    print('stdout', `${index > 0 ? '\n' : ''}${title}\n\n`);
    const commands = [[...programs[type], `--preset=${name}`]];
    const status = host.processes.run({ commands, stdin: 'inherit', stdout: 'inherit', stderr: 'inherit' })
      .statuses[0]!;
    if (status.kind !== 'exited') throw new UsageError(`The ${type} step ${describeStatus(status)}.`);
    code = status.code;
    if (code !== 0) break;
  }
  const buildDirectory = presets.buildDirectoryOf(steps[0]!.name);
  if (buildDirectory) recorderFor(host, buildDirectory, print)?.reach('postCMakeWorkflow');
  return code;
}
