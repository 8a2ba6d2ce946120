// The evaluated lists of libraries: what a target links, and what it passes on to those that link it.
import { Observations } from '../../genex/context.ts';
import { strip } from '../../host/bytes.ts';
import { splitList } from '../../language/lists.ts';
import type { Origin } from '../../language/origin.ts';
import type { Directory } from '../../model/directory.ts';
import type { Item } from '../../model/properties.ts';
import { LINK_SCOPE_MARKER, type Target } from '../../model/target.ts';
import { memoize } from '../memoize.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { importedProperty } from './imported-settings.ts';
import { preliminaryLinkerLanguageOf } from './link-language.ts';

/** "compile" leaves out $<LINK_ONLY>, and "link" leaves out $<COMPILE_ONLY>. */
export type Purpose = 'compile' | 'link';

export interface LinkItem {
  /** As written: a target, a path, a library's name or a flag. */
  readonly name: string;
  readonly target: ResolvedTarget | undefined;
  readonly origin: Origin | undefined;
  /** From $<LINK_LIBRARY>. */
  readonly feature: string | undefined;
  /** From $<LINK_GROUP>. Its members share the object. */
  readonly group: LinkGroup | undefined;
}

export interface LinkGroup {
  readonly feature: string;
  readonly members: LinkItem[];
}

/** Who asks. `language` is the linker's, or undefined while that is being chosen. */
export interface Consumer {
  readonly head: ResolvedTarget;
  readonly purpose: Purpose;
  readonly language: (head: ResolvedTarget) => string | undefined;
}

const marker = /^<(\/?)LINK_(LIBRARY|GROUP):([^>]*)>$/;
const noItems: readonly LinkItem[] = [];

function linkableTarget(scope: Directory, name: string): Target | undefined {
  const target = scope.findTarget(name);
  // A program that exports nothing may share its name with a system library.
  return target?.type === 'EXECUTABLE' && !target.isExecutableWithExports ? undefined : target;
}

/** Undefined for anything but a marker of where the following names are looked up. */
function scopeOpenedBy({ target, planner }: ResolvedTarget, name: string): Directory | undefined {
  if (!name.startsWith(LINK_SCOPE_MARKER)) return undefined;
  const id = name.slice(LINK_SCOPE_MARKER.length);
  return id === '' ? target.directory : planner.project.directories[Number(/^\((\d+)\)$/.exec(id)?.[1])];
}

function evaluateItems(
  owner: ResolvedTarget,
  property: string,
  items: readonly Item[],
  consumer: Consumer,
  language: string | undefined,
  observed: Observations,
): LinkItem[] {
  const { target } = owner;
  const { head, purpose } = consumer;
  const chain = { target, property, outer: undefined };
  const result: LinkItem[] = [];
  let scope = target.directory;
  let feature: string | undefined;
  let group: LinkGroup | undefined;
  for (const { value, origin } of items) {
    const text = !value.includes('$<')
      ? value
      : owner.evaluate(value, {
          head: head.target,
          origin,
          purpose,
          language,
          chain,
          observed,
        });
    for (const name of splitList(owner.planner.withConfigName(text, owner.config))) {
      const tag = name[0] === '<' ? marker.exec(name) : null;
      if (tag?.[2] === 'LIBRARY') feature = tag[1] ? undefined : tag[3];
      else if (tag) group = tag[1] ? undefined : { feature: tag[3]!, members: [] };
      else if (scopeOpenedBy(owner, name)) scope = scopeOpenedBy(owner, name)!;
      else {
        if (strip(name) !== name)
          owner.error(`"${target.name}" links to "${name}", which starts or ends with white space.`);
        const found = linkableTarget(scope, name);
        // A library may take itself off its users' lists, but cannot link to itself.
        const isItself = (found === target || name === target.name) && !property.endsWith('_EXCLUDE');
        if (isItself && name !== target.name && target.policies.isNew('CMP0108')) {
          owner.error(`"${target.name}" links to itself through its alias "${name}".`);
        }
        if (isItself) continue;
        const item = { name, target: found && owner.peer(found), origin, feature, group };
        group?.members.push(item);
        result.push(item);
      }
    }
  }
  // What stays is a copy, which has no spare room.
  return result.slice();
}

type SharedResults = Record<Purpose, readonly LinkItem[] | undefined>;

/** A property that lists libraries. */
class LinkProperty {
  /** The results that every consumer can share. */
  readonly sharedResultsOf = memoize((): SharedResults => ({ compile: undefined, link: undefined }));

