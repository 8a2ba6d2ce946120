// The targets whose usage requirements reach a target.
import { memoize, memoizeBy } from '../memoize.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import {
  consumerOf,
  linkImplementation,
  linkInterface,
  type Consumer,
  type LinkItem,
  type Purpose,
} from './link-items.ts';

/** How a target was first reached: by `item`, in the list of `from`. */
export interface Reach {
  readonly item: LinkItem;
  readonly from: ResolvedTarget;
}

export type Closure = readonly ResolvedTarget[];
export type Reaches = ReadonlyMap<ResolvedTarget, Reach>;

/**
 * Depth first and each target once, which is the order that requirements take on a command line. Every target is
 * walked, so a walk marks those that it has seen instead of building a set.
 */
export function walkInterfaces(
  start: ResolvedTarget,
  items: readonly LinkItem[],
  consumer: Consumer,
  reaches?: Map<ResolvedTarget, Reach>,
): Closure {
  const { planner } = start;
  const reached: ResolvedTarget[] = [];
  const pending = items.slice().reverse();
  const holders = reaches && pending.map(() => start);
  let mark = ++planner.walkCount;
  for (let item = pending.pop(); item; item = pending.pop()) {
    const { target } = item;
    const from = holders?.pop();
    if (!target || target.lastWalk === mark) continue;
    target.lastWalk = mark;
    reached.push(target);
    reaches?.set(target, { item, from: from! });
    const next = linkInterface(target, consumer);
    for (let index = next.length - 1; index >= 0; index--) {
      pending.push(next[index]!);
      holders?.push(target);
    }
    if (planner.walkCount === mark) continue;
    // A generator expression in the interface has started a walk of its own, which replaced the marks.
    mark = ++planner.walkCount;
    for (const each of reached) each.lastWalk = mark;
  }
  return reached;
}

function walkFrom(head: ResolvedTarget, purpose: Purpose, reaches?: Map<ResolvedTarget, Reach>): Closure {
  const consumer = consumerOf(head, purpose);
  return walkInterfaces(head, linkImplementation(consumer), consumer, reaches);
}

const compileClosureOf = memoize((head) => walkFrom(head, 'compile'));
const linkClosureOf = memoize((head) => walkFrom(head, 'link'));

export function closureOf(head: ResolvedTarget, purpose: Purpose): Closure {
  return purpose === 'compile' ? compileClosureOf(head) : linkClosureOf(head);
}

/** The closure, with the way to each of its targets. */
export const reachesOf = memoizeBy((head, purpose: Purpose): Reaches => {
  const reaches = new Map<ResolvedTarget, Reach>();
  walkFrom(head, purpose, reaches);
  return reaches;
});

/** Those of the closure that have the property. */
export function holdersOf(head: ResolvedTarget, purpose: Purpose, property: string): Closure {
  if (!head.planner.isSetOnAnyTarget(property)) return [];
  return closureOf(head, purpose).filter(({ properties }) => properties.has(property));
}
