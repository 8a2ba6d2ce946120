// Works out which unexplained entries of a cache somebody chose, for a tree that another program made or changed.
//
// An entry is a choice if the project does not arrive at its value by itself. So the entries in question are taken out
// of the cache, and the project is configured in memory. Those that come out otherwise are put back, as guesses, and it
// is configured again, until nothing differs. One choice changes the defaults of others, so a guess that the next run
// does not bear out is taken out once more: if it then comes right by itself, it was never a choice.
//
// INTERNAL entries stay in place throughout. They hold the results of the compiler checks, which would take minutes.
//
// A run that fails, or that has to leave out one of the project's programs, cannot speak for what comes after. Such
// entries are kept, but only as guesses, which are examined again once a real configure has shown what the programs say.
import { COMMAND_LINE_HELP } from '../../cache/cache.ts';
import { COLOUR_HELP, isFlagsVariable, isSetupVariable, isShown } from '../../cache/entry-kinds.ts';
import { isNotFound, isOn } from '../../language/truth.ts';
import { salvageTree } from '../../session/choices/record-file.ts';
import type { Choice, Findings, NamedTexts } from '../../session/choices/record.ts';
import { foldersOf, likelySources, relocator } from '../../session/choices/relocation.ts';
import type { ConfigureRequest } from '../../session/requests.ts';
import type { Tree } from '../dry-run/dry-run.ts';
import { likelyDefaultFlags, looksLikeAnOption, mayBeAChoice } from './appearance.ts';
import { hostAtFirstConfigure } from './first-configure.ts';
import { Trial, type Entry } from './trial.ts';

/** Each level of options that only another option reveals takes one run, and testing the guesses two more. */
const MOST_RUNS = 12;

/** Only a tree's first configure looks for these, so a later run cannot tell what it would have found. */
const firstRunTool =
  /^CMAKE_(?:MAKE_PROGRAM|\w+_COMPILER_\w+|AR|RANLIB|STRIP|LINKER|NM|OBJDUMP|OBJCOPY|READELF|DLLTOOL|ADDR2LINE|TAPI|MT|INSTALL_NAME_TOOL)$/;
const usualCompiler = /\/(?:cc|c\+\+|cl|f95|gfortran|nvcc)(?:\.exe)?$/;

export interface Inference {
  readonly findings: Findings;
  /** What to tell the user, when the dry runs could not be sure of every entry. */
  readonly caveat?: string;
}

/** What is about to be done with the tree, and what is known of it already. */
export type Circumstances = Pick<ConfigureRequest, 'sourceDirectory' | 'cacheEdits' | 'findings'>;

