// Asks GCC or Clang what it consists of with given options, and reads its answer.
import type { Host } from '../../host/host.ts';
import { findProgramOnPath, pathListOf } from '../../host/locations.ts';
import { directoryOf } from '../../host/paths.ts';
import type { ProcessRequest } from '../../host/processes.ts';
import { quoteForSh } from '../../host/sh-quoting.ts';
import { unique } from '../../language/lists.ts';
import { splitUnixCommand } from '../../language/shell-words.ts';
import { requireFollowable, type Arguments } from './arguments.ts';
import type { DriverCommand } from './driver-command.ts';
import { GnuArguments } from './gnu-arguments.ts';
import { refuse } from './refusal.ts';
import { isNativeProgram } from './wrappers/launch.ts';

export interface DriverFacts {
  /** Those that do not exist too, since they may come to. */
  readonly includeDirectories: readonly string[];
  readonly frameworkDirectories: readonly string[];
  /** Those that exist. Apple's linker looks for frameworks in some of them. */
  readonly libraryDirectories: readonly string[];
  /** GNU ld lists each place that it tries. Gold and lld write a file of what they read, and Apple's prints that. */
  readonly linkerReport: 'lookups' | 'dependency-file' | 'trace' | undefined;
  /** The root under which Apple's linker looks first. */
  readonly sdk?: string | undefined;
  /** Every tool, every place where a tool is looked for, and the default library folders. */
  readonly paths: readonly string[];
  /** Another program stands before the driver, and may heed any file or variable. */
  readonly isWrapped: boolean;
  /** Set for a wrapper other than ccache, which may treat each command differently: the driver options that it gave. */
  readonly wrapperOptions: readonly string[] | undefined;
}

/** It changes whenever a shared library is installed or removed. */
export const LOADER_CACHE = '/etc/ld.so.cache';
/** It leads to the Xcode that the programs in a Mac's /usr/bin hand over to. */
const SELECTED_XCODE = '/var/db/xcode_select_link';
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

