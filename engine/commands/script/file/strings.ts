// file(STRINGS): the runs of text in any file.
import { UTF8_BOM, wideEncodingOf } from '../../../host/bytes.ts';
import type { FileSystem } from '../../../host/file-system.ts';
import { CommandError } from '../../../language/errors.ts';
import { clearMatchVariables, compileRegex, findMatch, storeMatchVariables } from '../../../language/regex.ts';
import { Signature } from '../../../language/signature.ts';
import type { Engine } from '../../../model/engine.ts';
import { form } from '../subcommands.ts';
import { inSourceDirectory } from './writing.ts';

const signature = new Signature({
  LENGTH_MAXIMUM: 'value',
  LENGTH_MINIMUM: 'value',
  LIMIT_COUNT: 'value',
  LIMIT_INPUT: 'value',
  LIMIT_OUTPUT: 'value',
  NEWLINE_CONSUME: 'flag',
  NO_HEX_CONVERSION: 'flag',
  REGEX: 'value',
  ENCODING: 'value',
});
const encodings = ['UTF-8', 'UTF-16LE', 'UTF-16BE', 'UTF-32LE', 'UTF-32BE'];
const multibyte = '[\\xc0-\\xdf][\\x80-\\xbf]|[\\xe0-\\xef][\\x80-\\xbf]{2}|[\\xf0-\\xf7][\\x80-\\xbf]{3}';
const hexRecord = /^(?::|S\d)[\dA-Fa-f]{8,}\r?\n/;
const PART_SIZE = 2 ** 22;

interface PartOptions {
  readonly convertsHex: boolean;
  readonly isWide: boolean;
  readonly consumesNewlines: boolean;
}

function amount(keyword: string, text: string | undefined, fallback: number): number {
  if (text === undefined) return fallback;
  const value = parseInt(text, 10);
  if (!(value >= 0)) throw new CommandError(`${keyword} takes a number that is not negative, not "${text}".`);
  return value;
}

/** The data of an Intel HEX or Motorola S-record file, which compilers for small targets write. */
function fromHexRecords(content: string): string {
  if (!hexRecord.test(content)) return content;
  let data = '';
  for (const line of content.split(/\r?\n/).filter(Boolean)) {
    if (!/^(?::|S\d)(?:[\dA-Fa-f]{2})+$/.test(line)) return content;
    if (/^:.{6}00/.test(line)) data += line.slice(9, -2);
    else if (/^S[123]/.test(line)) data += line.slice(6 + 2 * Number(line[1]), -2);
  }
  return Buffer.from(data, 'hex').toString('latin1');
}

/** One byte for each unit of a wide encoding; what is not ASCII becomes a NUL. */
function narrowed(content: string, encoding: string): string {
  const bytes = Buffer.from(content, 'latin1');
  const width = encoding.startsWith('UTF-16') ? 2 : 4;
  const narrow = Buffer.alloc(Math.floor(bytes.length / width));
  for (let index = 0; index < narrow.length; index++) {
    const unit = encoding.endsWith('LE')
      ? bytes.readUIntLE(index * width, width)
      : bytes.readUIntBE(index * width, width);
    if (unit < 128) narrow[index] = unit;
  }
  return narrow.toString('latin1');
}

/** A character of several bytes may step over the limit, which then no longer cuts the run. */
function* piecesOf(run: string, longest: number): Generator<string> {
  let start = 0;
  while (run.length - start >= longest && !/[\x80-\xbf]/.test(run[start + longest] ?? '')) {
    yield run.slice(start, start + longest);
    start += longest;
  }
  yield run.slice(start);
}

/** An empty line counts as a run; nothing between two other separators does. */
function* runsOf(text: string, isUtf8: boolean, consumesNewlines: boolean, longest: number): Generator<string> {
  const plain = `[\\t -~${consumesNewlines ? '\\n' : ''}]`;
  const pattern = new RegExp(`(${isUtf8 ? `(?:${plain}+|${multibyte})+` : `${plain}+`})(\\n)?|\\n`, 'g');
  for (const [, run = '', newline] of text.matchAll(pattern)) {
    if (run.length < longest) yield run;
    else for (const piece of piecesOf(run, longest)) if (piece !== '' || newline) yield piece;
  }
}

