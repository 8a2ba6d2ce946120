// Has the native launcher start what Node cannot start faithfully. launcher/children.c reads these orders.
//
// Node passes only valid UTF-8, resets ignored signals, and raises the limit of open files. It joins a pipeline with
// sockets, which cannot be opened as /dev/stdin and which give a writer an error in place of SIGPIPE.
// And it reports the exit code 0 for a program that one of Linux's real-time signals has ended.
import os from 'node:os';
import { isUtf8, toText } from '../bytes.ts';
import type { Environment } from '../environment.ts';
import type { Host } from '../host.ts';
import type { ProcessStatus } from '../processes.ts';
import { ignoredSignals, inheritedDescriptors, openFileLimit } from './handover.ts';
import type { NativeStart } from './helper-protocol.ts';

const LONGEST_SHEBANG = 256;

type Disk = Pick<Host, 'files' | 'paths' | 'installation'>;

interface Start {
  readonly commands: readonly (readonly string[])[];
  readonly directory: string;
  readonly environment: Environment;
  /** Such a program is the whole purpose of the run, and nothing should stand between it and the terminal. */
  readonly ownsTerminal: boolean;
}

function order(kind: string, bytes: string): string {
  return kind + bytes.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
}

/** These give a child what Mortise was started with, and Node has changed since. */
export function restoringOrders(): string[] {
  const limit = openFileLimit();
  const signals = ignoredSignals().map((signal) => `I${signal}`);
  return limit === undefined ? signals : [...signals, `L${limit}`];
}

function lacksInterpreter({ files, paths }: Disk, program: string, directory: string): boolean {
  const head = files.canAccess(program, 'read') ? files.readRange(program, 0, LONGEST_SHEBANG).toString('latin1') : '';
  const interpreter = /^#![ \t]*([^ \t\n\0]+)/.exec(head)?.[1];
  return interpreter !== undefined && !files.isProgram(paths.resolve(directory, interpreter));
}

function canStart(host: Disk, program: string, { directory, environment }: Start): boolean {
  const { files, paths } = host;
  const folders = program.includes('/') ? [''] : (environment.get('PATH') ?? '/usr/bin:/bin').split(':');
  return folders
    .map((folder) => paths.resolve(paths.resolve(directory, folder), program))
    .some((path) => files.isProgram(path) && !lacksInterpreter(host, path, directory));
}

/** Undefined where Node does as well, or where there is no native launcher. */
export function nativeStartFor(host: Disk, start: Start): NativeStart | undefined {
  const { nativeLauncher } = host.installation;
  // On Windows all words are text, there are no signals, and Node's pipes are real.
  if (nativeLauncher === undefined || host.paths.windows) return undefined;
  const { commands, directory, environment } = start;
  const variables = [...environment.entries()].filter(([name, value]) => !isUtf8(name) || !isUtf8(value));
  const isText = variables.length === 0 && isUtf8(directory) && commands.every((words) => words.every(isUtf8));
  const needsReport = commands.length > 1 || (process.platform === 'linux' && !start.ownsTerminal);
  if (isText && !needsReport && restoringOrders().length === 0) return undefined;
  // Only Node's own start can report why a program does not start.
  if (!host.files.isDirectory(directory)) return undefined;
  if (!commands.every(([program = '']) => canStart(host, program, start))) return undefined;

  const reportDescriptor = needsReport ? Math.max(2, ...inheritedDescriptors()) + 1 : undefined;
  const stages = commands.map((words) => words.map((word) => order('A', word)));
  const orders = [
    order('C', directory),
    ...variables.map(([name, value]) => order('E', `${name}=${value}`)),
    ...restoringOrders(),
    ...(reportDescriptor === undefined ? [] : [`R${reportDescriptor}`]),
    ...stages.flatMap((stage, index) => (index === 0 ? stage : ['|', ...stage])),
  ];
  return { command: [toText(nativeLauncher), '--start-children', ...orders], reportDescriptor };
}

export function signalledBy(number: number): ProcessStatus {
  // Linux has two names for this one, and CMake uses the other.
  if (process.platform === 'linux' && number === os.constants.signals.SIGIO)
    return { kind: 'signalled', signal: 'SIGPOLL' };
  const known = Object.entries(os.constants.signals).find(([, each]) => each === number);
  return { kind: 'signalled', signal: known?.[0] ?? `Signal ${number}` };
}

/** How each command of a pipeline ended. */
export function statusesIn(report: string): ProcessStatus[] {
  return [...report.matchAll(/^(exited|signalled) (\d+)$/gm)].map(([, how, digits]) =>
    how === 'exited' ? { kind: 'exited', code: Number(digits) } : signalledBy(Number(digits)),
  );
}
