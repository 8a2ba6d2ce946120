// Tries changes in dry runs, and judges whether they avoid a failure.
import { isSetupVariable } from '../../cache/entry-kinds.ts';
import type { CacheEdit } from '../../session/requests.ts';
import type { Change, Setting } from '../answers.ts';
import type { Tree } from '../dry-run/dry-run.ts';
import { removalOf } from '../dry-run/removal.ts';
import { isWhile, orderOf, type Order } from './positions.ts';
import { WatchedRun, type Incident } from './watched-run.ts';

export type Verdict = Pick<Change, 'outlook' | 'next'>;

/** All that is kept of a trial, since a run holds a whole project. */
interface Outcome {
  readonly incidents: readonly Incident[];
  readonly isCutShort: boolean;
}

export function keyOf(settings: readonly Setting[]): string {
  return settings.map(({ name, value, isTakenBack }) => (isTakenBack ? name : `${name}=${value}`)).join('\n');
}

function editOf({ name, type, value, isTakenBack }: Setting): CacheEdit {
  return isTakenBack ? removalOf(name) : { kind: 'define', name, type, value };
}

function compare(incident: Incident, other: Incident): Order {
  const isSameText = incident.message === other.message;
  if (incident.position && other.position) {
    const order = orderOf(incident.position, other.position);
    // One line of a while() may look for several packages in turn.
    const isOtherRound = order === 'same' && !isSameText && incident.position.some(isWhile);
    return isOtherRound ? 'beside' : order;
  }
  if (incident.position) return 'before';
  if (other.position) return 'after';
  const isSameLine = incident.origin?.file === other.origin?.file && incident.origin?.line === other.origin?.line;
  return isSameLine && isSameText ? 'same' : 'after';
}

export class Trials {
  private readonly outcomes = new Map<string, Outcome>();

  /** `present` is the run of the tree as it is. */
  constructor(
    private readonly tree: Tree,
    private readonly present: WatchedRun,
  ) {}

  get count(): number {
    return this.outcomes.size;
  }

  hasTried(settings: readonly Setting[]): boolean {
    return this.outcomes.has(keyOf(settings));
  }

  judge(settings: readonly Setting[], failure: Incident): Verdict {
    const { incidents, isCutShort } = this.outcomeOf(settings);
    const isNew = (incident: Incident): boolean =>
      !this.present.incidents.some((known) => known.kind === incident.kind && compare(incident, known) === 'same');
    // What follows on a download or a program that was left out proves nothing.
    const gap = incidents.find((incident) => incident.kind !== 'error' && isNew(incident));
    const sure = incidents
      .slice(0, gap && incidents.indexOf(gap))
      .filter((incident) => incident.kind !== 'omission' || compare(incident, failure) === 'same');
    const isInTheWay = (incident: Incident): boolean => {
      const order = compare(incident, failure);
      return order === 'same' || (order === 'before' && isNew(incident));
    };
    if (sure.some(isInTheWay)) return { outlook: 'fails' };
    if (gap && compare(gap, failure) !== 'after') return { outlook: 'unconfirmed' };
    const [next] = sure;
    if (next)
      return { outlook: 'failsElsewhere', next: { text: next.message, site: this.present.run.sites.of(next.origin) } };
    return { outlook: gap || isCutShort ? 'passes' : 'generates' };
  }

  /** Negative when the first change, which has been tried, takes a run further than the second. */
  compareReach(first: readonly Setting[], second: readonly Setting[]): number {
    const [one, other] = [first, second].map((settings) =>
      this.outcomeOf(settings).incidents.find(({ kind }) => kind !== 'omission'),
    );
    if (!one || !other) return 0;
    return Number(compare(one, other) === 'before') - Number(compare(other, one) === 'before');
  }

  private outcomeOf(settings: readonly Setting[]): Outcome {
    const key = keyOf(settings);
    let outcome = this.outcomes.get(key);
    if (outcome) return outcome;
    const edits = settings.map(editOf);
    // What was found out with a toolchain outlives its entry.
    const fresh = settings.some(({ name }) => isSetupVariable(name));
    const request = { fresh, keepsChoices: fresh };
    const goal = this.present.incidents.findLast(({ kind }) => kind !== 'omission')?.position;
    const { incidents, isCutShort } = new WatchedRun(this.tree, { edits, goal, request });
    outcome = { incidents, isCutShort };
    this.outcomes.set(key, outcome);
    return outcome;
  }
}
