// What to ask of Windows so that it runs a command. Node itself starts only .exe and .com files.
import fs from 'node:fs';
import path from 'node:path';
import { batchCommandLine, isBatchFile, LONGEST_CMD_LINE } from '../windows/command-lines.ts';
import type { Job } from './helper-protocol.ts';

export interface Invocation {
  readonly program: string;
  readonly args: readonly string[];
  /** The arguments are quoted already. */
  readonly isVerbatim: boolean;
}

const extensions = ['.com', '.exe', '.bat', '.cmd'];
/** For a working directory, even where long paths are enabled. */
const LONGEST_DIRECTORY = 258;

/** Unlike the main thread's, a worker's variables tell the cases of a name apart. */
export function variable(environment: Readonly<Record<string, string | undefined>>, name: string): string | undefined {
  return Object.entries(environment).find(([key]) => key.toUpperCase() === name)?.[1];
}

/** By its full path, since a project may have changed PATH. */
export function systemProgram(name: string): string {
  return `${variable(process.env, 'SYSTEMROOT') ?? 'C:\\Windows'}\\System32\\${name}`;
}

function isFile(file: string): boolean {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** Looks where Node would, in the working directory and on PATH, but for batch files too. */
function locate(name: string, { directory, environment }: Job): string | undefined {
  const onPath = /[\\/:]/.test(name) ? [] : (variable(environment, 'PATH') ?? '').replaceAll('"', '').split(';');
  const endings = path.extname(name) === '' ? extensions : ['', ...extensions];
  for (const folder of ['', ...onPath.filter(Boolean)]) {
    const stem = path.resolve(directory, folder, name);
    const ending = endings.find((each) => isFile(stem + each));
    if (ending !== undefined) return stem + ending;
  }
  return undefined;
}

function throughCmd(line: string): Invocation {
  const program = systemProgram('cmd.exe');
  const args = ['/d', '/e:on', '/v:off', '/s', '/c', `"${line}"`];
  if (/[\r\n]/.test(line)) throw new Error('cmd.exe cannot pass on an argument with a line break');
  if ([program, ...args].join(' ').length > LONGEST_CMD_LINE)
    throw new Error(`The command line is longer than the ${LONGEST_CMD_LINE} characters that cmd.exe takes`);
  return { program, args, isVerbatim: true };
}

/** Throws what stands in the way, where Windows' own error would mislead. */
export function invocationOnWindows([name = '', ...args]: readonly string[], job: Job): Invocation {
  if (job.isShellLine) return throughCmd(name);
  const file = locate(name, job);
  if (file !== undefined && isBatchFile(file)) return throughCmd(batchCommandLine(file, args));
  return { program: name, args, isVerbatim: false };
}

/** Windows reports a working directory that is too long as a program that is missing. */
export function faultOfDirectory({ directory }: Job): string | undefined {
  if (directory.length <= LONGEST_DIRECTORY) return undefined;
  return `Windows starts no program in a folder whose path has more than ${LONGEST_DIRECTORY} characters`;
}
