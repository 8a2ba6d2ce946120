// Finds what a link rests on: every file that the linker read, and every place where it may have looked in vain.
import { prerequisitesOf } from '../../formats/depfile.ts';
import { directoryOf, nameOf } from '../../host/paths.ts';
import type { DriverCommand } from './driver-command.ts';
import { withoutTemporaryNames } from './driver-inquiry.ts';
import type { DriverProfile } from './driver-profile.ts';
import { missingLibrariesIn } from './failures.ts';
import type { InputList } from './input-list.ts';
import { refuse } from './refusal.ts';
import type { ToolStep } from './tracked-plan.ts';

const lookup =
  /^(?:attempt to open (.*) (succeeded|failed)|(?:opened|cannot find) script file (.*)|found \S+ at (.*))$/gm;
/** An ELF file, an ordinary archive or LLVM's bitcode. Linkers take anything else for a script. */
const binaryInput = /^(?:\x7fELF|!<arch>\n|BC\xc0\xde)/;

/** What the option -l makes a linker look for. */
function fileNamesOf(option: string, extensions: readonly string[]): string[] {
  const name = option.slice('-l'.length);
  return name.startsWith(':') ? [name.slice(1)] : extensions.map((extension) => `lib${name}${extension}`);
}

/** Returns how the file starts, unless it is one of the job's own. */
function addLinked(inputs: InputList, path: string): string | undefined {
  // Link-time optimization hands the linker objects that are gone by now.
  const isTemporary = !inputs.host.files.exists(path) && (withoutTemporaryNames(path) !== path || /lto/.test(path));
  if (inputs.isOwn(path) || isTemporary) return undefined;
  inputs.addRead(path);
  return inputs.states.libraries.headOf(path);
}

function examineLookups(inputs: InputList, report: string): void {
  const lookups = [...report.matchAll(lookup)];
  if (!lookups.some(([, , verdict]) => verdict === 'succeeded')) refuse('the linker did not list what it read');
  for (const [, tried, verdict, script, needed] of lookups) {
    if (verdict === 'succeeded') addLinked(inputs, tried!);
    else inputs.addPlace(tried ?? script ?? needed!);
  }
}

function examineDependencyFile(inputs: InputList, report: string): void {
  const { files } = inputs.host;
  // These linkers do not escape a blank.
  const listed = report.match(/^.*(?=:$)/gm) ?? [];
  if (listed.length === 0) refuse('the linker did not list what it read');
  for (const path of listed) {
    const head = addLinked(inputs, files.exists(path) ? path : prerequisitesOf(`x: ${path}`).join(' '));
    if (head === undefined || binaryInput.test(head)) continue;
    if (/SEARCH_DIR|INCLUDE|\.\.\//.test(files.readIfPresent(path) ?? 'INCLUDE'))
      refuse(`the linker script ${path} searches further folders`);
    // A script's files are looked for beside it first.
    inputs.addPlace(directoryOf(path));
  }
}

/** Apple's linker names each file as it loads it, and a member as ARCHIVE(MEMBER). It gives up before that over a missing library. */
function examineTrace(inputs: InputList, report: string, log: string): void {
  const loaded = report.split('\n').filter(Boolean);
  if (loaded.length === 0 && !/not found/.test(log)) refuse('the linker did not list what it read');
  for (const line of loaded) addLinked(inputs, inputs.host.files.exists(line) ? line : line.replace(/\([^/]*\)$/, ''));
}

/** A link that leads nowhere comes to life without a change to its folder, so each name counts as well. */
function addSearches(inputs: InputList, command: DriverCommand, driver: DriverProfile): void {
  const { linkerWords } = command;
  const extensions = driver.linkerReport === 'trace' ? ['.tbd', '.dylib', '.so', '.a'] : ['.so', '.a'];
  const libraries = linkerWords
    .filter((word) => word.startsWith('-l'))
    .flatMap((word) => fileNamesOf(word, extensions));
  const frameworks = linkerWords
    .filter((_, at) => linkerWords[at - 1]?.endsWith('framework'))
    .flatMap((name) => [`${name}.framework/${name}`, `${name}.framework/${name}.tbd`]);
  const search = (folders: readonly string[], names: readonly string[]): void => {
    for (const folder of folders) for (const name of names) inputs.addPlace(`${folder}/${name}`);
  };
  for (const folder of [...command.libraryDirectories, ...command.frameworkDirectories]) inputs.addPlace(folder);
  // Apple's linker looks for each absolute folder in the SDK first.
  const inSdk = (folders: readonly string[]): string[] => folders.map((folder) => (driver.sdk ?? '') + folder);
  const { libraryDirectories, frameworkDirectories } = command;
  search([...libraryDirectories, ...inSdk(libraryDirectories), ...driver.libraryDirectories], libraries);
  search([...frameworkDirectories, ...inSdk(frameworkDirectories), ...driver.libraryDirectories], frameworks);
}

/** A link through a compiler's driver. `report` is what the linker wrote about itself. */
export function examineLinking(
  inputs: InputList,
  command: DriverCommand,
  driver: DriverProfile,
  report: string,
  log: string,
): void {
  for (const path of command.files) inputs.addPlace(path);
  if (driver.linkerReport === 'lookups') {
    examineLookups(inputs, report);
    // GNU ld names each place that it tries, but a driver may keep from it a folder that does not exist.
    for (const folder of command.libraryDirectories) if (!inputs.host.files.exists(folder)) inputs.addPlace(folder);
    return;
  }
  if (driver.linkerReport === 'trace') examineTrace(inputs, report, log);
  else examineDependencyFile(inputs, report);
  addSearches(inputs, command, driver);
}

/** An archiver, or a linker in MSVC's style. */
export function examineTool(inputs: InputList, { files, folders, libraryFolders }: ToolStep, log: string): void {
  const { host, states } = inputs;
  for (const path of files) {
    inputs.addPlace(path);
    if (/\.(?:lib|a)$/i.test(path) && host.files.isFile(path)) states.libraries.headOf(path);
  }
  for (const folder of folders) inputs.addFiles(folder);
  for (const folder of libraryFolders) {
    inputs.addFiles(folder);
    states.libraries.requireNoThinArchive(folder);
  }
  // The linker says the same of a library that another program holds open.
  for (const name of missingLibrariesIn(log)) {
    const places = [name, ...libraryFolders.map((folder) => `${folder}/${name}`)];
    if (
      nameOf(name).startsWith('cmTC_') ||
      places.some((path) => host.paths.isAbsolute(path) && host.files.exists(path))
    )
      refuse(`the linker could not open ${name}, which may not last`);
  }
}
