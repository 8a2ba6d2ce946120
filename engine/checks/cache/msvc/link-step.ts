// What a step of link or lib rests on.
//
// No report is asked for, since its wording differs between the linkers and their languages. Instead every file of
// every library folder counts as read, which also covers the libraries that objects ask for.
import type { Environment } from '../../../host/environment.ts';
import type { Host } from '../../../host/host.ts';
import { pathListOf } from '../../../host/locations.ts';
import { directoryOf, nameOf } from '../../../host/paths.ts';
import { isAbsolute, requireFollowable } from '../arguments.ts';
import { LOADER_CACHE } from '../driver-inquiry.ts';
import { refuse } from '../refusal.ts';
import type { ToolStep } from '../tracked-plan.ts';
import { withEnvironment, type Launch } from '../wrappers/launch.ts';
import { isInObjectFolder, LinkArguments } from './link-arguments.ts';

export type Launcher = (words: readonly string[]) => Launch;

/** The tools read further options from these. */
const optionVariables = ['CL', '_CL_', 'LINK', '_LINK_', 'LINK_REPRO', 'LLD_REPRODUCE'];
const librarian = /^(?:llvm-)?lib(?:-\d+)?(?:\.exe)?$/i;
const linker = /^(?:lld-)?link(?:-\d+)?(?:\.exe)?$/i;

export function requireNoOptionVariables(environment: Environment): void {
  const name = optionVariables.find((candidate) => environment.get(candidate));
  if (name) refuse(`the environment variable ${name} is set`);
}

export function isLibrarian(program: string): boolean {
  return librarian.test(nameOf(program));
}

/** A Windows program's DLLs lie beside it. Elsewhere, the system's list of shared libraries stands for them. */
function partsOf({ paths }: Host, programs: readonly string[]): Pick<ToolStep, 'files' | 'folders'> {
  if (paths.windows) return { files: programs, folders: programs.map(directoryOf) };
  return { files: [...programs, LOADER_CACHE], folders: [] };
}

export function librarianStep(host: Host, { words, environment }: Launch): ToolStep {
  const [program = '', ...args] = words;
  requireNoOptionVariables(environment);
  if (new LinkArguments(args).files.some((path) => !isInObjectFolder(path)))
    refuse("its archive holds files that are not the check's own");
  return { kind: 'tool', words, ...partsOf(host, [program]), libraryFolders: [] };
}

/** lld-link also searches the folders in which Clang keeps its runtime. */
function foldersOfLld({ files }: Host, program: string): string[] {
  if (!/^lld/i.test(nameOf(program))) return [];
  const folder = `${directoryOf(directoryOf(files.realPath(program) ?? program))}/lib`;
  const runtimes = files.list(`${folder}/clang`).map(({ name }) => `${folder}/clang/${name}/lib`);
  return [folder, ...runtimes, ...runtimes.map((runtime) => `${runtime}/windows`)];
}

/** The resource compiler and the manifest tool, from the options of -E vs_link_exe. */
function manifestTools(options: readonly string[], launch: Launcher): Launch[] {
  return options.flatMap((option) => {
    const tool = /^--(?:rc|mt)=(.*)/s.exec(option)?.[1];
    if (tool !== undefined) return tool.endsWith('-NOTFOUND') ? [] : launch([tool]);
    const isPlain = /^--(?:msvc-ver=|manifests$)/.test(option) || isInObjectFolder(option.replace(/^--intdir=/, ''));
    return isPlain ? [] : refuse(`it embeds the manifest ${option}`);
  });
}

/** Undefined for a command of another kind. The modules have Mortise run the linker, for the manifest's sake. */
export function linkStep(host: Host, words: readonly string[], launch: Launcher): ToolStep | undefined {
  const { paths, installation } = host;
  const isOurs = paths.equal(paths.normalize(words[0] ?? ''), installation.command) && words[2] === 'vs_link_exe';
  if (!isOurs && !linker.test(nameOf(words[0] ?? ''))) return undefined;
  const divider = isOurs ? words.indexOf('--') : -1;
  const link = launch(words.slice(divider + 1));
  const [program = '', ...args] = link.words;
  if (!linker.test(nameOf(program))) refuse(`the linker ${program} is neither link nor lld-link`);
  requireNoOptionVariables(link.environment);
  // Without it, lld-link goes looking for an installation.
  if (link.environment.get('LIB') === undefined) refuse('the environment variable LIB is not set');
  const command = new LinkArguments(args);
  const tools = [link, ...manifestTools(isOurs ? words.slice(3, divider) : [], launch)];
  const parts = partsOf(
    host,
    tools.map((tool) => tool.words[0]!),
  );
  const folders = [...command.libraryDirectories, ...foldersIn(withEnvironment(host, link.environment), 'LIB')];
  return {
    kind: 'tool',
    words: tools.flatMap((tool) => tool.words),
    files: [...parts.files, ...command.files.filter(isAbsolute)],
    folders: parts.folders,
    libraryFolders: [...folders, ...foldersOfLld(host, program)].filter(isAbsolute),
  };
}

/** The tools split these variables at semicolons on every host. */
export function foldersIn(host: Host, variable: string): string[] {
  const entries = host.paths.windows ? pathListOf(host, variable) : host.environment.get(variable)?.split(';');
  return (entries ?? []).filter(Boolean).map(requireFollowable);
}
