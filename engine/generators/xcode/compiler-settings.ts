// Spreads what the plan gives each source over Xcode's three levels: the target, C or C++ in it, and the file.
//
// A level takes only what all below it have in common, and only where that keeps the order of search and of flags. So
// every source is compiled just as the plan says, and the usual target has no flags on its files.
import { unique } from '../../language/lists.ts';
import { splitUnixCommand } from '../../language/shell-words.ts';
import type { IncludeDirectory, TargetPlan } from '../../plan/build-plan.ts';
import { definitionsOf } from '../../plan/compile/definitions.ts';
import { compileFlagsOf } from '../../plan/compile/flags.ts';
import { includesOf, searchedFolders } from '../../plan/compile/includes.ts';
import type { CompileParts } from '../../plan/compile/source-parts.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { asLine, CONFIG_FOLDER, flagsOf, listOf, type Settings } from './setting-text.ts';

/** The options of one way to compile that no level has taken yet. */
interface Options {
  readonly isCxx: boolean;
  definitions: string[];
  /** By the flag that names them. */
  readonly folders: Record<SearchFlag, string[]>;
  flags: string[];
}

const searchFlags = ['-I', '-isystem', '-F', '-iframework'] as const;
type SearchFlag = (typeof searchFlags)[number];

export interface Compilation {
  readonly settings: Settings;
  /** The linker searches them too, so they share their settings with its own. */
  readonly frameworkFolders: readonly string[];
  readonly systemFrameworkFolders: readonly string[];
  readonly flagsBySource: ReadonlyMap<string, readonly string[]>;
}

function searchFlagOf({ framework, isSystem }: IncludeDirectory): SearchFlag {
  if (framework) return isSystem ? '-iframework' : '-F';
  return isSystem ? '-isystem' : '-I';
}

function optionsOf({ config, variables }: ResolvedTarget, parts: CompileParts): Options {
  const { language, definitions, includes } = parts;
  const folders: Options['folders'] = { '-I': [], '-isystem': [], '-F': [], '-iframework': [] };
  for (const each of searchedFolders(includes)) folders[searchFlagOf(each)].push(each.value);
  const flags = parts.flags.flatMap(({ value }) => splitUnixCommand(value));
  // The file's type tells Xcode the language.
  const naming = variables.list(`CMAKE_${language}_COMPILE_OPTIONS_EXPLICIT_LANGUAGE`);
  const startsWithNaming = naming.every((word, index) => flags[index] === word);
  const ownFolder = `CMAKE_INTDIR="${config}"`;
  return {
    isCxx: language === 'CXX' || language === 'OBJCXX',
    definitions: definitions.map(({ value }) => (value === ownFolder ? `CMAKE_INTDIR="${CONFIG_FOLDER}"` : value)),
    folders,
    flags: startsWithNaming ? flags.slice(naming.length) : flags,
  };
}

function commonLength([first = [], ...others]: readonly (readonly string[])[]): number {
  const differing = first.findIndex((word, index) => others.some((list) => list[index] !== word));
  return differing < 0 ? first.length : differing;
}

function takeDefinitions(all: readonly Options[]): string[] {
  const sets = all.map(({ definitions }) => new Set(definitions));
  const isCommon = (definition: string): boolean => sets.every((set) => set.has(definition));
  const taken = all[0]?.definitions.filter(isCommon) ?? [];
  for (const each of all) each.definitions = each.definitions.filter((definition) => !isCommon(definition));
  return taken;
}

function takeFolders(all: readonly Options[], flag: SearchFlag): string[] {
  const lists = all.map(({ folders }) => folders[flag]);
  const length = commonLength(lists);
  return lists.map((list) => list.splice(0, length))[0] ?? [];
}

/** Such a word hands the next one on to another tool. */
const isLead = (word = ''): boolean => /^-(?:X\w+|mllvm)$/.test(word);

/** Xcode may put flags of its own between two levels, so no flag is parted from its argument. */
function takeFlags(all: readonly Options[]): string[] {
  const lists = all.map(({ flags }) => flags);
  const partsFlag = (at: number): boolean =>
    lists.some((list) => at < list.length && (!list[at]!.startsWith('-') || isLead(list[at - 1])));
  let length = commonLength(lists);
  while (length > 0 && partsFlag(length)) length--;
  return lists.map((list) => list.splice(0, length))[0] ?? [];
}

