// Turns the link graph into a sequence that a one-pass linker can resolve.
//
// Such a linker takes from a static library only what is missing when it gets there. So whatever a library needs must
// appear again after it, even if it appeared before, and libraries that need each other must be gone round repeatedly.
//
// 1. Libraries that need each other become one component, which leaves a graph without cycles.
// 2. The components are ranked so that each comes before those that it needs.
// 3. The target's own list is written out. Writing a component makes each one that it needs "pending".
// 4. Pending components are written in the order of their ranks. Each can only make later ones pending, so this ends.
//
// For "app links A and B, and B needs A", step 3 gives A B and leaves A pending, and step 4 makes that A B A.
import { stronglyConnectedComponents } from '../graphs.ts';

export interface SequenceRequest {
  /** For each node, those that must come after it. */
  readonly edges: readonly (readonly number[])[];
  /** The target's own list. */
  readonly direct: readonly number[];
  /** Whether that list must stay at the front as it is. */
  readonly keepsDirect: boolean;
  /** How often to go round a cycle of libraries. */
  repeatsOf(cycle: readonly number[]): number;
}

/** A component that must still be written. */
interface Pending {
  /** The members that the current round lacks. */
  missing: readonly number[];
  /** Counts the current one. */
  roundsLeft: number;
}

/**
 * Ranks components so that each comes before those that it needs, and otherwise as first mentioned.
 *
 * A depth-first walk hands out the ranks from the last down, as it leaves each component. It takes roots and edges
 * backwards, so that what was mentioned first is left last. It keeps a stack of its own, since chains can be very long.
 */
function rankComponents(needs: readonly (readonly number[])[]): Int32Array {
  const ranks = new Int32Array(needs.length);
  const edgesLeft = needs.map((list) => list.length);
  const isEntered = new Uint8Array(needs.length);
  let lastRank = needs.length;
  for (let root = needs.length - 1; root >= 0; root--) {
    if (isEntered[root]) continue;
    const path = [root];
    while (path.length > 0) {
      const component = path[path.length - 1]!;
      isEntered[component] = 1;
      const edge = --edgesLeft[component]!;
      if (edge < 0) {
        ranks[component] = --lastRank;
        path.pop();
        continue;
      }
      const next = needs[component]![edge]!;
      if (!isEntered[next]) path.push(next);
    }
  }
  return ranks;
}

/** Returns nodes, with repeats. */
export function linkSequence({ edges, direct, keepsDirect, repeatsOf }: SequenceRequest): number[] {
  const { components, componentOf } = stronglyConnectedComponents(edges);
  const needs = components.map((members, component) => {
    const others: number[] = [];
    for (const node of members) {
      for (const other of edges[node]!) if (componentOf[other] !== component) others.push(componentOf[other]!);
    }
    return others;
  });
  const ranks = rankComponents(needs);
  const pendingByRank = components.map((): Pending | undefined => undefined);
  const sequence: number[] = [];

  /** What was written of the component so far no longer counts. */
  const makePending = (component: number): Pending => {
    const members = components[component]!;
    const pending = { missing: members, roundsLeft: members.length === 1 ? 1 : repeatsOf(members) };
    pendingByRank[ranks[component]!] = pending;
    return pending;
  };

  const write = (node: number): void => {
    sequence.push(node);
    const component = componentOf[node]!;
    const rank = ranks[component]!;
    const pending = pendingByRank[rank] ?? makePending(component);
    pending.missing = pending.missing.filter((member) => member !== node);
    if (pending.missing.length > 0) return;
    pending.roundsLeft--;
    if (pending.roundsLeft > 0) {
      pending.missing = components[component]!;
      return;
    }
    pendingByRank[rank] = undefined;
    for (const needed of needs[component]!) makePending(needed);
  };

  for (const node of direct) {
    if (keepsDirect) write(node);
    else makePending(componentOf[node]!);
  }
  for (let rank = 0; rank < pendingByRank.length; rank++) {
    while (pendingByRank[rank]) write(pendingByRank[rank]!.missing[0]!);
  }
  return sequence;
}
