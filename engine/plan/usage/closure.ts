// The targets whose usage requirements reach a target.
import { remembered, type ResolvedTarget } from '../resolved-target.ts';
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

export type Closure = ReadonlyMap<ResolvedTarget, Reach>;

/** Depth first and each target once, which is the order that requirements take on a command line. */
export function walkInterfaces(start: ResolvedTarget, items: readonly LinkItem[], consumer: Consumer): Closure {
  const reached = new Map<ResolvedTarget, Reach>();
  const pending = [{ from: start, items, next: 0 }];
  while (pending.length > 0) {
    const level = pending[pending.length - 1]!;
    const item = level.items[level.next++];
    if (!item) pending.pop();
    else if (item.target && !reached.has(item.target)) {
      reached.set(item.target, { item, from: level.from });
      pending.push({ from: item.target, items: linkInterface(item.target, consumer), next: 0 });
    }
  }
  return reached;
}

function closureFor(purpose: Purpose): (head: ResolvedTarget) => Closure {
  return remembered((head) => {
    const consumer = consumerOf(head, purpose);
    return walkInterfaces(head, linkImplementation(consumer), consumer);
  });
}

const closures = { compile: closureFor('compile'), link: closureFor('link') };

export function closureOf(head: ResolvedTarget, purpose: Purpose): Closure {
  return closures[purpose](head);
}

/** Those of the closure that have the property. */
export function holdersOf(head: ResolvedTarget, purpose: Purpose, property: string): ResolvedTarget[] {
  const holders: ResolvedTarget[] = [];
  if (!head.planner.isSetOnAnyTarget(property)) return holders;
  for (const dependency of closureOf(head, purpose).keys())
    if (dependency.properties.has(property)) holders.push(dependency);
  return holders;
}
