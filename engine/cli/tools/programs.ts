// The -E commands that run another program, or only take time.
import { modifyEnvironment } from '../../host/environment-edits.ts';
import type { Host } from '../../host/host.ts';
import { print } from '../../host/node/standard-streams.ts';
import { describeStatus } from '../../host/processes.ts';
import { UsageError } from '../../language/errors.ts';
import { complain, type Tool, type Tools } from './tool.ts';

function runProgram({ processes }: Host, command: readonly string[], directory?: string): number {
  const status = processes.run({
    commands: [command],
    directory,
    stdin: 'inherit',
    stdout: 'inherit',
    stderr: 'inherit',
  }).statuses[0]!;
  return status.kind === 'exited' ? status.code : complain(`"${command[0]}" ${describeStatus(status)}.`);
}

const env: Tool['run'] = (host, args) => {
  const { environment, paths } = host;
  const original = environment.copy();
  let at = 0;
  for (; at < args.length && /^-|=/.test(args[at]!) && args[at] !== '--'; at++) {
    const word = args[at]!;
    const [name = '', value] = word.split(/=(.*)/s);
    if (name === '--unset') environment.set(value ?? '', undefined);
    else if (word === '--modify') {
      const fault = modifyEnvironment(environment, original, paths, args[++at] ?? '');
      if (fault) throw new UsageError(fault);
    } else if (word.startsWith('-')) throw new UsageError(`env has no option ${word}.`);
    else environment.set(name, value);
  }
  const command = args.slice(args[at] === '--' ? at + 1 : at);
  if (command.length === 0) throw new UsageError('env needs a command to run.');
  return runProgram(host, command);
};

const chdir: Tool['run'] = (host, [directory, ...command]) => {
  if (!host.files.isDirectory(directory!)) throw new UsageError(`There is no folder "${directory}" to work in.`);
  return runProgram(host, command, directory);
};

const time: Tool['run'] = (host, command) => {
  const started = host.clock.now();
  const code = runProgram(host, command);
  print('stdout', `Elapsed time (seconds): ${((host.clock.now() - started) / 1000).toFixed(6)}\n`);
  return code;
};

const sleep: Tool['run'] = ({ processes }, args) => {
  let seconds = 0;
  for (const word of args) {
    const [, number, unit] = /^(\d+\.?\d*|\.\d+)([sm]?)$/.exec(word) ?? [];
    if (number === undefined) throw new UsageError(`sleep takes a number of seconds, not "${word}".`);
    seconds += Number(number) * (unit === 'm' ? 60 : 1);
  }
  processes.waitUntil(() => false, seconds * 1000);
};

const printEnvironment: Tool['run'] = ({ environment }) =>
  print('stdout', [...environment.entries()].map(([name, value]) => `${name}=${value}\n`).join(''));

export const programTools: Tools = {
  chdir: { usage: '<folder> <command>...', summary: 'Run a command in a folder', least: 2, run: chdir },
  env: {
    usage: '[<change>...] [--] <command>...',
    summary: 'Run a command with NAME=VALUE, --unset=NAME, --modify ...',
    run: env,
  },
  environment: { usage: '', summary: 'Print the environment', run: printEnvironment },
  false: { usage: '', summary: 'Exit with 1', run: () => 1 },
  true: { usage: '', summary: 'Exit with 0', run: () => 0 },
  sleep: { usage: '<seconds>...', summary: 'Wait', least: 1, run: sleep },
  time: { usage: '<command>...', summary: 'Run a command, and print how long it took', least: 1, run: time },
};
