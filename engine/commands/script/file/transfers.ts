// file(DOWNLOAD) and file(UPLOAD).
import { lowerCase } from '../../../host/bytes.ts';
import { directoryOf } from '../../../host/paths.ts';
import type { TaskFailure, TransferTask } from '../../../host/tasks.ts';
import { CommandError } from '../../../language/errors.ts';
import { hashAlgorithms, hashOfFile } from '../../../language/hashes.ts';
import { requireInteger } from '../../../language/integers.ts';
import { Signature, type ParsedArguments } from '../../../language/signature.ts';
import { isOn } from '../../../language/truth.ts';
import type { Engine } from '../../../model/engine.ts';
import { form, type Subcommands } from '../subcommands.ts';

const keywords = {
  INACTIVITY_TIMEOUT: 'word',
  LOG: 'word',
  SHOW_PROGRESS: 'flag',
  STATUS: 'word',
  TIMEOUT: 'word',
  USERPWD: 'word',
  HTTPHEADER: 'list',
  NETRC: 'word',
  NETRC_FILE: 'word',
  TLS_VERSION: 'word',
  TLS_VERIFY: 'word',
  TLS_CAINFO: 'word',
  EXPECTED_HASH: 'word',
  EXPECTED_MD5: 'word',
  RANGE_START: 'word',
  RANGE_END: 'word',
} as const;
const signature = new Signature(keywords);
type Options = ParsedArguments<typeof keywords>;

function readOptions(engine: Engine, args: readonly string[], start: number): Options {
  const options = signature.parse(args, start);
  if (options.withoutValue.length > 0) throw new CommandError(`${options.withoutValue[0]} needs a value after it.`);
  for (const word of options.unparsed) engine.warning(`"${word}" is not expected here, and is ignored.`, 'author');
  return options;
}

/** "user:password" from the .netrc file, when that is to be used and knows the URL's host. */
function netrcCredentials({ host, variables }: Engine, url: string, options: Options): string | undefined {
  const level = options.NETRC || variables.text('CMAKE_NETRC') || 'IGNORED';
  if (!['IGNORED', 'OPTIONAL', 'REQUIRED'].includes(level))
    throw new CommandError(`NETRC takes IGNORED, OPTIONAL or REQUIRED, not "${level}".`);
  const [, user, machine] = /^(?:\w+:\/\/)?([^/@]*@)?([^/:]*)/.exec(url)!;
  if (level === 'IGNORED' || (level === 'OPTIONAL' && user)) return undefined;
  const file = options.NETRC_FILE || variables.text('CMAKE_NETRC_FILE') || `${host.environment.get('HOME')}/.netrc`;
  const entries = (host.files.readIfPresent(file) ?? '').split(/(?=\b(?:machine|default)\s)/);
  const entry = entries.find((text) => text.startsWith('default') || /^machine\s+(\S+)/.exec(text)?.[1] === machine);
  return (
    entry && ['login', 'password'].map((field) => new RegExp(`\\s${field}\\s+(\\S+)`).exec(entry)?.[1] ?? '').join(':')
  );
}

function tlsSettings({ host, variables }: Engine, options: Options): TransferTask['tls'] {
  const setting = (name: 'TLS_VERIFY' | 'TLS_VERSION'): string | undefined =>
    options[name] || variables.get(`CMAKE_${name}`) || host.environment.get(`CMAKE_${name}`) || undefined;
  const minimumVersion = setting('TLS_VERSION') ?? '1.2';
  if (!/^1\.[0-3]$/.test(minimumVersion))
    throw new CommandError(`The TLS version is from 1.0 to 1.3, not "${minimumVersion}".`);
  const authorities = options.TLS_CAINFO || variables.get('CMAKE_TLS_CAINFO');
  const authorityFile = authorities ? host.paths.resolve(host.workingDirectory, authorities) : undefined;
  return { verify: isOn(setting('TLS_VERIFY') ?? 'ON'), minimumVersion, authorityFile };
}

/** Several ranges are fetched one after the other. */
function rangesOf(args: readonly string[]): TransferTask['ranges'] {
  const ranges: { start: number; end: number | undefined }[] = [];
  args.forEach((word, at) => {
    if (word !== 'RANGE_START' && word !== 'RANGE_END') return;
    const offset = requireInteger(args[at + 1]!, word);
    const last = ranges.at(-1);
    if (word === 'RANGE_START') ranges.push({ start: offset, end: undefined });
    else if (last && last.end === undefined) last.end = offset;
    else ranges.push({ start: 0, end: offset });
  });
  return ranges;
}

