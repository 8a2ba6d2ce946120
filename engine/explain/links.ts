// The direct links of a target to others, and how far each passes its requirements on.
import { memoize } from '../plan/memoize.ts';
import { consumerOf, linkImplementation, linkInterface, type LinkItem } from '../plan/resolve/link-items.ts';
import type { ResolvedTarget } from '../plan/resolved-target.ts';
import type { LinkKind } from './answers.ts';

function targetsIn(items: readonly LinkItem[]): Set<ResolvedTarget> {
  return new Set(items.flatMap(({ target }) => target ?? []));
}

export const linkKindsOf = memoize((resolved): ReadonlyMap<ResolvedTarget, LinkKind> => {
  const [linking, compiling] = [consumerOf(resolved, 'link'), consumerOf(resolved, 'compile')];
  const own = targetsIn([...linkImplementation(linking), ...linkImplementation(compiling)]);
  const passedOn = targetsIn(linkInterface(resolved, compiling));
  const kindOf = (other: ResolvedTarget): LinkKind =>
    !passedOn.has(other) ? 'private' : own.has(other) ? 'public' : 'interface';
  const all = [...own, ...passedOn, ...targetsIn(linkInterface(resolved, linking))];
  return new Map(all.map((other) => [other, kindOf(other)]));
});
