// The libraries that a target links, directly or not, and which must come before which.
//
// A node is a target, a plain library, a flag or a whole $<LINK_GROUP>. An edge from A to B says that B must follow A on
// the link line. Edges come from four places: a target's link interface, the shared libraries that a shared library
// needs privately, the order in which lists name plain libraries, and groups. sequence.ts then turns them into a line.
import { splitList } from '../../language/lists.ts';
import { memoize } from '../memoize.ts';
import { importedProperty } from '../resolve/imported-settings.ts';
import {
  consumerOf,
  linkImplementation,
  linkInterface,
  type Consumer,
  type LinkGroup,
  type LinkItem,
} from '../resolve/link-items.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

export interface LinkNode {
  /** The first mention. For a group, that of its first member. */
  readonly item: LinkItem;
  /** The features that its mentions asked for; "DEFAULT" for a plain one. */
  readonly features: string[];
  /** Set when the node is a whole $<LINK_GROUP>. */
  readonly members: number[] | undefined;
  /** A private dependency of a shared library: not linked, but the linker and the loader must find it. */
  readonly isRuntimeOnly: boolean;
  /** The target in whose list it was first found. */
  readonly from: ResolvedTarget;
}

export function isLinkFlag({ name, target }: LinkItem): boolean {
  return !target && name.startsWith('-') && !name.startsWith('-l') && !name.startsWith('-framework');
}

const ownSharedLibrariesOf = memoize((library): readonly LinkItem[] =>
  linkImplementation(consumerOf(library, 'link')).filter((item) => item.target?.target.type === 'SHARED_LIBRARY'),
);

/** The shared libraries that a shared library needs but does not pass on. */
export function privateSharedDependencies(library: ResolvedTarget, consumer: Consumer): readonly LinkItem[] {
  const { target } = library;
  if (target.isImported) {
    return splitList(importedProperty(library, 'LINK_DEPENDENT_LIBRARIES')).map((name) => {
      const found = target.directory.findTarget(name);
      return {
        name,
        target: found && library.peer(found),
        origin: target.origin,
        feature: undefined,
        group: undefined,
      };
    });
  }
  if (target.type !== 'SHARED_LIBRARY' && target.type !== 'STATIC_LIBRARY') return [];
  const own = ownSharedLibrariesOf(library);
  if (own.length === 0) return own;
  const passedOn = linkInterface(library, consumer);
  return own.filter((item) => !passedOn.some((other) => other.target === item.target));
}

/** Without repeats. A list is mostly in order already, and short. */
function ascending(nodes: number[]): number[] {
  if (nodes.every((node, index) => index === 0 || nodes[index - 1]! < node)) return nodes;
  return nodes.sort((a, b) => a - b).filter((node, index) => index === 0 || nodes[index - 1] !== node);
}

/** Nodes are numbered breadth first, which decides the order wherever the edges leave it open. */
export class LinkGraph {
  readonly nodes: LinkNode[] = [];
  /** For each node, those that must come after it. */
  readonly edges: number[][] = [];
  /** The target's own list, repeats included. */
  readonly direct: number[];
  private readonly numbers = new Map<unknown, number>();
  private readonly consumer: Consumer;
  private readonly groupFeatures = new Map<number, string>();
  /** For a library that is no target: in each list that names it, the other such libraries that follow. */
  private readonly followers = new Map<number, number[][]>();

  constructor(private readonly head: ResolvedTarget) {
    this.consumer = consumerOf(head, 'link');
    this.direct = this.addList(head, linkImplementation(this.consumer));
    // Reading a node's interface appends the nodes that are new, so this loop is the breadth-first walk.
    for (let node = 0; node < this.nodes.length; node++) {
      const { item, members } = this.nodes[node]!;
      if (item.target && !members)
        this.edges[node] = this.addList(item.target, linkInterface(item.target, this.consumer));
    }
    this.addRuntimeDependencies();
    this.inferEdges();
    this.redirectToGroups();
    this.edges.forEach((targets, node) => {
      if (targets.length > 1) this.edges[node] = ascending(targets);
    });
  }

  private nodeFor(key: unknown, item: LinkItem, from: ResolvedTarget, kind: 'library' | 'group' | 'runtime'): number {
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    const node = this.nodes.length;
    const members = kind === 'group' ? [] : undefined;
    this.nodes.push({ item, features: [], members, isRuntimeOnly: kind === 'runtime', from });
    this.numbers.set(key, node);
    this.edges.push([]);
    return node;
  }