/** The words of each command that the answer to -### shows. */
export function commandLinesIn(answer: string): string[][] {
  return captures(answer, /^ (?!\()(.*)/gm).map(splitUnixCommand);
}

export function questionForDriver(
  command: DriverCommand,
  dialect: string,
  extent: 'commands' | 'all',
): ProcessRequest['commands'] {
  const driver = [...command.driver, ...command.driverOptions].map(quoteForSh).join(' ');
  const empty = `-x ${dialect} /dev/null -o /dev/null`;
  const linker = `${driver} -o /dev/null -Wl,--version`;
  const ofApple = `${driver} -o /dev/null -nostdlib -Wl,-v`;
  // Recording the options makes Clang show those that a wrapper added.
  const lines = ['export LC_ALL=C', 'exec 2>&1', `${driver} '-###' -g -grecord-gcc-switches ${empty} || exit`];
  const further = [
    `echo '${END_OF_COMMANDS}'`,
    `${driver} -E -v ${empty} || exit`,
    `${driver} -print-search-dirs || exit`,
    `if ${driver} -o /dev/null -Wl,--dependency-file=/dev/null,--version; then echo '${HAS_DEPENDENCY_FILE}'; else ${linker} || ${ofApple}; fi`,
    'exit 0',
  ];
  if (extent === 'all') lines.push(...further);
  return [['/bin/sh', '-c', lines.join('\n')]];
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
  if (/^@\(#\)PROGRAM:ld /m.test(answer)) return 'trace';
  const isKnown = /^(?:GNU gold|(?:\S+ )?LLD) /m.test(answer);
  return isKnown && answer.includes(HAS_DEPENDENCY_FILE) ? 'dependency-file' : undefined;
}

/** The options that reached the driver must be understood as well as the check's own. Undefined if it shows none. */
export function argumentsShownIn(commands: string): Arguments | undefined {
  const ofGcc = /^COLLECT_GCC_OPTIONS=(.*)/m.exec(commands)?.[1];
  const ofClang = /"-dwarf-debug-flags" ("(?:[^"\\]|\\.)*")/.exec(commands)?.[1];
  if (!ofGcc && !ofClang) return undefined;
  const words = ofGcc ? splitUnixCommand(ofGcc) : splitUnixCommand(splitUnixCommand(ofClang!)[0]!).slice(1);
  const isOurs = (word: string, at: number): boolean =>
    word === '-###' || (word === '/dev/null' && words[at - 1] !== '-o');
  const isDumpName = (word = ''): boolean => /^-dump(?:dir|base|base-ext)$/.test(word);
  return new GnuArguments(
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
  if (script) refuse(`the tool ${script} is no compiled program`);
  return [...places, ...folders.filter((folder) => !present.includes(folder))];
}

function loaderSettings({ files }: Host): string[] {
  const folder = '/etc/ld.so.conf.d';
  return [LOADER_CACHE, '/etc/ld.so.conf', folder, ...files.list(folder).map(({ name }) => `${folder}/${name}`)];
}

/** The regular files that the words name, also as the value of an option. */
export function namedFilesIn({ files }: Host, words: readonly string[]): string[] {
  const values = words.map((word) => word.slice(word.indexOf('=') + 1));
  return values.filter((path) => path.startsWith('/') && files.stat(path)?.kind === 'file');
}

/** Whether the driver that answered is this very program, or the one that a Mac has it stand for. */
function isDriverItself(host: Host, program: string, named: string | undefined): boolean {
  const { files, machine } = host;
  if (!isNativeProgram(host, program)) return false;
  if (machine.systemName === 'Darwin' && directoryOf(program) === '/usr/bin') return true;
  return named !== undefined && files.realPath(named) === files.realPath(program);
}

/** Apple's linker lists only those that exist, so the places of the usual others are added. */
function foldersOfAppleLinker(answer: string, sdk = ''): string[] {
  const lists = captures(answer, /^(?:Library|Framework) search paths:\n((?:\t.*\n)*)/gm);
  const usual = ['/usr/lib', '/usr/local/lib', '/Library/Frameworks', '/System/Library/Frameworks'];
  return lists.length === 0 ? [] : [...captures(lists.join(''), /^\t(.*)/gm), ...usual.map((folder) => sdk + folder)];
}

/** `programs` are those that are known to run on the way to the driver. */
export function readAnswer(host: Host, programs: readonly string[], answer: string): DriverFacts {
  const { files } = host;
  const commands = commandsIn(answer);
  const listed = /search starts here:\n([^]*)End of search list/.exec(answer)?.[1];
  if (listed === undefined || !/^(?:gcc|.*clang) version /m.test(commands))
    refuse(`${programs[0]} is neither GCC nor Clang`);
  if (listed.includes('(headermap)')) refuse('the compiler searches header maps');
  const steps = commandLinesIn(commands);
  const toolNames = steps.map(([program = '']) => program);
  const gccName = /^COLLECT_GCC=(.*)/m.exec(commands)?.[1];
  const gcc = gccName && (findProgramOnPath(host, gccName) ?? refuse(`the driver ${gccName} was not found`));
  const isItself = isDriverItself(host, programs.at(-1)!, gcc ?? toolNames[0]);
  const isWrapped = programs.length > 1 || !isItself;
  const shown = isWrapped ? argumentsShownIn(commands) : undefined;
  if (isWrapped && !shown) refuse('the compiler does not show which options its wrapper adds');

  const words = steps.flat();
  const sdk = words.find((_, at) => words[at - 1] === '-syslibroot');
  const libraryFolders = absoluteOnes([
    ...searchFolders(answer, 'libraries'),
    ...words.filter((word) => word.startsWith('-L')).map((word) => word.slice(2)),
    ...pathListOf(host, 'LD_LIBRARY_PATH'),
    ...foldersOfAppleLinker(answer, sdk),
  ]);
  const specs = libraryFolders.flatMap((folder) => specFiles.map((name) => `${folder}/${name}`));
  return {
    isWrapped,
    wrapperOptions: isItself ? undefined : shown!.driverOptions,
    sdk,
    linkerReport: linkerReportOf(answer),
    libraryDirectories: unique(libraryFolders.flatMap((folder) => files.realPath(folder) ?? [])),
    frameworkDirectories: absoluteOnes(captures(listed, /^ (.*) \(framework directory\)$/gm)),
    includeDirectories: absoluteOnes([
      ...captures(listed, /^ (?!.*\(framework directory\)$)(.*)/gm),
      ...captures(answer, /^ignoring nonexistent directory "(.*)"/gm),
    ]),
    paths: unique([
      ...programs,
      ...(gcc ? [gcc] : []),
      ...toolPlaces(host, answer, toolNames),
      ...libraryFolders,
      // Whichever of these appears changes the time of its folder.
      ...namedFilesIn(host, [...specs, ...words]),
      ...captures(commands, /^Found candidate GCC installation: (.*)/gm).map(directoryOf),
      ...captures(commands, /^(?:Reading specs from|Configuration file:|InstalledDir:) (.*)/gm),
      ...(sdk ? [`${sdk}/SDKSettings.json`, SELECTED_XCODE] : []),
      ...loaderSettings(host),
    ]),
  };
}
