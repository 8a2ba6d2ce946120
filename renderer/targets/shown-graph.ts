// Chooses the part of the target graph to draw. Beyond a few dozen targets, a drawing tells nothing.
import type { GraphAnswer, Link } from '../../engine/service/protocol/explanations.ts';

const MOST_TARGETS = 40;
const MOST_LINKS = 120;

export interface ShownGraph {
  readonly names: readonly string[];
  readonly links: readonly Link[];
  readonly caption: string;
}

/** The shortest, if `from` depends on `to` at all. */
function pathBetween(links: readonly Link[], from: string, to: string): Link[] | undefined {
  const outgoing = new Map<string, Link[]>();
  for (const link of links) (outgoing.get(link.from) ?? outgoing.set(link.from, []).get(link.from)!).push(link);
  const reachedBy = new Map<string, Link | undefined>([[from, undefined]]);
  for (const name of reachedBy.keys())
    for (const link of outgoing.get(name) ?? []) if (!reachedBy.has(link.to)) reachedBy.set(link.to, link);
  const path: Link[] = [];
  for (let link = reachedBy.get(to); link; link = reachedBy.get(link.from)) path.unshift(link);
  return path.length > 0 ? path : undefined;
}

function withTheirTargets(names: readonly string[], links: readonly Link[], caption: string): ShownGraph {
  return { names: [...new Set([...names, ...links.flatMap(({ from, to }) => [from, to])])], links, caption };
}

export function wholeGraph({ targets, links }: GraphAnswer): ShownGraph | undefined {
  if (targets.length > MOST_TARGETS || links.length > MOST_LINKS) return undefined;
  return { names: targets.map(({ name }) => name), links, caption: 'All targets' };
}

export function neighbourhood({ links }: GraphAnswer, name: string): ShownGraph {
  const own = [...links.filter(({ from }) => from === name), ...links.filter(({ to }) => to === name)];
  const extent = own.length > MOST_TARGETS ? `${MOST_TARGETS} of the ${own.length} links` : 'The neighbours';
  return withTheirTargets([name], own.slice(0, MOST_TARGETS), `${extent} of ${name}`);
}

export function pathGraph({ links, targets }: GraphAnswer, one: string, other: string): ShownGraph {
  if (!targets.some(({ name }) => name === other)) return withTheirTargets([one], [], `There is no target ${other}`);
  const path = pathBetween(links, one, other) ?? pathBetween(links, other, one);
  if (!path) return withTheirTargets([one, other], [], `Neither of ${one} and ${other} depends on the other`);
  return withTheirTargets([], path, [path[0]!.from, ...path.map(({ to }) => to)].join(' → '));
}
