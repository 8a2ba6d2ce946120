// Works out which unexplained entries of a cache somebody chose, for a tree that another program made or changed.
//
// An entry is a choice if the project does not arrive at its value by itself. So the entries in question are taken out
// of the cache, and the project is configured in memory. Those that come out otherwise are put back, as guesses, and it
// is configured again, until nothing differs. One choice changes the defaults of others, so a guess that the next run
// does not bear out is taken out once more: if it then comes right by itself, it was never a choice.
//
// INTERNAL entries stay in place throughout. They hold the results of the compiler checks, which would take minutes.
import { formatCache } from '../../cache/cache-file.ts';
import { Cache, COMMAND_LINE_HELP, type CacheEntry } from '../../cache/cache.ts';
import { COLOUR_HELP, isFlagsVariable, isSetupVariable, isShown, meansTheSame } from '../../cache/entry-kinds.ts';
import { FatalError } from '../../language/errors.ts';
import { isNotFound, isOn } from '../../language/truth.ts';
import { flagWords } from '../../session/choices/flags.ts';
import { salvageTree } from '../../session/choices/record-file.ts';
import type { Choice, Findings } from '../../session/choices/record.ts';
import { foldersOf, likelySources, relocator } from '../../session/choices/relocation.ts';
import { DryRun, type Tree } from '../dry-run/dry-run.ts';
import { looksLikeAnOption } from './appearance.ts';

/** Each level of options that only another option reveals takes one run, and testing the guesses two more. */
const MOST_RUNS = 12;

/** Only a tree's first configure looks for these, so a later run cannot tell what it would have found. */
const firstRunTool =
  /^CMAKE_(?:MAKE_PROGRAM|\w+_COMPILER_\w+|AR|RANLIB|STRIP|LINKER|NM|OBJDUMP|OBJCOPY|READELF|DLLTOOL|ADDR2LINE|TAPI|MT|INSTALL_NAME_TOOL)$/;
const usualCompiler = /\/(?:cc|c\+\+|cl|f95|gfortran|nvcc)(?:\.exe)?$/;
const helpOfSearch = /^(?:Path to a (?:library|file|program)|The directory containing a CMake configuration file)/;

export interface Inference {
  readonly findings: Findings;
  /** Why the project could not be configured to its end. The findings then rest in part on how the entries look. */
  readonly failure?: string;
}

interface Entry extends CacheEntry {
  readonly value: string;
}

/** What the cache itself shows to be somebody's doing. */
function isEvidentChoice({ name, type, value, help, properties }: Entry): boolean {
  if (name === 'CMAKE_GENERATOR' || type === 'STATIC') return false;
  if (help === COMMAND_LINE_HELP || type === 'UNINITIALIZED' || isOn(properties.get('MODIFIED'))) return true;
  if (!isSetupVariable(name) || type === 'INTERNAL' || value === '') return false;
  if (name === 'CMAKE_TOOLCHAIN_FILE') return true;
  // A compiler that the standard modules found is a FILEPATH, unless check_language() found it first.
  return name.endsWith('_COMPILER') && type !== 'FILEPATH' && !usualCompiler.test(value) && !isNotFound(value);
}

function isInQuestion({ name, type, value, help }: Entry): boolean {
  const isTool = isSetupVariable(name) || (firstRunTool.test(name) && !name.endsWith('_LAUNCHER'));
  return isShown({ type }) && !isTool && !isNotFound(value) && help !== COLOUR_HELP;
}

/** A project that appends to its flags at each configure has more of the same words each time. */
function agrees({ name, type, value }: Entry, other: string): boolean {
  if (!isFlagsVariable(name)) return meansTheSame(type, value, other);
  const distinct = (flags: string): string => [...new Set(flagWords(flags))].join(' ');
  return distinct(value) === distinct(other);
}

/** One run of the project, on the cache without some of its entries. */
class Trial {
  readonly result: Cache = new Cache();
  readonly failure: string | undefined;
  private readonly read = new Set<string>();

  constructor(tree: Tree, entries: readonly Entry[], absent: ReadonlySet<Entry>) {
    const cache = new Cache();
    for (const entry of entries) if (!absent.has(entry)) cache.set(entry.name, entry.value, entry.type, entry.help);
    try {
      const run = new DryRun(tree, {
        cacheText: formatCache(cache, tree.buildDirectory),
        observe: (engine) => (engine.cache.watcher = (name, access) => access === 'read' && this.read.add(name)),
      });
      this.result = run.engine.cache;
      this.failure = run.failure?.text;
    } catch (error) {
      if (!(error instanceof FatalError)) throw error;
      this.failure = error.message;
    }
  }

