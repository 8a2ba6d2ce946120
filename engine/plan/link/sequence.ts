// Turns the link graph into a sequence that a one-pass linker can resolve.
import { stronglyConnectedComponents } from '../graphs.ts';

export interface SequenceRequest {
  readonly edges: readonly (readonly number[])[];
  /** The target's own list. */
  readonly direct: readonly number[];
  /** Whether that list must stay at the front as it is. */
  readonly keepsDirect: boolean;
  /** How often to go round a cycle of libraries. */
  repeatsOf(cycle: readonly number[]): number;
}

/** Ranks components so that each comes before those that it needs, and otherwise as first mentioned. */
function rankComponents(needs: readonly (readonly number[])[]): Int32Array {
  const ranks = new Int32Array(needs.length).fill(-1);
  const unvisited = needs.map((list) => list.length);
  const isEntered = new Uint8Array(needs.length);
  let rank = needs.length;
  for (let root = needs.length - 1; root >= 0; root--) {
    const path = isEntered[root] ? [] : [root];
    while (path.length > 0) {
      const component = path[path.length - 1]!;
      isEntered[component] = 1;
      const next = needs[component]![--unvisited[component]!];
      if (next === undefined) ranks[path.pop()!] = --rank;
      else if (!isEntered[next]) path.push(next);
    }
  }
  return ranks;
}

export function linkSequence({ edges, direct, keepsDirect, repeatsOf }: SequenceRequest): number[] {
  const { components, componentOf } = stronglyConnectedComponents(edges);
  const needs = components.map((members, component) => {
    const others: number[] = [];
    for (const node of members)
      for (const other of edges[node]!) if (componentOf[other] !== component) others.push(componentOf[other]!);
    return others;
  });
  const ranks = rankComponents(needs);
  /** By rank, the components that must still appear: the members missing from this round, and the rounds left. */
  const owed = components.map((): { missing: readonly number[]; rounds: number } | undefined => undefined);
  const sequence: number[] = [];

  const owe = (component: number): void => {
    const members = components[component]!;
    owed[ranks[component]!] = { missing: members, rounds: members.length === 1 ? 1 : repeatsOf(members) };
  };
  const emit = (node: number): void => {
    sequence.push(node);
    const component = componentOf[node]!;
    const rank = ranks[component]!;
    if (!owed[rank]) owe(component);
    const debt = owed[rank]!;
    debt.missing = debt.missing.filter((member) => member !== node);
    if (debt.missing.length > 0) return;
    if (--debt.rounds > 0) {
      debt.missing = components[component]!;
      return;
    }
    owed[rank] = undefined;
    needs[component]!.forEach(owe);
  };

  for (const node of direct) {
    if (keepsDirect) emit(node);
    else owe(componentOf[node]!);
  }
  // A component only ever makes later ones owed, so one pass is enough.
  for (let rank = 0; rank < owed.length; rank++) while (owed[rank]) emit(owed[rank]!.missing[0]!);
  return sequence;
}