  constructor(private readonly name: string) {}

  of(owner: ResolvedTarget, consumer: Consumer): readonly LinkItem[] {
    const shared = this.sharedResultsOf(owner);
    return (consumer.purpose === 'link' ? shared.link : shared.compile) ?? this.evaluate(owner, consumer, shared);
  }

  private evaluate(owner: ResolvedTarget, consumer: Consumer, shared: SharedResults): readonly LinkItem[] {
    const items = itemsOf(owner, this.name);
    const observed = new Observations();
    const result = items.length === 0 ? noItems : evaluateItems(owner, this.name, items, consumer, undefined, observed);
    if (!items.some(({ value }) => value.includes('$<'))) shared.compile = shared.link = result;
    else if (!observed.usesLinkLanguage && !observed.usesHead) shared[consumer.purpose] = result;
    // Sources are usage requirements too, and they decide the link language. So what is compiled cannot depend on it.
    const needsLanguage = observed.usesLinkLanguage && consumer.purpose === 'link';
    const language = needsLanguage ? consumer.language(consumer.head) : undefined;
    return language ? evaluateItems(owner, this.name, items, consumer, language, observed) : result;
  }
}

const ownLibraries = new LinkProperty('LINK_LIBRARIES');
const interfaceLibraries = new LinkProperty('INTERFACE_LINK_LIBRARIES');
const directLibraries = new LinkProperty('INTERFACE_LINK_LIBRARIES_DIRECT');
const excludedLibraries = new LinkProperty('INTERFACE_LINK_LIBRARIES_DIRECT_EXCLUDE');

function itemsOf(owner: ResolvedTarget, property: string): readonly Item[] {
  const { target, properties } = owner;
  if (property !== 'INTERFACE_LINK_LIBRARIES' || !target.isImported || properties.has(property))
    return properties.items(property);
  const legacy = importedProperty(owner, 'LINK_INTERFACE_LIBRARIES');
  return legacy ? [{ value: legacy, origin: target.origin }] : [];
}

export function consumerOf(head: ResolvedTarget, purpose: Purpose): Consumer {
  return { head, purpose, language: preliminaryLinkerLanguageOf };
}

export function linkInterface(owner: ResolvedTarget, consumer: Consumer): readonly LinkItem[] {
  return interfaceLibraries.of(owner, consumer);
}

/** Whether every consumer sees the same interface. Known once `linkInterface` has been asked. */
export function hasSharedInterface(owner: ResolvedTarget, purpose: Purpose): boolean {
  return interfaceLibraries.sharedResultsOf(owner)[purpose] !== undefined;
}

/** Applies INTERFACE_LINK_LIBRARIES_DIRECT and its _EXCLUDE: each added library goes before the one that led to it. */
function withDirectLinks(own: readonly LinkItem[], consumer: Consumer): readonly LinkItem[] {
  const identity = (item: LinkItem): unknown => item.target ?? item.name;
  const result: LinkItem[] = [];
  // What the target lists itself keeps its place.
  const [listed, followed, excluded] = [new Set(own.map(identity)), new Set<ResolvedTarget>(), new Set<unknown>()];
  const follow = (dependency: ResolvedTarget | undefined): void => {
    if (!dependency || followed.has(dependency)) return;
    followed.add(dependency);
    for (const item of directLibraries.of(dependency, consumer)) {
      follow(item.target);
      if (item.target !== consumer.head && !listed.has(identity(item))) result.push(item);
      listed.add(identity(item));
    }
    for (const item of linkInterface(dependency, consumer)) follow(item.target);
    for (const item of excludedLibraries.of(dependency, consumer)) excluded.add(identity(item));
  };
  for (const item of own) {
    follow(item.target);
    result.push(item);
  }
  return result.filter((item) => !excluded.has(identity(item)));
}

/** What `consumer.head` itself links. */
export function linkImplementation(consumer: Consumer): readonly LinkItem[] {
  const { head } = consumer;
  const own = ownLibraries.of(head, consumer);
  const { planner } = head;
  const isChanged =
    planner.isSetOnAnyTarget('INTERFACE_LINK_LIBRARIES_DIRECT') ||
    planner.isSetOnAnyTarget('INTERFACE_LINK_LIBRARIES_DIRECT_EXCLUDE');
  return isChanged ? withDirectLinks(own, consumer) : own;
}