  /** For an entry that was absent: whether the project needs to be told its value. */
  misses(entry: Entry): boolean {
    const value = this.result.entry(entry.name)?.value;
    if (value !== undefined) return !agrees(entry, value);
    // What nothing declares or reads is left over from other settings. A search may be skipped once it has succeeded.
    return this.read.has(entry.name) && entry.value !== '' && !helpOfSearch.test(entry.help);
  }

  /** Whether its value comes of a search or is forced, and so may well follow from another choice. */
  derives({ name }: Entry): boolean {
    const declaration = this.result.declarations.get(name);
    return declaration !== undefined && (declaration.forced || declaration.kind === 'find');
  }

  /** For an entry that was present: whether the project plainly proposes another value. */
  contradicts(entry: Entry): boolean {
    const proposed = this.result.declarations.get(entry.name)?.defaultValue;
    return proposed !== undefined && !this.derives(entry) && !agrees(entry, proposed);
  }

  /** For an entry that was present: whether the project overwrites it whatever it is. */
  overwrites(entry: Entry): boolean {
    const value = this.result.entry(entry.name)?.value;
    return value !== undefined && this.derives(entry) && !agrees(entry, value);
  }

  hasMet({ name }: Entry): boolean {
    return this.result.declarations.has(name);
  }
}

/** Returns the entries that the project has to be given, and the last run. */
function searchForChoices(tree: Tree, entries: readonly Entry[], open: readonly Entry[]): [Entry[], Trial] {
  const absent = new Set(open);
  const tested = new Set<Entry>();
  for (let runs = 1; ; runs++) {
    const trial = new Trial(tree, entries, absent);
    const present = open.filter((entry) => !absent.has(entry));
    const doubtful = present.filter((entry) => !tested.has(entry) && !trial.contradicts(entry));
    const missed = [...absent].filter((entry) => trial.misses(entry));
    if (doubtful.length + missed.length === 0 || runs === MOST_RUNS)
      return [[...present.filter((entry) => !trial.overwrites(entry)), ...missed], trial];
    const plain = missed.filter((entry) => !trial.derives(entry));
    const guesses = plain.length > 0 ? plain : missed;
    for (const entry of guesses) absent.delete(entry);
    for (const entry of doubtful) {
      absent.add(entry);
      tested.add(entry);
    }
    // No other guess can be the cause of a lone one.
    if (guesses.length === 1 && doubtful.length === 0) tested.add(guesses[0]!);
  }
}

/** `sourceDirectory` is for a tree whose sources are no longer where its cache says. Nothing is written. */
export function inferChoices(tree: Tree, sourceDirectory?: string): Inference {
  const { host, buildDirectory } = tree;
  const { cache, record } = salvageTree(host.files, buildDirectory);
  const source = sourceDirectory ?? likelySources(host, foldersOf(cache), buildDirectory);
  const relocate = relocator(foldersOf(cache), { source, build: buildDirectory });
  const entries = cache
    .all()
    .flatMap((entry): Entry[] => (entry.value === undefined ? [] : [{ ...entry, value: relocate(entry.value) }]));
  const unexplained = entries.filter(({ name }) => record.unexplained.has(name));
  if (unexplained.length === 0) return { findings: { examined: [], choices: [] } };

  const evident = unexplained.filter(isEvidentChoice);
  const open = unexplained.filter((entry) => !isEvidentChoice(entry) && isInQuestion(entry));
  const [needed, trial] = searchForChoices(tree, entries, open);
  const { declarations } = trial.result;
  // cmake_dependent_option() hides its entry while its condition is false.
  const hidden = unexplained
    .filter(({ name, type }) => type === 'INTERNAL' && declarations.get(name)?.kind === 'option')
    .map((entry): Entry => ({ ...entry, type: 'BOOL' }))
    .filter((entry) => trial.contradicts(entry));
  const unreached = trial.failure === undefined ? [] : open.filter((entry) => !trial.hasMet(entry));
  const guessed = unreached.filter((entry) =>
    looksLikeAnOption({ ...entry, isAdvanced: isOn(entry.properties.get('ADVANCED')) }),
  );

  const saved = (name: string): string => cache.entry(name)!.value!;
  const chosen = new Map([...evident, ...needed, ...hidden, ...guessed].map(({ name, type }) => [name, type]));
  const defaultFlags = [...declarations].flatMap(([name, { defaultValue, forced }]) =>
    isFlagsVariable(name) && defaultValue !== undefined && !forced ? [[name, defaultValue] as const] : [],
  );
  const findings = {
    examined: unexplained.map(({ name }) => [name, saved(name)] as const),
    choices: [...chosen].map(([name, type]): Choice => ({ name, type, value: saved(name), by: 'inferred' })),
    defaultFlags,
  };
  return { findings, failure: trial.failure };
}
