// The libraries on a target's link line, in their final order.
import { importedProperty } from '../resolve/imported-settings.ts';
import type { LinkItem } from '../resolve/link-items.ts';
import { linkerLanguageOf } from '../resolve/link-language.ts';
import { memoize, type ResolvedTarget } from '../resolved-target.ts';
import { featureAttribute, featureOf } from './features.ts';
import { isLinkFlag, LinkGraph } from './graph.ts';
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

/** Drops the repeats that the linker has no use for. What it needs is in CMAKE_<LANG>_LINK_LIBRARIES_PROCESSING. */
function withoutNeedlessRepeats(head: ResolvedTarget, sequence: readonly LinkEntry[]): LinkEntry[] {
  const { policies } = head.target;
  const processing = policies.isNew('CMP0156')
    ? head.variables.list(`CMAKE_${linkerLanguageOf(head)}_LINK_LIBRARIES_PROCESSING`)
    : [];
  const unknown = processing.filter(
    (each) => !/^(?:ORDER=(?:FORWARD|REVERSE)|DEDUPLICATION=(?:ALL|SHARED|NONE))$/.test(each),
  );
  if (unknown.length > 0)
    head.error(
      `CMAKE_${linkerLanguageOf(head)}_LINK_LIBRARIES_PROCESSING holds ${unknown.join(', ')}. Use ORDER=FORWARD|REVERSE and DEDUPLICATION=ALL|SHARED|NONE.`,
    );
  const scope =
    processing.find((each) => each.startsWith('DEDUPLICATION='))?.slice('DEDUPLICATION='.length) ?? 'SHARED';
  const isNeededOnce = ({ item, feature, members }: LinkEntry): boolean => {
    const stated = feature && featureAttribute(head, feature, 'DEDUPLICATION')?.[0];
    if (stated === 'YES' || stated === 'NO') return stated === 'YES';
    return (
      !members &&
      (scope === 'ALL' ? !isLinkFlag(item) : scope === 'SHARED' && item.target?.target.type === 'SHARED_LIBRARY')
    );
  };
  const staticKeepsFirst = scope === 'ALL' && policies.isNew('CMP0179');
  const keepsFirst = ({ item }: LinkEntry): boolean =>
    processing.includes('ORDER=FORWARD') || (staticKeepsFirst && item.target?.target.type === 'STATIC_LIBRARY');
  const kept = new Map<LinkEntry, number>();
  sequence.forEach((entry, index) => {
    if (isNeededOnce(entry) && !(kept.has(entry) && keepsFirst(entry))) kept.set(entry, index);
  });
  return sequence.filter((entry, index) => (kept.get(entry) ?? index) === index);
}

function describeLine({ target, config }: ResolvedTarget, line: readonly LinkEntry[]): string {
  const entries = line
    .flatMap((entry) => entry.members ?? entry)
    .map(({ item, from }) => `  ${item.name}, for "${from.target.name}"\n`);
  return `The link line of "${target.name}"${config && ` in ${config}`}:\n${entries.join('')}`;
}

export const linkEntriesOf = memoize((head): readonly LinkEntry[] => {
  const { nodes, edges, direct } = new LinkGraph(head);
  const strategy = head.properties.get('LINK_LIBRARIES_STRATEGY') ?? 'REORDER_MINIMALLY';
  if (strategy !== 'REORDER_MINIMALLY' && strategy !== 'REORDER_FREELY') {
    head.error(
      `The LINK_LIBRARIES_STRATEGY of "${head.target.name}" is "${strategy}". Use REORDER_MINIMALLY or REORDER_FREELY.`,
    );
  }
  const repeatsOf = (cycle: readonly number[]): number => {
    if (cycle.some((node) => nodes[node]!.members))
      head.error(`The link groups of "${head.target.name}" depend on each other in a circle.`);
    return Math.max(2, ...cycle.map((node) => multiplicityOf(nodes[node]!.item.target)));
  };
  const hasOverrides = head.properties.names().some((name) => name.startsWith('LINK_LIBRARY_OVERRIDE'));
  const libraries = nodes.map((node): LinkEntry => {
    const { item, from, isRuntimeOnly, members } = node;
    return {
      item,
      from,
      isRuntimeOnly,
      feature: members ? undefined : featureOf(head, node, hasOverrides),
      members: undefined,
    };
  });
  const entries = nodes.map(({ members }, node) =>
    members ? { ...libraries[node]!, members: members.map((member) => libraries[member]!) } : libraries[node]!,
  );
  // A library that is in a group is linked as part of the group wherever it is named.
  const standIns = (node: number): number[] =>
    nodes.flatMap(({ members }, group) => (members?.includes(node) ? group : []));
  const grouped = nodes.some(({ members }) => members)
    ? direct.flatMap((node) => (standIns(node).length > 0 ? standIns(node) : node))
    : direct;
  const sequence = linkSequence({ edges, direct: grouped, keepsDirect: strategy !== 'REORDER_FREELY', repeatsOf });
  const line = withoutNeedlessRepeats(
    head,
    sequence.map((node) => entries[node]!),
  );
  if (head.variables.isOn('CMAKE_LINK_DEPENDS_DEBUG_MODE'))
    head.planner.reporter.write('stderr', describeLine(head, line));
  return line;
});

/** The same, with groups opened. */
export const linkedLibrariesOf = memoize((head): readonly LinkEntry[] => {
  const entries = linkEntriesOf(head);
  return entries.some(({ members }) => members) ? entries.flatMap((entry) => entry.members ?? entry) : entries;
});
