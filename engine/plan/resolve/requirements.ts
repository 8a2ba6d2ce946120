// Evaluates the properties that pass from libraries to their users, such as INCLUDE_DIRECTORIES.
import { Observations, type GenexContext, type PropertyChain } from '../../genex/context.ts';
import { splitList } from '../../language/lists.ts';
import type { Requirement } from '../build-plan.ts';
import { memoizeShared } from '../memoize.ts';
import type { Planner } from '../planner.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { closureOf } from './closure.ts';
import type { Purpose } from './link-items.ts';

const none: readonly Requirement[] = [];

type Results = Map<ResolvedTarget, readonly Requirement[]>;

/** For one property, the results that every consumer can share. */
const sharedResults = memoizeShared<Planner, Results, string>(() => new Map());

/** Likewise, those that depend on the language. */
const resultsByLanguage = memoizeShared<Planner, Map<string | undefined, Results>, string>(() => new Map());

/** The evaluation that asks, when it is a generator expression. */
export type Asker = Pick<GenexContext, 'chain' | 'observed' | 'directory'>;

export function isInChain(chain: PropertyChain | undefined, { target }: ResolvedTarget, property: string): boolean {
  for (let link = chain; link; link = link.outer) if (link.target === target && link.property === property) return true;
  return false;
}

/** The elements of one target's property, as `head` sees them. */
export function evaluateProperty(
  owner: ResolvedTarget,
  property: string,
  head: ResolvedTarget,
  language?: string,
  asker?: Asker,
): readonly Requirement[] {
  const items = owner.properties.items(property);
  if (items.length === 0) return none;
  const { planner } = owner;
  const shared = sharedResults(planner, property);
  const known = asker
    ? undefined
    : (shared.get(owner) ??
      (language === undefined ? undefined : resultsByLanguage(planner, property).get(language)?.get(owner)));
  if (known) return known;
  if (isInChain(asker?.chain, owner, property)) return none;

  const { target } = owner;
  const observed = asker?.observed ?? new Observations();
  const chain = { target, property, outer: asker?.chain };
  const directory = asker?.directory ?? head.target.directory;
  const result: Requirement[] = [];
  let namesTargets = false;
  for (const { value, origin } of items) {
    // What a target's name means depends on the directory that asks.
    namesTargets ||= value.includes('$<TARGET_');
    const text = value.includes('$<')
      ? owner.evaluate(value, { head: head.target, directory, origin, language, chain, observed })
      : value;
    for (const element of splitList(text)) result.push({ value: element, origin, owner: target });
  }
  if (!asker && !observed.usesHead && !namesTargets) {
    // What stays is a copy, which has no spare room.
    const byLanguage = resultsByLanguage(planner, property);
    if (!observed.usesCompileLanguage && !observed.usesLinkLanguage) shared.set(owner, result.slice());
    else byLanguage.set(language, (byLanguage.get(language) ?? new Map()).set(owner, result.slice()));
  }
  return result;
}

/** Made once, so that look-ups need not hash it again. */
export const interfaceNameOf = memoizeShared((_: Planner, property: string): string => {
  return `INTERFACE_${property}`;
});

/** A target's own elements, then those of its dependencies. Repeats are kept. */
export function collectRequirements(
  head: ResolvedTarget,
  property: string,
  purpose: Purpose,
  language?: string,
): Requirement[] {
  const all = evaluateProperty(head, property, head, language).slice();
  const { planner } = head;
  const inherited = interfaceNameOf(planner, property);
  if (!planner.isSetOnAnyTarget(inherited)) return all;
  const shared = sharedResults(planner, inherited);
  for (const dependency of closureOf(head, purpose)) {
    const requirements = shared.get(dependency) ?? evaluateProperty(dependency, inherited, head, language);
    for (const requirement of requirements) all.push(requirement);
  }
  return all;
}

/** Link properties pass through a static library's private dependencies only since CMP0099. */
export function linkPurposeOf({ target }: ResolvedTarget): Purpose {
  return target.policies.isNew('CMP0099') ? 'link' : 'compile';
}

/** The first of each value. */
export function withoutRepeats<Entry extends Requirement>(requirements: readonly Entry[]): Entry[] {
  if (requirements.length < 2) return requirements.slice();
  const seen = new Set<string>();
  return requirements.filter(({ value }) => seen.size !== seen.add(value).size);
}

/** A value that no line of the project is to blame for. */
export function fromToolchain(value: string): Requirement {
  return { value, origin: undefined };
}