function takeAsFlags(all: readonly Options[]): string[] {
  const spelled = (flag: SearchFlag, folder: string): string[] =>
    flag.length === 2 ? [flag + folder] : [flag, folder];
  return [
    ...takeDefinitions(all).map((definition) => `-D${definition}`),
    ...searchFlags.flatMap((flag) => takeFolders(all, flag).flatMap((folder) => spelled(flag, folder))),
    ...takeFlags(all),
  ];
}

function matching(flags: readonly string[], pattern: RegExp): string[] {
  return flags.filter((word, index) => pattern.test(word) && !isLead(flags[index - 1]));
}

function dropMatching(options: Options, pattern: RegExp): void {
  options.flags = options.flags.filter((word, index, flags) => !pattern.test(word) || isLead(flags[index - 1]));
}

/** Xcode always passes -O with this level, before all other flags. The last -O counts, so those that differ stay. */
function takeOptimization(all: readonly Options[], ofLanguages: readonly Options[]): string {
  const anyLevel = /^-O(?:\d*|[gsz]|fast)$/;
  const levelOf = ({ flags }: Options): string => matching(flags, anyLevel).at(-1) ?? '-O0';
  const [level = '-O0', ...others] = unique(ofLanguages.map(levelOf));
  if (others.length > 0 || !/^-O(?:[0-3sz]|fast)$/.test(level)) return '0';
  for (const each of all) if (levelOf(each) === level) dropMatching(each, anyLevel);
  return level.slice('-O'.length);
}

/** Whether Xcode passes -g. That stays among flags such as -g3 too, whose order matters. */
function takeDebugging(all: readonly Options[]): boolean {
  if (all.length === 0 || !all.every(({ flags }) => matching(flags, /^-g$/).length > 0)) return false;
  for (const each of all) if (matching(each.flags, /^-g./).length === 0) dropMatching(each, /^-g$/);
  return true;
}

/** What C++ inherits is $(OTHER_CFLAGS). So it inherits nothing, and its setting stands even if empty when C has flags. */
function takeLanguageFlags({ planner }: ResolvedTarget, all: readonly Options[]): Settings {
  const ofC = takeAsFlags(all.filter(({ isCxx }) => !isCxx));
  const ofCxx = takeAsFlags(all.filter(({ isCxx }) => isCxx));
  return {
    OTHER_CFLAGS: flagsOf(planner, ofC),
    OTHER_CPLUSPLUSFLAGS: ofC.length > 0 || ofCxx.length > 0 ? asLine(planner, ofCxx) : undefined,
  };
}

export function compilationOf({ resolved, compiles }: TargetPlan): Compilation {
  const { planner } = resolved;
  const bySettings = new Map(
    unique(compiles.map(({ settings }) => settings)).map((each) => [each, optionsOf(resolved, each)]),
  );
  // These keep a source's own flags off the target, even if it is the only source.
  const ofLanguages = unique(compiles.map(({ settings }) => settings.language)).map((language) =>
    optionsOf(resolved, {
      language,
      definitions: definitionsOf(resolved, language),
      includes: includesOf(resolved, language),
      flags: compileFlagsOf(resolved, language),
    }),
  );
  const all = [...ofLanguages, ...bySettings.values()];
  const frameworkFolders = takeFolders(all, '-F');
  const systemFrameworkFolders = takeFolders(all, '-iframework');
  const settings = {
    GCC_OPTIMIZATION_LEVEL: takeOptimization(all, ofLanguages),
    GCC_GENERATE_DEBUGGING_SYMBOLS: takeDebugging(all) ? 'YES' : 'NO',
    GCC_PREPROCESSOR_DEFINITIONS: listOf(planner, takeDefinitions(all)),
    HEADER_SEARCH_PATHS: listOf(planner, takeFolders(all, '-I')),
    SYSTEM_HEADER_SEARCH_PATHS: listOf(planner, takeFolders(all, '-isystem')),
    ...takeLanguageFlags(resolved, all),
    // Xcode would otherwise hide symbols, and find headers that no include directory leads to.
    GCC_SYMBOLS_PRIVATE_EXTERN: 'NO',
    GCC_INLINES_ARE_PRIVATE_EXTERN: 'NO',
    ALWAYS_SEARCH_USER_PATHS: 'NO',
    USE_HEADERMAP: 'NO',
  };
  const rest = new Map([...bySettings].map(([each, options]) => [each, takeAsFlags([options])]));
  const flagsBySource = new Map(compiles.map((step) => [step.source, rest.get(step.settings)!]));
  return { settings, frameworkFolders, systemFrameworkFolders, flagsBySource };
}