interface Search {
  readonly open: readonly Entry[];
  /** Those of `open` that the project has to be given. */
  readonly needed: readonly Entry[];
  readonly earlier: readonly Trial[];
  readonly last: Trial;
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

function isOption(entry: Entry): boolean {
  return looksLikeAnOption({ ...entry, isAdvanced: isOn(entry.properties.get('ADVANCED')) });
}

function searchForChoices(tree: Tree, entries: readonly Entry[], open: readonly Entry[]): Search {
  const earlier: Trial[] = [];
  const absent = new Set(open);
  const tested = new Set<Entry>();
  for (let runs = 1; ; runs++) {
    const trial = new Trial(tree, entries, new Set(absent));
    const present = open.filter((entry) => !absent.has(entry));
    const doubtful = present.filter((entry) => !tested.has(entry) && !trial.contradicts(entry));
    const missed = [...absent].filter((entry) => trial.misses(entry));
    if (doubtful.length + missed.length === 0 || runs === MOST_RUNS) {
      const needed = [...present.filter((entry) => !trial.overwrites(entry)), ...missed];
      return { open, needed, earlier, last: trial };
    }
    earlier.push(trial);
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

/** The -D options of a fresh start often mend what makes the project fail as it is. Another compiler is not tried. */
function searchWithRepairs(
  tree: Tree,
  entries: readonly Entry[],
  open: readonly Entry[],
  { cacheEdits = [] }: Circumstances,
): Search {
  const plain = searchForChoices(tree, entries, open);
  const repairs = cacheEdits.flatMap((edit): Entry[] => {
    if (edit.kind !== 'define' || isSetupVariable(edit.name) || edit.name === 'CMAKE_GENERATOR') return [];
    const { name, type, value } = edit;
    return [{ name, type, value, help: '', properties: new Map(), origin: undefined }];
  });
  if (plain.last.failure === undefined || repairs.length === 0) return plain;
  const stays = ({ name }: Entry): boolean => !repairs.some((repair) => repair.name === name);
  const repaired = searchForChoices(tree, [...entries.filter(stays), ...repairs], open.filter(stays));
  return repaired.last.failure === undefined ? repaired : plain;
}

/** Options that the project no longer declares, such as those of a part that is switched off, and not at a default. */
function dormantChoices({ open, earlier, last }: Search): Entry[] {
  if (!last.isComplete) return [];
  const unmet = open.filter((entry) => !last.hasMet(entry) && !entry.name.startsWith('CMAKE_'));
  return unmet.filter((entry) => isOption(entry) && !earlier.some((trial) => trial.arrivesAt(entry)));
}

/** The entries that are kept though no run could tell. */
function guessesOf({ host }: Tree, { open, needed, last }: Search, wasGuess: (entry: Entry) => boolean): Entry[] {
  return open.filter((entry) => {
    if (!last.isUnsureOf(entry)) return false;
    if (wasGuess(entry)) return true;
    if (!last.hasMet(entry)) return mayBeAChoice(host, entry) || isOption(entry);
    if (needed.includes(entry)) return true;
    return !last.derives(entry) && (isOption(entry) || last.isDeclaredByProject(entry));
  });
}

function defaultFlagsOf(last: Trial, guesses: readonly Entry[]): NamedTexts {
  const declared = [...last.result.declarations].flatMap(([name, { defaultValue, forced }]) =>
    isFlagsVariable(name) && defaultValue !== undefined && !forced ? [[name, defaultValue] as const] : [],
  );
  const unmet = guesses.filter((entry) => isFlagsVariable(entry.name) && !last.hasMet(entry));
  return [...declared, ...unmet.map((entry) => [entry.name, likelyDefaultFlags(entry)] as const)];
}

function caveatOf({ failure, omission }: Trial, guesses: readonly Entry[]): string | undefined {
  const start = 'Some choices are guesses: entries that could not be examined are kept, and may be mere defaults.';
  if (failure === undefined && guesses.length === 0) return undefined;
  // A failure after a program was left out is likely to come of that.
  if (omission === undefined) return `${start} ${failure}`;
  return `${start} The project runs ${omission}, which a dry run leaves out. Configure with Mortise to learn more.`;
}

/** A `sourceDirectory` is for a tree whose sources are no longer where its cache says. Nothing is written. */
export function inferChoices(given: Tree, circumstances: Circumstances = {}): Inference {
  const { host, buildDirectory } = given;
  const { cache, record } = salvageTree(host.files, buildDirectory);
  for (const known of circumstances.findings ?? []) record.settle(known, (name) => cache.value(name));
  const source = circumstances.sourceDirectory ?? likelySources(host, foldersOf(cache), buildDirectory);
  const relocate = relocator(foldersOf(cache), { source, build: buildDirectory });
  const entries = cache
    .all()
    .flatMap((entry): Entry[] => (entry.value === undefined ? [] : [{ ...entry, value: relocate(entry.value) }]));
  const unexplained = entries.filter(({ name }) => record.unexplained.has(name));
  if (unexplained.length === 0) return { findings: { examined: [], choices: [] } };

  const tree = { ...given, host: hostAtFirstConfigure(host, buildDirectory, cache) };
  const evident = unexplained.filter(isEvidentChoice);
  const open = unexplained.filter((entry) => !isEvidentChoice(entry) && isInQuestion(entry));
  const search = searchWithRepairs(tree, entries, open, circumstances);
  const { needed, last } = search;
  // cmake_dependent_option() hides its entry while its condition is false.
  const hidden = unexplained
    .filter(({ name, type }) => type === 'INTERNAL' && last.result.declarations.get(name)?.kind === 'option')
    .map((entry): Entry => ({ ...entry, type: 'BOOL' }))
    .filter((entry) => last.contradicts(entry));
  const guesses = guessesOf(tree, search, ({ name }) => record.choices.has(name));

  const saved = (name: string): string => cache.entry(name)!.value!;
  const choices = new Map<string, Choice>();
  for (const { name, type } of [...evident, ...needed, ...hidden, ...dormantChoices(search)])
    choices.set(name, { name, type, value: saved(name), by: 'inferred' });
  for (const { name, type } of guesses)
    choices.set(name, record.choices.get(name) ?? { name, type, value: saved(name), by: 'inferred', isGuess: true });
  // What a repair replaced has not been examined.
  const examined = unexplained.filter((entry) => search.open.includes(entry) || !open.includes(entry));
  const findings = {
    examined: examined.map(({ name }) => [name, saved(name)] as const),
    choices: [...choices.values()],
    defaultFlags: defaultFlagsOf(last, guesses),
  };
  return { findings, caveat: caveatOf(last, guesses) };
}
