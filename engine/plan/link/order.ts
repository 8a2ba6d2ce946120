// The libraries on a target's link line, in their final order. `graph.ts` finds which needs which, `sequence.ts` lists
// each before those it needs, and `repeats.ts` drops what the linker need not see again.
import { memoize } from '../memoize.ts';
import { importedProperty } from '../resolve/imported-settings.ts';
import type { LinkItem } from '../resolve/link-items.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { featureOf } from './features.ts';
import { LinkGraph } from './graph.ts';
import { withoutNeedlessRepeats } from './repeats.ts';
import { linkSequence } from './sequence.ts';

export interface LinkEntry {
  readonly item: LinkItem;
  /** The target in whose list it was first found. */
  readonly from: ResolvedTarget;
  readonly feature: string | undefined;
  readonly isRuntimeOnly: boolean;
  /** Set when the entry is a whole $<LINK_GROUP>. */
  readonly members: readonly LinkEntry[] | undefined;
}

function multiplicityOf(library: ResolvedTarget | undefined): number {
  if (!library) return 0;
  const name = 'LINK_INTERFACE_MULTIPLICITY';
  return Number(library.target.isImported ? importedProperty(library, name) : library.configProperty(name)) || 0;
}

function describeLine({ target, config }: ResolvedTarget, line: readonly LinkEntry[]): string {
  const entries = line
    .flatMap((entry) => entry.members ?? entry)
    .map(({ item, from }) => `  ${item.name}, for "${from.target.name}"\n`);
  return `The link line of "${target.name}"${config && ` in ${config}`}:\n${entries.join('')}`;
}

/** Whether the libraries that the target names stay in their order, by LINK_LIBRARIES_STRATEGY. */
function keepsDirectOrder(head: ResolvedTarget): boolean {
  const strategy = head.properties.get('LINK_LIBRARIES_STRATEGY') ?? 'REORDER_MINIMALLY';
  if (strategy === 'REORDER_FREELY') return false;
  if (strategy !== 'REORDER_MINIMALLY') {
    head.error(
      `The LINK_LIBRARIES_STRATEGY of "${head.target.name}" is "${strategy}". Use REORDER_MINIMALLY or REORDER_FREELY.`,
    );
  }
  return true;
}

/** An entry for each node of the graph, under the node's number. */
function entriesOf(head: ResolvedTarget, { nodes }: LinkGraph): LinkEntry[] {
  const hasOverrides = head.properties.names().some((name) => name.startsWith('LINK_LIBRARY_OVERRIDE'));
  const entries = nodes.map((node): LinkEntry => {
    const { item, from, isRuntimeOnly } = node;
    const feature = node.members ? undefined : featureOf(head, node, hasOverrides);
    return { item, from, isRuntimeOnly, feature, members: undefined };
  });
  // A group's members may have higher numbers than the group, so they are filled in afterwards.
  return entries.map((entry, index) => {
    const { members } = nodes[index]!;
    return members ? { ...entry, members: members.map((member) => entries[member]!) } : entry;
  });
}

/** The nodes that the target names. A library that is in a group is linked as part of the group wherever it is named. */
function directNodesOf({ nodes, direct }: LinkGraph): readonly number[] {
  if (!nodes.some(({ members }) => members)) return direct;
  return direct.flatMap((node) => {
    const groups = [...nodes.keys()].filter((group) => nodes[group]!.members?.includes(node));
    return groups.length > 0 ? groups : [node];
  });
}

/** How often the libraries of a circle are listed: twice, unless one of them asks for more. */
function repeatsOfCycle(head: ResolvedTarget, { nodes }: LinkGraph, cycle: readonly number[]): number {
  const members = cycle.map((node) => nodes[node]!);
  if (members.some((member) => member.members)) {
    head.error(`The link groups of "${head.target.name}" depend on each other in a circle.`);
  }
  return Math.max(2, ...members.map(({ item }) => multiplicityOf(item.target)));
}

export const linkEntriesOf = memoize((head): readonly LinkEntry[] => {
  const graph = new LinkGraph(head);
  const keepsDirect = keepsDirectOrder(head);
  const entries = entriesOf(head, graph);
  const sequence = linkSequence({
    edges: graph.edges,
    direct: directNodesOf(graph),
    keepsDirect,
    repeatsOf: (cycle) => repeatsOfCycle(head, graph, cycle),
  });
  const withRepeats = sequence.map((node) => entries[node]!);
  const line = withoutNeedlessRepeats(head, withRepeats);
  if (head.variables.isOn('CMAKE_LINK_DEPENDS_DEBUG_MODE')) {
    head.planner.reporter.write('stderr', describeLine(head, line));
  }
  return line;
});

/** The same, with groups opened. */
export const linkedLibrariesOf = memoize((head): readonly LinkEntry[] => {
  const entries = linkEntriesOf(head);
  return entries.some(({ members }) => members) ? entries.flatMap((entry) => entry.members ?? entry) : entries;
});