function taskOf(
  engine: Engine,
  place: Pick<TransferTask, 'kind' | 'url' | 'file' | 'ranges'>,
  options: Options,
): TransferTask {
  const milliseconds = (seconds = ''): number | undefined => parseFloat(seconds) * 1000 || undefined;
  const fromNetrc = netrcCredentials(engine, place.url, options);
  return {
    ...place,
    headers: options.HTTPHEADER ?? [],
    credentials: options.USERPWD ?? fromNetrc,
    timeoutMs: milliseconds(options.TIMEOUT),
    inactivityMs: milliseconds(options.INACTIVITY_TIMEOUT),
    tls: tlsSettings(engine, options),
    environment: engine.host.environment.toRecord(),
  };
}

function perform({ host, reporter, variables }: Engine, task: TransferTask, options: Options): TaskFailure | undefined {
  let log = '';
  const failure = host.tasks.perform(task, (stream, text) => {
    if (stream === 'stderr') log += text;
    else if (options.SHOW_PROGRESS) reporter.status(`[${task.kind} ${text}% complete]`);
  });
  if (options.LOG) variables.set(options.LOG, log);
  if (options.STATUS) variables.set(options.STATUS, `${failure?.code ?? 0};"${failure?.message ?? 'No error'}"`);
  return failure;
}

function expectedHash({ EXPECTED_HASH, EXPECTED_MD5 }: Options): { algorithm: string; digest: string } | undefined {
  const text = EXPECTED_HASH ?? (EXPECTED_MD5 && `MD5=${EXPECTED_MD5}`);
  if (!text) return undefined;
  const [algorithm = '', digest] = text.split('=');
  if (digest !== undefined && hashAlgorithms.includes(algorithm)) return { algorithm, digest: lowerCase(digest) };
  throw new CommandError(`EXPECTED_HASH takes <algorithm>=<value>, with one of ${hashAlgorithms.join(', ')}.`);
}

const download = form('file(DOWNLOAD <url> [<file>] [<option>...])', (engine, args) => {
  const { files, paths, workingDirectory } = engine.host;
  const named = args[2] === undefined || signature.isKeyword(args[2]) ? undefined : args[2];
  const options = readOptions(engine, args, named === undefined ? 2 : 3);
  const file = named ? paths.resolve(workingDirectory, named) : undefined;
  const expected = expectedHash(options);
  if (expected && !file) throw new CommandError('A hash can be checked only when the download goes to a file.');
  const task = taskOf(engine, { kind: 'download', url: args[1]!, file, ranges: rangesOf(args) }, options);
  const setStatus = (status: string): void => void (options.STATUS && engine.variables.set(options.STATUS, status));
  const actualHash = (): string => hashOfFile(expected!.algorithm, files, file!);
  if (expected && files.isFile(file!) && actualHash() === expected.digest) {
    return setStatus(
      `0;"skipping download as file already exists with expected ${expected.algorithm} ${options.EXPECTED_HASH ? 'hash' : 'sum'}"`,
    );
  }
  if (file) {
    files.makeDirectories(directoryOf(file));
    files.overwrite(file, '');
  }
  const failure = perform(engine, task, options);
  if (!expected) return;
  if (failure)
    throw new CommandError(`The download failed, so its hash cannot be checked:\n  ${task.url}\n${failure.message}.`);
  const actual = actualHash();
  if (actual === expected.digest) return;
  setStatus(`1;HASH mismatch: expected: ${expected.digest} actual: ${actual}`);
  throw new CommandError(
    `The download has another ${expected.algorithm} hash:\n  file      ${file}\n  expected  ${expected.digest}\n  actual    ${actual}`,
  );
});

const upload = form('file(UPLOAD <file> <url> [<option>...])', (engine, args) => {
  const { files, paths, workingDirectory } = engine.host;
  const options = readOptions(engine, args, 3);
  const file = paths.resolve(workingDirectory, args[1]!);
  const task = taskOf(engine, { kind: 'upload', url: args[2]!, file, ranges: [] }, options);
  if (!files.isFile(file)) throw new CommandError(`There is no such file to upload:\n  ${file}`);
  perform(engine, task, options);
});

export const transferSubcommands: Subcommands = { DOWNLOAD: download, UPLOAD: upload };
