// configure_file(), file(CONFIGURE) and file(GENERATE): files made from a template.
import { wideEncodingOf } from '../../host/bytes.ts';
import { copyFileWithMode, haveSameContent } from '../../host/file-operations.ts';
import { directoryOf, joinPath, nameOf } from '../../host/paths.ts';
import { fromTextFile } from '../../host/text-files.ts';
import { CommandError, FatalError } from '../../language/errors.ts';
import { modeOfPermissions } from '../../language/permissions.ts';
import { Signature, type ParsedArguments } from '../../language/signature.ts';
import { fillTemplate } from '../../language/template.ts';
import type { Engine } from '../../model/engine.ts';
import { checkWritable } from './file/writing.ts';
import { form, type Subcommands } from './subcommands.ts';

const LARGE_FILE = 2 ** 24;
const permissionKeywords = {
  NO_SOURCE_PERMISSIONS: 'flag',
  USE_SOURCE_PERMISSIONS: 'flag',
  FILE_PERMISSIONS: 'list',
} as const;
const templateKeywords = { '@ONLY': 'flag', ESCAPE_QUOTES: 'flag', NEWLINE_STYLE: 'value' } as const;
const newlines = new Map(Object.entries({ UNIX: '\n', LF: '\n', DOS: '\r\n', WIN32: '\r\n', CRLF: '\r\n' }));

function newlineOf({ NEWLINE_STYLE: style, seen }: { NEWLINE_STYLE?: string; seen: string[] }): string | undefined {
  if (!seen.includes('NEWLINE_STYLE')) return undefined;
  const newline = newlines.get(style ?? '');
  if (!newline) throw new CommandError(`One of ${[...newlines.keys()].join(', ')} must follow NEWLINE_STYLE.`);
  return newline;
}

/** Undefined when no keyword chooses. */
function modeOf(options: ParsedArguments<typeof permissionKeywords>): number | 'source' | undefined {
  const given = Object.keys(permissionKeywords).filter((keyword) => options.seen.includes(keyword));
  if (given.length > 1) throw new CommandError(`${given[0]} and ${given[1]} contradict each other.`);
  if (options.FILE_PERMISSIONS?.length === 0) throw new CommandError('FILE_PERMISSIONS needs permissions after it.');
  if (options.FILE_PERMISSIONS) return modeOfPermissions(options.FILE_PERMISSIONS);
  return options.NO_SOURCE_PERMISSIONS ? 0o644 : options.USE_SOURCE_PERMISSIONS ? 'source' : undefined;
}

