// Asks a driver what it consists of with given options, and reads its answer.
import type { Host } from '../../host/host.ts';
import { findProgramOnPath, pathListOf } from '../../host/locations.ts';
import { directoryOf } from '../../host/paths.ts';
import type { RunningProcess } from '../../host/processes.ts';
import { quoteForSh } from '../../host/sh-quoting.ts';
import { unique } from '../../language/lists.ts';
import { splitUnixCommand } from '../../language/shell-words.ts';
import { DriverArguments, requireFollowable, type DriverCommand } from './driver-command.ts';
import { refuse } from './refusal.ts';
import { isNativeProgram } from './wrappers.ts';

export interface DriverFacts {
  /** Those that do not exist too, since they may come to. */
  readonly includeDirectories: readonly string[];
  /** Those that exist. */
  readonly libraryDirectories: readonly string[];
  /** GNU ld lists each place that it tries. Gold and lld list only what they read. */
  readonly linkerReport: 'lookups' | 'dependency-file' | undefined;
  /** Every tool, every place where a tool is looked for, and the default library folders. */
  readonly paths: readonly string[];
  /** Another program stands before the driver, and may heed any file or variable. */
  readonly isWrapped: boolean;
}

/** It changes whenever a shared library is installed or removed. */
export const LOADER_CACHE = '/etc/ld.so.cache';
const LIMIT_MS = 20_000;
/** Ends the commands that the driver would run, which are the first part of its answer. */
const END_OF_COMMANDS = 'mortise: end of commands';
const HAS_DEPENDENCY_FILE = 'mortise: the linker has --dependency-file';
// prettier-ignore
const tools = [
  'cc1', 'cc1plus', 'as', 'collect2', 'ld', 'ld.bfd', 'ld.gold', 'ld.lld', 'lto1', 'lto-wrapper', 'liblto_plugin.so',
];
/** GCC reads these from its library folders, for options such as -fopenmp. */
const specFiles = ['specs', 'libgomp.spec', 'libsanitizer.spec'];

/** GCC's are such as /tmp/ccA1b2C3.s, and Clang's such as /tmp/src-0a1b2c.o. */
export function withoutTemporaryNames(text: string): string {
  return text.replace(
    /(?<![^\s"'=`])\/[^\s"'=]*\/(?:cc\w{6}|[\w.]+-[\da-f]{6,8})(?=\.(?:s|o|res|debug|ltrans\d*)\b)/g,
    'TEMP',
  );
}

/** The part of an answer that tells who the driver is: the commands that it would run. */
export function commandsIn(answer: string): string {
  return answer.split(END_OF_COMMANDS, 1)[0]!;
}

export function askDriver(
  host: Host,
  command: DriverCommand,
  dialect: string,
  extent: 'commands' | 'all',
): RunningProcess {
  const driver = [...command.driver, ...command.driverOptions].map(quoteForSh).join(' ');
  const empty = `-x ${dialect} /dev/null -o /dev/null`;
  const linker = `${driver} -o /dev/null -Wl,--version`;
  // Recording the options makes Clang show those that a wrapper added.
  const lines = ['export LC_ALL=C', 'exec 2>&1', `${driver} '-###' -g -grecord-gcc-switches ${empty} || exit`];
  const further = [
    `echo '${END_OF_COMMANDS}'`,
    `${driver} -E -v ${empty} || exit`,
    `${driver} -print-search-dirs || exit`,
    `if ${driver} -o /dev/null -Wl,--dependency-file=/dev/null,--version; then echo '${HAS_DEPENDENCY_FILE}'; else ${linker}; fi`,
    'exit 0',
  ];
  if (extent === 'all') lines.push(...further);
  const commands = [['/bin/sh', '-c', lines.join('\n')]];
  return host.processes.start({ commands, directory: '/', environment: host.environment, timeoutMs: LIMIT_MS });
}

function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map((match) => match[1]!);
}

function searchFolders(answer: string, kind: 'programs' | 'libraries'): string[] {
  return captures(answer, new RegExp(`^${kind}: =?(.*)`, 'gm')).flatMap((list) => list.split(':'));
}

/** A relative folder is in the check's own, where there is nothing to find. */
function absoluteOnes(folders: readonly string[]): string[] {
  return unique(folders.map(requireFollowable).filter((folder) => folder.startsWith('/')));
}

function linkerReportOf(answer: string): DriverFacts['linkerReport'] {
  if (/^GNU ld /m.test(answer)) return 'lookups';
  const isKnown = /^(?:GNU gold|(?:\S+ )?LLD) /m.test(answer);
  return isKnown && answer.includes(HAS_DEPENDENCY_FILE) ? 'dependency-file' : undefined;
}

/** The options that reached the driver must be understood as well as the check's own. */
function requireKnownOptions(commands: string): void {
  const ofGcc = /^COLLECT_GCC_OPTIONS=(.*)/m.exec(commands)?.[1];
  const ofClang = /"-dwarf-debug-flags" ("(?:[^"\\]|\\.)*")/.exec(commands)?.[1];
  if (!ofGcc && !ofClang) refuse('the compiler does not show which options its wrapper adds');
  const words = ofGcc ? splitUnixCommand(ofGcc) : splitUnixCommand(splitUnixCommand(ofClang!)[0]!).slice(1);
  const isOurs = (word: string, at: number): boolean =>
    word === '-###' || (word === '/dev/null' && words[at - 1] !== '-o');
  const isDumpName = (word = ''): boolean => /^-dump(?:dir|base|base-ext)$/.test(word);
  void new DriverArguments(
    words.filter((word, at) => !isOurs(word, at) && !isDumpName(word) && !isDumpName(words[at - 1])),
  );
}

