// The arguments of file(COPY) and file(INSTALL).
import { lowerCase } from '../../../host/bytes.ts';
import { nameOf } from '../../../host/paths.ts';
import { CommandError } from '../../../language/errors.ts';
import { modeOfPermissions } from '../../../language/permissions.ts';
import { expectArguments, Signature } from '../../../language/signature.ts';
import type { Engine } from '../../../model/engine.ts';
import { splitMatchRules, type MatchRule } from '../match-rules.ts';

export interface CopyRequest {
  /** Pairs of an absolute source and its name in the destination, which is "" for the content of a directory. */
  readonly entries: readonly (readonly [source: string, name: string])[];
  readonly destination: string;
  /** Undefined keeps the source's. */
  readonly fileMode: number | undefined;
  readonly directoryMode: number | undefined;
  readonly rules: readonly MatchRule[];
  readonly matchingOnly: boolean;
  readonly followsLinkChain: boolean;
  readonly isOptional: boolean;
  readonly type: string;
  readonly messages: 'ALWAYS' | 'LAZY' | 'NEVER';
}

const types = ['FILE', 'PROGRAM', 'EXECUTABLE', 'STATIC_LIBRARY', 'SHARED_LIBRARY', 'MODULE', 'DIRECTORY'];
const copyKeywords = {
  FILES: 'optional-list',
  DESTINATION: 'value',
  FILES_FROM_DIR: 'value',
  PERMISSIONS: 'optional-list',
  FILE_PERMISSIONS: 'optional-list',
  DIRECTORY_PERMISSIONS: 'optional-list',
  USE_SOURCE_PERMISSIONS: 'flag',
  NO_SOURCE_PERMISSIONS: 'flag',
  FOLLOW_SYMLINK_CHAIN: 'flag',
  FILES_MATCHING: 'flag',
} as const;
const signature = new Signature({
  ...copyKeywords,
  TYPE: 'value',
  RENAME: 'value',
  OPTIONAL: 'flag',
  DIR_PERMISSIONS: 'optional-list',
  MESSAGE_ALWAYS: 'flag',
  MESSAGE_LAZY: 'flag',
  MESSAGE_NEVER: 'flag',
});

function defaultFileMode({ variables }: Engine, type: string): number {
  const isLibrary = type === 'SHARED_LIBRARY' || type === 'MODULE';
  const runs = isLibrary ? !variables.isOn('CMAKE_INSTALL_SO_NO_EXE') : type === 'EXECUTABLE' || type === 'PROGRAM';
  return runs ? 0o755 : 0o644;
}

function entriesOf(engine: Engine, files: readonly string[], base?: string, rename?: string): CopyRequest['entries'] {
  const { paths } = engine.host;
  if (rename && (base !== undefined || files.length > 1))
    throw new CommandError('RENAME takes one file, and no FILES_FROM_DIR.');
  return files.map((file) => {
    if (base !== undefined && paths.isAbsolute(file))
      throw new CommandError(`With FILES_FROM_DIR, "${file}" must be relative.`);
    if (file === '') return ['', ''];
    const source = paths.isAbsolute(file) ? file : `${engine.sourcePath(base ?? '.')}/${file}`;
    const name = base === undefined ? nameOf(source) : file;
    return [source.replace(/(?<=.)\/+$/, ''), rename || name];
  });
}

/** On Windows and macOS, the rules ignore case. */
function splitRulesForHost({ host }: Engine, args: readonly string[]): { head: string[]; rules: MatchRule[] } {
  const anywhere = ['FOLLOW_SYMLINK_CHAIN'];
  if (!host.paths.windows && host.machine.systemName !== 'Darwin') return splitMatchRules(args, anywhere);
  const isPattern = (index: number): boolean => args[index - 1] === 'PATTERN' || args[index - 1] === 'REGEX';
  const lowered = args.map((word, index) => (isPattern(index) ? lowerCase(word) : word));
  const { head, rules } = splitMatchRules(lowered, anywhere);
  return { head, rules: rules.map((rule) => ({ ...rule, matches: (path) => rule.matches(lowerCase(path)) })) };
}

export function readCopyRequest(engine: Engine, args: readonly string[]): CopyRequest {
  const isInstall = args[0] === 'INSTALL';
  expectArguments(args, `file(${args[0]} <file>... DESTINATION <dir> [<option>...])`, 2);
  const { head, rules } = splitRulesForHost(engine, ['FILES', ...args.slice(1)]);
  const options = signature.parse(head);
  const stray = options.unparsed[0] ?? options.seen.find((keyword) => !isInstall && !(keyword in copyKeywords));
  if (stray !== undefined) throw new CommandError(`"${stray}" is not expected here.`);
  const { DESTINATION, TYPE: type = 'FILE', seen } = options;
  if (!DESTINATION) throw new CommandError('Say where to, with DESTINATION.');
  if (!types.includes(type)) throw new CommandError(`"${type}" is none of the types ${types.join(', ')}.`);
  const talk = (['ALWAYS', 'LAZY', 'NEVER'] as const).filter((level) => options[`MESSAGE_${level}`]);
  if (talk.length > 1) throw new CommandError('MESSAGE_ALWAYS, MESSAGE_LAZY and MESSAGE_NEVER exclude each other.');
  const keepsModes = seen.findLast((word) => word.endsWith('_SOURCE_PERMISSIONS'))?.startsWith('USE') ?? !isInstall;
  const mode = (names: readonly string[] | undefined, standard: number): number | undefined =>
    names ? modeOfPermissions(names) : keepsModes ? undefined : standard;
  return {
    entries: entriesOf(engine, options.FILES!, options.FILES_FROM_DIR, options.RENAME),
    destination: engine.host.paths.isAbsolute(DESTINATION)
      ? DESTINATION
      : `${engine.directory.binaryDirectory}/${DESTINATION}`,
    fileMode: mode(options.FILE_PERMISSIONS ?? options.PERMISSIONS, defaultFileMode(engine, type)),
    directoryMode: mode(options.DIRECTORY_PERMISSIONS ?? options.DIR_PERMISSIONS, 0o755),
    rules,
    matchingOnly: options.FILES_MATCHING,
    followsLinkChain: options.FOLLOW_SYMLINK_CHAIN,
    isOptional: options.OPTIONAL,
    type,
    messages: isInstall ? (talk[0] ?? 'ALWAYS') : 'NEVER',
  };
}
