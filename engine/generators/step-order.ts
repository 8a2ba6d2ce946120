// Puts steps in line, for build tools that run them in the order in which they are listed.
import type { CommandStep } from '../plan/build-plan.ts';

/** Keeps the order of `all`, but moves each one's prerequisites before it. */
export function withPrerequisitesFirst<Node>(
  all: readonly Node[],
  prerequisitesOf: (node: Node) => Iterable<Node>,
): Node[] {
  const entered = new Set<Node>();
  const ordered: Node[] = [];
  const place = (node: Node): void => {
    if (entered.has(node)) return;
    entered.add(node);
    for (const prerequisite of prerequisitesOf(node)) place(prerequisite);
    ordered.push(node);
  };
  all.forEach(place);
  return ordered;
}

export function inRunningOrder<Step extends CommandStep>(steps: readonly Step[]): Step[] {
  const producers = new Map(
    steps.flatMap((step) => [...step.outputs, ...step.byproducts].map((path) => [path, step] as const)),
  );
  return withPrerequisitesFirst(steps, ({ inputs }) => inputs.flatMap((path) => producers.get(path) ?? []));
}
