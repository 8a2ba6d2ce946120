// -E tar.
import type { Host } from '../../host/host.ts';
import { print } from '../../host/node/standard-streams.ts';
import {
  archiveFormats,
  packingFault,
  parseDate,
  type Compression,
  type PackTask,
  type UnpackTask,
} from '../../host/tasks.ts';
import { UsageError } from '../../language/errors.ts';
import { complain, type Tool } from './tool.ts';

const compressionLetters = new Map<string, Compression>([
  ['z', 'gzip'],
  ['j', 'bzip2'],
  ['J', 'xz'],
]);
// prettier-ignore
const compressionNames = new Map<string, Compression>([
  ['none', 'none'], ['store', 'none'], ['deflate', 'gzip'], ['gzip', 'gzip'], ['bzip2', 'bzip2'], ['lzma', 'lzma'],
  ['lzma2', 'xz'], ['xz', 'xz'], ['ppmd', 'ppmd'], ['zstd', 'zstd'],
]);

interface Settings {
  readonly paths: string[];
  readonly compressions: Compression[];
  format: PackTask['format'];
  level?: number;
  mtime?: string;
  touch?: boolean;
}

function namesListedIn({ files }: Host, list: string): string[] {
  return files
    .read(list)
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => {
      if (/^-(?!-add-file=)/.test(line))
        throw new UsageError(
          `A name that starts with "-" needs --add-file= before it, which this line of ${list} lacks:\n${line}`,
        );
      return line.replace(/^--add-file=/, '');
    });
}

function refuse(option: string, value: string): never {
  throw new UsageError(`"${value}" is not a value that ${option} takes.`);
}

function countOf(option: string, value: string): number {
  return /^\d+$/.test(value) ? Number(value) : refuse(option, value);
}

const options = new Map<string, (settings: Settings, value: string, name: string, host: Host) => unknown>([
  ['--zstd', (settings) => settings.compressions.push('zstd')],
  ['--lzma', (settings) => settings.compressions.push('lzma')],
  ['--touch', (settings) => (settings.touch = true)],
  ['--mtime', (settings, value) => (settings.mtime = value)],
  [
    '--files-from',
    (settings, value, _, host) => namesListedIn(host, value).forEach((name) => settings.paths.push(name)),
  ],
  [
    '--format',
    (settings, value, name) =>
      (settings.format = archiveFormats.find((known) => known === value) ?? refuse(name, value)),
  ],
  [
    '--cmake-tar-compression-method',
    (settings, value, name) => settings.compressions.push(compressionNames.get(value) ?? refuse(name, value)),
  ],
  ['--cmake-tar-compression-level', (settings, value, name) => (settings.level = countOf(name, value))],
  // The archive is the same with any number of threads.
  ['--cmake-tar-threads', (_, value, name) => countOf(name, value)],
]);

function readSettings(host: Host, letters: string, args: readonly string[]): Settings {
  const compressions = [...letters].flatMap((letter) => compressionLetters.get(letter) ?? []);
  const settings: Settings = { paths: [], compressions, format: 'paxr' };
  let takesOptions = true;
  for (const word of args) {
    const [name = '', value = ''] = word.split(/=(.*)/s);
    if (!takesOptions || !word.startsWith('--')) settings.paths.push(word);
    else if (word === '--') takesOptions = false;
    else if (options.has(name)) options.get(name)!(settings, value, name, host);
    else throw new UsageError(`tar has no option ${word}.`);
  }
  if (compressions.length > 1) throw new UsageError('An archive has one compression, but several are named.');
  return settings;
}

function packTask({ workingDirectory }: Host, archive: string, settings: Settings): PackTask {
  const { compressions, mtime, paths, format, level } = settings;
  const modifiedMs = mtime ? parseDate(mtime) : undefined;
  if (Number.isNaN(modifiedMs)) refuse('--mtime', mtime!);
  const task = {
    kind: 'pack',
    archive,
    directory: workingDirectory,
    paths,
    format,
    level,
    compression: compressions[0],
    modifiedMs,
  } as const;
  const fault = packingFault(task);
  if (fault) throw new UsageError(fault);
  if (paths.length === 0) print('stderr', 'tar: no files are named, so the archive is empty.\n');
  return task;
}

const run: Tool['run'] = (host, [letters = '', name = '', ...rest]) => {
  for (const letter of letters.replace(/[-cxtvfzjJ]/g, '')) print('stderr', `tar: the flag "${letter}" is ignored.\n`);
  const settings = readSettings(host, letters, rest);
  const action = /[cxt](?!.*[cxt])/.exec(letters)?.[0];
  if (!action) throw new UsageError('tar needs one of the flags c (create), x (extract) and t (list).');
  const archive = host.paths.resolve(host.workingDirectory, name);
  const destination = action === 'x' ? host.workingDirectory : undefined;
  const task: PackTask | UnpackTask =
    action === 'c'
      ? packTask(host, archive, settings)
      : { kind: 'unpack', archive, destination, patterns: settings.paths, touch: settings.touch };
  const failure = host.tasks.perform({ ...task, verbose: letters.includes('v') }, (stream, text) =>
    stream === 'stdout' ? print(stream, text) : complain(text),
  );
  return failure
    ? complain(`Cannot ${action === 'c' ? 'create' : 'read'} the archive "${name}". ${failure.message}.`)
    : 0;
};

export const tar: Tool = {
  usage: '[cxt][vf][zjJ] <archive> [<option>...] [<path>...]',
  summary: 'Create, extract or list an archive',
  least: 2,
  run,
};