/** A large file comes in parts that end where a run does, so that reading can stop early and hold little. */
function* partsOf(files: FileSystem, path: string, limit: number, options: PartOptions): Generator<string> {
  const size = files.stat(path)?.size ?? 0;
  const whole = (content: string): string => (options.convertsHex ? fromHexRecords(content) : content).slice(0, limit);
  if (files.isDirectory(path)) return;
  if (size <= PART_SIZE) return yield whole(files.read(path));
  const textAt = (offset: number, length: number): string => files.readRange(path, offset, length).toString('latin1');
  const start = textAt(0, 1024);
  if (options.convertsHex && hexRecord.test(start)) return yield whole(files.read(path));
  const end = Math.min(size, limit);
  if (options.isWide || wideEncodingOf(start)) return yield textAt(0, end);
  let held = '';
  for (let offset = 0; offset < end; offset += PART_SIZE) {
    const text = textAt(offset, Math.min(PART_SIZE, end - offset));
    const cut = Math.max(text.lastIndexOf('\0'), options.consumesNewlines ? -1 : text.lastIndexOf('\n')) + 1;
    if (cut > 0) yield held + text.slice(0, cut);
    held = (cut > 0 ? '' : held) + text.slice(cut);
  }
  yield held;
}

/** The first part settles the encoding. */
function* runsIn(
  parts: Iterable<string>,
  stated: string | undefined,
  consumesNewlines: boolean,
  longest: number,
): Generator<string> {
  let encoding = stated;
  let isFirst = true;
  for (const bytes of parts) {
    const hasMark = isFirst && bytes.startsWith(UTF8_BOM);
    if (isFirst) encoding ??= hasMark ? 'UTF-8' : wideEncodingOf(bytes);
    isFirst = false;
    const text =
      encoding && encoding !== 'UTF-8' ? narrowed(bytes, encoding) : bytes.slice(hasMark ? UTF8_BOM.length : 0);
    yield* runsOf(text.replaceAll('\r', ''), encoding === 'UTF-8', consumesNewlines, longest);
  }
}

function matcher(engine: Engine, pattern: string | undefined): (run: string) => boolean {
  if (pattern === undefined) return () => true;
  const { variables } = engine;
  const regex = compileRegex(pattern);
  const stores = variables.isOn('CMAKE_POLICY_WARNING_CMP0159')
    ? engine.policyIsNew('CMP0159', 'CMAKE_MATCH_<n> is left as it is.')
    : engine.policies.isNew('CMP0159');
  return (run) => {
    const match = findMatch(regex, run);
    if (match && stores) {
      clearMatchVariables(variables);
      storeMatchVariables(variables, match);
    }
    return match !== null;
  };
}

export const strings = form('file(STRINGS <file> <out> [<option>...])', (engine, args) => {
  const options = signature.parseKnown(args, 3);
  const { ENCODING } = options;
  if (ENCODING !== undefined && !encodings.includes(ENCODING)) {
    throw new CommandError(`ENCODING takes ${encodings.join(', ')}, not "${ENCODING}".`);
  }
  const shortest = amount('LENGTH_MINIMUM', options.LENGTH_MINIMUM, 0);
  const longest = amount('LENGTH_MAXIMUM', options.LENGTH_MAXIMUM, 0) || Infinity;
  const most = amount('LIMIT_COUNT', options.LIMIT_COUNT, 0) || Infinity;
  const inputLimit = amount('LIMIT_INPUT', options.LIMIT_INPUT, Infinity);
  let room = amount('LIMIT_OUTPUT', options.LIMIT_OUTPUT, Infinity);
  const matches = matcher(engine, options.REGEX);

  const { files } = engine.host;
  const path = inSourceDirectory(engine, args[1]!);
  const parts = partsOf(files, path, inputLimit, {
    convertsHex: !options.NO_HEX_CONVERSION,
    isWide: ENCODING !== undefined && ENCODING !== 'UTF-8',
    consumesNewlines: options.NEWLINE_CONSUME,
  });
  const found: string[] = [];
  for (const run of runsIn(parts, ENCODING, options.NEWLINE_CONSUME, longest)) {
    if (run.length < shortest || !matches(run)) continue;
    room -= run.length + 1;
    if (room <= 0 || found.push(run.replaceAll(';', '\\;')) === most) break;
  }
  engine.variables.set(args[2]!, found.join(';'));
});