  private groupNode(group: LinkGroup, from: ResolvedTarget): number {
    // Two mentions of a group are one node when their features and members are equal.
    const names = group.members.map(({ name }) => name);
    return this.nodeFor(`<${group.feature}:${names.join(',')}>`, group.members[0]!, from, 'group');
  }

  /** Returns the nodes that the list names, in order. A group stands where its first member does. */
  private addList(from: ResolvedTarget, items: readonly LinkItem[]): number[] {
    const listed: number[] = [];
    const plainLibraries: number[] = [];
    for (const item of items) {
      // A program is never linked to a library of its own name.
      if (item.target ? item.target === this.head : item.name === this.head.target.name) continue;
      const group = item.group && this.groupNode(item.group, from);
      const node = this.nodeFor(item.target ?? item.name, item, from, 'library');
      const { features } = this.nodes[node]!;
      if (!features.includes(item.feature ?? 'DEFAULT')) features.push(item.feature ?? 'DEFAULT');
      if (!item.target && !isLinkFlag(item)) plainLibraries.push(node);
      if (group === undefined) {
        listed.push(node);
        continue;
      }
      this.checkGroupFeature(node, item);
      const { members } = this.nodes[group]!;
      if (!members!.includes(node)) members!.push(node);
      if (item === item.group!.members[0]) listed.push(group);
    }
    if (plainLibraries.length > 0) this.noteFollowers(plainLibraries);
    return listed;
  }

  private noteFollowers(plainLibraries: readonly number[]): void {
    for (const node of new Set(plainLibraries)) {
      const after = plainLibraries.slice(plainLibraries.indexOf(node) + 1).filter((other) => other !== node);
      this.followers.set(node, [...(this.followers.get(node) ?? []), after]);
    }
  }

  private checkGroupFeature(node: number, { name, group }: LinkItem): void {
    const earlier = this.groupFeatures.get(node) ?? group!.feature;
    this.groupFeatures.set(node, earlier);
    if (earlier !== group!.feature)
      this.head.error(
        `"${this.head.target.name}" would link "${name}" in groups with the conflicting features ${earlier} and ${group!.feature}.`,
      );
  }

  /** Runs after all that is linked has its node, so that only what is not linked becomes "runtime only". */
  private addRuntimeDependencies(): void {
    const pending: { depender: number; item: LinkItem }[] = [];
    const follow = (depender: number, isRuntimeOnly: boolean): void => {
      const { item, members } = this.nodes[depender]!;
      if (!item.target || members) return;
      if (isRuntimeOnly)
        for (const each of linkInterface(item.target, this.consumer)) pending.push({ depender, item: each });
      for (const each of privateSharedDependencies(item.target, this.consumer)) pending.push({ depender, item: each });
    };
    this.nodes.forEach((_, node) => follow(node, false));
    for (const { depender, item } of pending) {
      if (item.target === this.head) continue;
      const nextNumber = this.nodes.length;
      const node = this.nodeFor(item.target ?? item.name, item, this.nodes[depender]!.item.target!, 'runtime');
      this.edges[depender]!.push(node);
      const isNew = node === nextNumber;
      if (isNew) follow(node, true);
    }
  }

  /** Nothing is known about a plain library, so it is taken to need whatever follows it in every list. */
  private inferEdges(): void {
    for (const [node, lists] of this.followers) {
      const inEveryList = lists.reduce((common, list) => common.filter((other) => list.includes(other)));
      this.edges[node]!.push(...inEveryList);
    }
  }

  /** A group stands in for its members: it needs what they need, and is needed in their place. */
  private redirectToGroups(): void {
    if (this.groupFeatures.size === 0) return;
    const groups = this.nodes.flatMap(({ members }, node) => (members ? [{ node, members }] : []));
    const standIns = (node: number): number[] => {
      const holders = groups.filter(({ members }) => members.includes(node)).map((group) => group.node);
      return holders.length > 0 ? holders : [node];
    };
    for (const { node, members } of groups) {
      this.edges[node] = members.flatMap((member) => this.edges[member]!).filter((other) => !members.includes(other));
    }
    this.edges.forEach((targets, node) => {
      const isMember = standIns(node)[0] !== node;
      this.edges[node] = isMember ? [] : targets.flatMap(standIns).filter((other) => other !== node);
    });
  }
}
