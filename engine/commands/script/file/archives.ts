// file(ARCHIVE_CREATE) and file(ARCHIVE_EXTRACT).
import { archiveFormats, packingFault, parseDate, type Compression, type Task } from '../../../host/tasks.ts';
import { FatalError } from '../../../language/errors.ts';
import { parseInteger } from '../../../language/integers.ts';
import { Signature } from '../../../language/signature.ts';
import type { Command, Engine } from '../../../model/engine.ts';
import type { Subcommands } from '../subcommands.ts';

const compressions = new Map<string, Compression>([
  ['None', 'none'],
  ['BZip2', 'bzip2'],
  ['Deflate', 'gzip'],
  ['GZip', 'gzip'],
  ['LZMA', 'lzma'],
  ['LZMA2', 'xz'],
  ['PPMd', 'ppmd'],
  ['XZ', 'xz'],
  ['Zstd', 'zstd'],
]);

function perform({ host, reporter }: Engine, task: Task & { archive: string }, action: string): void {
  const failure = host.tasks.perform(task, (stream, text) =>
    stream === 'stdout' ? reporter.write(stream, text) : reporter.error(text),
  );
  if (failure) throw new FatalError(`Cannot ${action} the archive\n  ${task.archive}\n${failure.message}.`);
}

const createSignature = new Signature({
  OUTPUT: 'value',
  PATHS: 'list',
  FORMAT: 'value',
  COMPRESSION: 'value',
  COMPRESSION_LEVEL: 'value',
  MTIME: 'value',
  THREADS: 'value',
  WORKING_DIRECTORY: 'value',
  VERBOSE: 'flag',
});

const create: Command = (engine, args) => {
  const options = createSignature.parseStrictly(args, 1);
  const { OUTPUT, PATHS: paths, FORMAT, COMPRESSION, COMPRESSION_LEVEL, MTIME, THREADS = '1' } = options;
  if (!OUTPUT || !paths) throw new FatalError('ARCHIVE_CREATE needs OUTPUT and PATHS.');
  const format = archiveFormats.find((known) => known === (FORMAT || 'paxr'));
  if (!format) throw new FatalError(`FORMAT takes ${archiveFormats.join(', ')}, not "${FORMAT}".`);
  const compression = compressions.get(COMPRESSION ?? '');
  if (COMPRESSION && !compression)
    throw new FatalError(`COMPRESSION takes ${[...compressions.keys()].join(', ')}, not "${COMPRESSION}".`);
  if ((parseInteger(THREADS) ?? -1) < 0) throw new FatalError(`THREADS takes a count, not "${THREADS}".`);
  const modifiedMs = MTIME ? parseDate(MTIME) : undefined;
  if (Number.isNaN(modifiedMs)) throw new FatalError(`MTIME takes a date, not "${MTIME}".`);
  const settings = {
    paths,
    format,
    compression,
    level: COMPRESSION_LEVEL ? Number(COMPRESSION_LEVEL) : undefined,
    modifiedMs,
    verbose: options.VERBOSE,
  };
  const fault = packingFault(settings);
  if (fault) throw new FatalError(fault);
  const { host } = engine;
  const directory = host.paths.resolve(host.workingDirectory, options.WORKING_DIRECTORY ?? '');
  perform(engine, { kind: 'pack', archive: host.paths.resolve(directory, OUTPUT), directory, ...settings }, 'create');
};

const extractSignature = new Signature({
  INPUT: 'value',
  DESTINATION: 'value',
  PATTERNS: 'optional-list',
  LIST_ONLY: 'flag',
  VERBOSE: 'flag',
  TOUCH: 'flag',
});

const extract: Command = (engine, args) => {
  const {
    INPUT,
    DESTINATION = '',
    PATTERNS: patterns = [],
    LIST_ONLY,
    VERBOSE: verbose,
    TOUCH: touch,
  } = extractSignature.parseStrictly(args, 1);
  if (!INPUT) throw new FatalError('ARCHIVE_EXTRACT needs an INPUT.');
  const archive = engine.host.paths.resolve(engine.host.workingDirectory, INPUT);
  const destination = LIST_ONLY ? undefined : engine.binaryPath(DESTINATION);
  perform(engine, { kind: 'unpack', archive, destination, patterns, touch, verbose }, 'read');
};

export const archiveSubcommands: Subcommands = { ARCHIVE_CREATE: create, ARCHIVE_EXTRACT: extract };
