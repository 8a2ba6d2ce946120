// Searches for the changes of options that avoid one failure, with as few dry runs as will do.
import { meansTheSame } from '../../cache/entry-kinds.ts';
import { isOff } from '../../language/truth.ts';
import type { Change, Outlook, Setting } from '../answers.ts';
import { takesBack } from '../wording.ts';
import type { Candidates } from './candidates.ts';
import type { Step } from './trace.ts';
import { keyOf, type Trials } from './trials.ts';
import type { Incident, WatchedRun } from './watched-run.ts';

const MOST_OFFERS = 6;
/** The effort is counted in statements and not in time, so that the answer is the same on every machine. */
const STATEMENTS_TO_SPEND = 150_000;
/** What a dry run costs before its first statement. */
const COST_OF_STARTING = 1000;
/** A check that a project repeats in every configure, such as check_ipo_supported(), runs in every trial too. */
const COST_OF_CHECK = 20_000;
/** Traced options are worth this many trials, whatever they cost. */
const FEWEST_TRIALS = 8;
/** Once there is a way out and the effort is spent, so many useless options in a row end the search. */
const MOST_MISSES = 2;
/** So many times the usual effort goes into a failure for which no way out has turned up. */
const PERSISTENCE = 4;
const LARGEST_COMBINATION = 12;

const bestFirst: readonly Outlook[] = ['generates', 'passes', 'failsElsewhere', 'unconfirmed', 'fails'];

function isConfirmed({ outlook }: Change): boolean {
  return outlook !== 'unconfirmed' && outlook !== 'fails';
}

/** As -DA=1 and -DA=ON are, when they have the same effect. */
function isSameChange(one: Change, other: Change): boolean {
  const hasTwin = ({ name, value }: Setting): boolean =>
    other.settings.some((twin) => twin.name === name && meansTheSame('BOOL', twin.value, value));
  return one.outlook === other.outlook && one.settings.length === other.settings.length && one.settings.every(hasTwin);
}

export class ChangeSearch {
  private readonly found = new Map<string, Change>();
  private readonly affordableTrials: number;
  private readonly usualTrials: number;
  private misses = 0;

  constructor(
    private readonly present: WatchedRun,
    private readonly trials: Trials,
    private readonly failure: Incident,
  ) {
    const cost = COST_OF_STARTING + present.statementCount + COST_OF_CHECK * present.checkCount;
    this.affordableTrials = Math.floor(STATEMENTS_TO_SPEND / cost);
    this.usualTrials = Math.max(this.affordableTrials, FEWEST_TRIALS);
  }

  /** The best come first: by their outlook, by how far they take a run, and by their nearness to the failing line. */
  run(
    candidates: Candidates,
    causes: ReadonlyMap<Step, number>,
    suggested: readonly Setting[][],
    suspects: readonly Setting[],
  ): Change[] {
    for (const settings of suggested) {
      const change = this.judge(settings);
      if (change.outlook !== 'fails') this.found.set(keyOf(settings), { ...change, isSuggested: true });
    }
    const traced = candidates.traced(causes);
    for (const setting of traced.slice(0, this.usualTrials)) this.tryAlone(setting, true);
    for (const setting of candidates.undeclared(causes)) this.tryAlone(setting, false);
    this.takeBack(suspects);
    if (!this.isSolved) this.tryTogether(traced.filter((setting) => !this.found.has(keyOf([setting]))));
    for (const setting of traced) this.tryAlone(setting, true);
    // The trace does not see all: an option may matter through a target, a property, or a file that was not read.
    for (const setting of candidates.all()) this.tryAlone(setting, false);
    const rank = ({ outlook }: Change): number => bestFirst.indexOf(outlook);
    const sorted = [...this.found.values()].sort(
      (a, b) => rank(a) - rank(b) || this.trials.compareReach(a.settings, b.settings),
    );
    return sorted
      .filter((change, index) => !sorted.slice(0, index).some((better) => isSameChange(change, better)))
      .filter(({ isSuggested }, index) => isSuggested || index < MOST_OFFERS);
  }

  private get isSolved(): boolean {
    return [...this.found.values()].some(({ outlook }) => outlook === 'generates' || outlook === 'passes');
  }

  private get hasWayOut(): boolean {
    return [...this.found.values()].some(isConfirmed);
  }

  private judge(settings: readonly Setting[]): Change {
    const isOneOption = settings.length === 1 && !takesBack({ settings });
    const help = isOneOption ? this.present.run.engine.cache.entry(settings[0]!.name)?.help : undefined;
    return { settings, help, isSuggested: false, ...this.trials.judge(settings, this.failure) };
  }

  private isWorthATrial(isTraced: boolean): boolean {
    const { count } = this.trials;
    if (!this.hasWayOut) return count < this.usualTrials * PERSISTENCE;
    return count < this.affordableTrials || (isTraced && this.misses < MOST_MISSES && this.found.size < MOST_OFFERS);
  }

  private tryAlone(setting: Setting, isTraced: boolean): void {
    const settings = [setting];
    if (this.found.has(keyOf(settings)) || !(this.trials.hasTried(settings) || this.isWorthATrial(isTraced))) return;
    const change = this.judge(settings);
    this.misses = change.outlook === 'fails' ? this.misses + 1 : 0;
    if (isConfirmed(change) || (isTraced && change.outlook === 'unconfirmed')) this.found.set(keyOf(settings), change);
  }

  /** Tries the user's own choices, but for those that already have a better value on offer. */
  private takeBack(suspects: readonly Setting[]): void {
    const changed = [...this.found.values()].flatMap(({ settings }) => settings.map(({ name }) => name));
    const others = suspects.filter(({ name }) => !changed.includes(name));
    for (const setting of others.slice(0, FEWEST_TRIALS)) this.tryAlone(setting, false);
    // Two bad values may fail at one line, and the one bad value may be far down a long list.
    if (!this.hasWayOut) this.tryGroups([others.slice(0, 2 * LARGEST_COMBINATION)]);
  }

  /** For `if(A OR B)`: turns the nearest options all off or all on. */
  private tryTogether(traced: readonly Setting[]): void {
    const switches = traced.filter(({ type }) => type === 'BOOL').slice(0, LARGEST_COMBINATION);
    const turnedOff = switches.filter(({ value }) => isOff(value));
    const turnedOn = switches.filter(({ value }) => !isOff(value));
    this.tryGroups([turnedOff, turnedOn, switches, turnedOff.slice(0, 2), switches.slice(0, 2)]);
  }

  /** Offers the first group that works, less each setting that it does not need. */
  private tryGroups(groups: readonly Setting[][]): void {
    const works = (settings: readonly Setting[]): boolean => isConfirmed(this.judge(settings));
    let needed = groups.find((group) => group.length > 1 && works(group));
    if (!needed) return;
    for (const setting of [...needed].reverse()) {
      const rest: Setting[] = needed.filter((other) => other !== setting);
      if (rest.length > 0 && works(rest)) needed = rest;
    }
    this.found.set(keyOf(needed), this.judge(needed));
  }
}