/** Each tool in each folder where the driver or collect2 may look for it, and the folders that are not there. */
function toolPlaces(host: Host, answer: string, named: readonly string[]): string[] {
  const prefixes = ['', ...unique(captures(answer, /^Target: (.*)/gm)).map((target) => `${target}-`)];
  const names = prefixes.flatMap((prefix) => tools.map((name) => prefix + name));
  const folders = absoluteOnes([...searchFolders(answer, 'programs'), ...pathListOf(host, 'PATH')]);
  const present = folders.filter((folder) => host.files.exists(folder));
  const places = [
    ...present.flatMap((folder) => names.map((name) => `${folder}/${name}`)),
    ...named.filter((program) => program.startsWith('/')),
    ...captures(answer, /--with-(?:as|ld)=(\S+)/g),
  ];
  const script = places.find((path) => host.files.isFile(path) && !isNativeProgram(host, path));
  if (script) refuse(`the tool ${script} is no ELF program`);
  return [...places, ...folders.filter((folder) => !present.includes(folder))];
}

function loaderSettings({ files }: Host): string[] {
  const folder = '/etc/ld.so.conf.d';
  return [LOADER_CACHE, '/etc/ld.so.conf', folder, ...files.list(folder).map(({ name }) => `${folder}/${name}`)];
}

/** `programs` are those that are known to run on the way to the driver. */
export function readAnswer(host: Host, programs: readonly string[], answer: string): DriverFacts {
  const { files } = host;
  const commands = commandsIn(answer);
  const listed = /search starts here:\n([^]*)End of search list/.exec(answer)?.[1];
  if (listed === undefined || !/^(?:gcc|.*clang) version /m.test(commands))
    refuse(`${programs[0]} is neither GCC nor Clang`);
  if (/\((?:framework directory|headermap)\)/.test(listed)) refuse('the compiler searches frameworks or header maps');
  const steps = captures(commands, /^ (?!\()(.*)/gm).map(splitUnixCommand);
  const toolNames = steps.map(([program = '']) => program);
  const gcc = /^COLLECT_GCC=(.*)/m.exec(commands)?.[1];
  const isItself = gcc ? gcc === programs[0] : files.realPath(toolNames[0] ?? '') === files.realPath(programs[0]!);
  const isWrapped = programs.length > 1 || !isItself;
  if (isWrapped) requireKnownOptions(commands);

  const words = steps.flat();
  const libraryFolders = absoluteOnes([
    ...searchFolders(answer, 'libraries'),
    ...words.filter((word) => word.startsWith('-L')).map((word) => word.slice(2)),
    ...pathListOf(host, 'LD_LIBRARY_PATH'),
  ]);
  const specs = libraryFolders.flatMap((folder) => specFiles.map((name) => `${folder}/${name}`));
  const namedFiles = words.map((word) => word.slice(word.indexOf('=') + 1)).filter((word) => word.startsWith('/'));
  return {
    isWrapped,
    linkerReport: linkerReportOf(answer),
    libraryDirectories: unique(libraryFolders.flatMap((folder) => files.realPath(folder) ?? [])),
    includeDirectories: absoluteOnes([
      ...captures(listed, /^ (.*)/gm),
      ...captures(answer, /^ignoring nonexistent directory "(.*)"/gm),
    ]),
    paths: unique([
      ...programs,
      ...(gcc ? [findProgramOnPath(host, gcc) ?? refuse(`the driver ${gcc} was not found`)] : []),
      ...toolPlaces(host, answer, toolNames),
      ...libraryFolders,
      // Whichever of these appears changes the time of its folder.
      ...[...specs, ...namedFiles].filter((path) => files.stat(path)?.kind === 'file'),
      ...captures(commands, /^Found candidate GCC installation: (.*)/gm).map(directoryOf),
      ...captures(commands, /^(?:Reading specs from|Configuration file:|InstalledDir:) (.*)/gm),
      ...loaderSettings(host),
    ]),
  };
}