/** Fills line by line, so that every line ends as asked and a reference cannot span lines. */
function fillLines(engine: Engine, template: string, options: ParsedArguments<typeof templateKeywords>): string {
  const newline = newlineOf(options) ?? (engine.host.paths.windows ? '\r\n' : '\n');
  const how = { atOnly: options['@ONLY'], escapeQuotes: options.ESCAPE_QUOTES };
  const lines = fromTextFile(engine.host, template).split(/\r?\n/);
  const last = lines.pop()!;
  if (last !== '') lines.push(last.replace(/\r$/, ''));
  return lines.map((line) => (/[@$#]/.test(line) ? fillTemplate(engine, line, how) : line) + newline).join('');
}

function writeOutput(engine: Engine, output: string, content: string, mode?: number): void {
  checkWritable(engine, output);
  engine.project.outputFiles.add(output);
  engine.host.files.writeIfChanged(output, content, mode);
}

/** Never holds the whole of a large file. */
function copyOutput(engine: Engine, input: string, output: string, mode: number): void {
  const { files } = engine.host;
  checkWritable(engine, output);
  engine.project.outputFiles.add(output);
  if (!haveSameContent(files, input, output)) {
    const partial = `${output}.partial`;
    files.makeDirectories(directoryOf(output));
    copyFileWithMode(files, input, partial);
    // Some systems give a copy the time of its original.
    files.setModified(partial, engine.host.clock.now());
    files.rename(partial, output);
  }
  files.setMode(output, mode);
}

const configureFileSignature = new Signature({
  ...permissionKeywords,
  ...templateKeywords,
  COPYONLY: 'flag',
  IMMEDIATE: 'flag',
});

export const configureFile = form('configure_file(<input> <output> [<option>...])', (engine, args) => {
  const { files } = engine.host;
  const input = engine.sourcePath(args[0]!);
  const source = files.stat(input);
  if (source?.kind === 'directory') throw new CommandError(`The input is a folder, not a file:\n  ${input}`);
  const named = engine.binaryPath(args[1]!);
  const output = files.isDirectory(named) ? joinPath(named, nameOf(input)) : named;
  const options = configureFileSignature.parse(args, 2);
  if (newlineOf(options) && options.COPYONLY) throw new CommandError('COPYONLY cannot change the NEWLINE_STYLE.');
  const mode = modeOf(options) ?? 'source';
  if (options.unparsed.length > 0)
    engine.warning(`These arguments are ignored: ${options.unparsed.join(' ')}`, 'author');
  if (!source) throw new CommandError(`The input does not exist:\n  ${input}`);
  engine.project.inputFiles.add(input);
  const bits = mode === 'source' ? source.mode & 0o7777 : mode;
  if (options.COPYONLY && source.size > LARGE_FILE) return copyOutput(engine, input, output, bits);
  let content = files.read(input);
  if (!options.COPYONLY) {
    const encoding = wideEncodingOf(content);
    if (encoding) throw new CommandError(`The input is encoded as ${encoding}. Save it as UTF-8:\n  ${input}`);
    content = fillLines(engine, content, options);
  }
  writeOutput(engine, output, content, bits);
});

const configureSignature = new Signature({ OUTPUT: 'value', CONTENT: 'value', ...templateKeywords });

function configure(engine: Engine, args: readonly string[]): void {
  const options = configureSignature.parseStrictly(args, 1);
  const { OUTPUT: output, CONTENT: content } = options;
  if (output === undefined || content === undefined) throw new FatalError('CONFIGURE needs OUTPUT and CONTENT.');
  if (/[<>]/.test(output)) throw new CommandError(`OUTPUT cannot hold "<" or ">", as "${output}" does.`);
  const filled = fillLines(engine, content, options);
  const keepsOpenEnd = options.NEWLINE_STYLE === undefined && !content.endsWith('\n');
  writeOutput(engine, engine.binaryPath(output), keepsOpenEnd ? filled.replace(/\r?\n$/, '') : filled);
}

const generateSignature = new Signature({
  OUTPUT: 'value',
  INPUT: 'value',
  CONTENT: 'value',
  CONDITION: 'value',
  TARGET: 'value',
  NEWLINE_STYLE: 'value',
  ...permissionKeywords,
});

function generate(engine: Engine, args: readonly string[]): void {
  const options = generateSignature.parseStrictly(args, 1);
  const { OUTPUT: output, INPUT: input, CONTENT: content, CONDITION: condition, TARGET: target } = options;
  if (output === undefined || args[1] !== 'OUTPUT' || (args[3] !== 'INPUT' && args[3] !== 'CONTENT')) {
    throw new CommandError('The form is\n  file(GENERATE OUTPUT <file> INPUT <file>|CONTENT <text> [<option>...])');
  }
  if (condition === '' || target === '') throw new CommandError('CONDITION and TARGET cannot be empty.');
  const mode = modeOf(options) ?? (input === undefined ? 0o644 : 'source');
  if (mode === 'source' && input === undefined) throw new CommandError('USE_SOURCE_PERMISSIONS needs an INPUT file.');
  const source = args[3] === 'INPUT' ? { input: input! } : { content: content! };
  const { directory, origin, policies } = engine;
  const newline = newlineOf(options);
  engine.project.generatedFiles.push({ output, source, condition, target, newline, mode, directory, origin, policies });
}

export const templateSubcommands: Subcommands = { CONFIGURE: configure, GENERATE: generate };
