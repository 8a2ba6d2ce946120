// The file() subcommands that look at files and paths.
import { expandHome } from '../../../host/home.ts';
import type { Paths } from '../../../host/paths.ts';
import { fromTextFile } from '../../../host/text-files.ts';
import { CommandError } from '../../../language/errors.ts';
import { hashAlgorithms, hashOfFile } from '../../../language/hashes.ts';
import { leadingInteger } from '../../../language/integers.ts';
import { Signature } from '../../../language/signature.ts';
import { toHex } from '../../../language/string-operations.ts';
import type { Command } from '../../../model/engine.ts';
import { timestampWith } from '../string.ts';
import { form, type Subcommands } from '../subcommands.ts';
import { inSourceDirectory } from './writing.ts';

const MAX_DEVICE_BYTES = 2 ** 24;
const LONG_LINE = 2 ** 16;
const readSignature = new Signature({ OFFSET: 'value', LIMIT: 'value', HEX: 'flag' });

/** A line that is cut short keeps its line break, as in CMake. */
function textUpTo(text: string, end: number): string {
  const kept = text.slice(0, end);
  return kept !== '' && !kept.endsWith('\n') && text.includes('\n', end) ? `${kept}\n` : kept;
}

const read = form('file(READ <file> <out> [<option>...])', (engine, args) => {
  const { OFFSET = '0', LIMIT = '-1', HEX } = readSignature.parse(args, 3);
  const { files } = engine.host;
  const path = inSourceDirectory(engine, args[1]!);
  const [offset, limit] = [Math.max(0, leadingInteger(OFFSET)), leadingInteger(LIMIT)];
  const info = files.stat(path);
  // A device such as /dev/urandom has no size, and no end.
  const available = info?.kind === 'other' ? MAX_DEVICE_BYTES : info?.size;
  // Text shrinks by its carriage returns, and the rest of the last line counts too.
  const wanted = HEX || info?.kind === 'other' ? limit : 2 * limit + LONG_LINE;
  let bytes = '';
  if (info?.kind === 'directory') bytes = '';
  else if (limit >= 0 && available)
    bytes = files.readRange(path, offset, Math.min(wanted, available)).toString('latin1');
  else if (offset > 0 && info?.kind === 'file' && info.size > offset)
    bytes = files.readRange(path, offset, info.size - offset).toString('latin1');
  else bytes = files.read(path).slice(offset);
  const end = limit < 0 ? bytes.length : limit;
  const asText = (): string => textUpTo(fromTextFile(engine.host, bytes).replace(/\r(?=\n|$)/g, ''), end);
  engine.variables.set(args[2]!, HEX ? toHex(bytes.slice(0, end)) : asText());
});

function hashes(algorithm: string): Command {
  return form(`file(${algorithm} <file> <out>)`, ({ host, variables }, [, path, out]) =>
    variables.set(out!, hashOfFile(algorithm, host.files, path!)),
  );
}

const size = form('file(SIZE <file> <out>)', ({ host, variables }, [, path, out]) => {
  if (!host.files.isFile(path!)) throw new CommandError(`This is not a file that can be read:\n  ${path}`);
  variables.set(out!, String(host.files.stat(path!)!.size));
});

const timestamp = form('file(TIMESTAMP <file> <out> [<format>] [UTC])', (engine, [, path, out, ...options]) => {
  const info = engine.host.files.stat(inSourceDirectory(engine, path!));
  const text = timestampWith(engine.host, info?.modifiedMs ?? 0, options);
  engine.variables.set(out!, info ? text : '');
});

const realPathSignature = new Signature({ BASE_DIRECTORY: 'value', EXPAND_TILDE: 'flag' });

const realPath = form('file(REAL_PATH <path> <out> [<option>...])', (engine, args) => {
  const { BASE_DIRECTORY: base = '', EXPAND_TILDE } = realPathSignature.parseStrictly(args, 3);
  const { files, paths, environment } = engine.host;
  const home = (paths.windows && environment.get('USERPROFILE')) || environment.get('HOME');
  const given = EXPAND_TILDE && home ? args[1]!.replace(/^~(?=\/|$)/, () => home) : args[1]!;
  const isAbsolute = paths.isAbsolute(given);
  const path = isAbsolute ? expandHome(engine.host, given) : `${inSourceDirectory(engine, base)}/${given}`;
  const collapsed = paths.normalize(path);
  const [old, resolved] = [files.realPath(collapsed) ?? collapsed, files.realPath(path) ?? collapsed];
  const isNew = old === resolved || engine.policyIsNew('CMP0152', `The result is\n  ${old}\nand not\n  ${resolved}`);
  if (engine.policies.status('CMP0152') !== 'OLD' && !files.exists(path)) {
    engine.warning(`This path does not exist, so its links cannot be resolved:\n  ${given}`, 'author');
  }
  engine.variables.set(args[2]!, isNew ? resolved : old);
});

const relativePath = form('file(RELATIVE_PATH <out> <directory> <file>)', ({ host, variables }, args) => {
  const [, out, from, to] = args as [string, string, string, string];
  const { paths } = host;
  const relative = [from, to].find((path) => !paths.isAbsolute(path));
  if (relative !== undefined) throw new CommandError(`RELATIVE_PATH needs absolute paths, not "${relative}".`);
  const way = paths.relative(paths.normalize(from), paths.normalize(to));
  // A way that only climbs ends in a slash, and projects append names to it.
  variables.set(out, /(?:^|\/)\.\.$/.test(way) ? `${way}/` : way);
});

/** On POSIX, CMake's native form is one for a shell. */
function nativeForm(paths: Paths, path: string): string {
  const bare = path.replace(/^"(.*)"$/s, '$1');
  if (paths.windows) return paths.toNative(bare).replace(/(?<!^)\\{2,}/g, '\\');
  return bare.replace(/(?<!^)\/{2,}/g, '/').replace(/(?<!\\) /g, '\\ ');
}

function convertsPaths(name: string, toNative: boolean): Command {
  return form(`file(${name} <path> <out>)`, ({ host: { paths, environment }, variables }, [, text, out]) => {
    const home = environment.get('HOME');
    const convert = (path: string): string =>
      toNative ? nativeForm(paths, path) : paths.withForwardSlashes(path.replace(/^~(?=\/|$)/, () => home ?? '~'));
    variables.set(out!, text!.split(paths.listSeparator).map(convert).join(';'));
  });
}

export const readingSubcommands: Subcommands = {
  ...Object.fromEntries(hashAlgorithms.map((algorithm) => [algorithm, hashes(algorithm)])),
  READ: read,
  SIZE: size,
  TIMESTAMP: timestamp,
  READ_SYMLINK: form('file(READ_SYMLINK <link> <out>)', ({ host, variables }, [, link, out]) =>
    variables.set(out!, host.files.readLink(link!)),
  ),
  REAL_PATH: realPath,
  RELATIVE_PATH: relativePath,
  TO_CMAKE_PATH: convertsPaths('TO_CMAKE_PATH', false),
  TO_NATIVE_PATH: convertsPaths('TO_NATIVE_PATH', true),
};
