// The targets whose modules, of Fortran or of C++, a target's sources may use.
import { unique } from '../../language/lists.ts';
import type { Target } from '../../model/target.ts';
import { closureOf, reachesOf } from '../resolve/closure.ts';
import { consumerOf, linkImplementation, type Purpose } from '../resolve/link-items.ts';
import { objectOwners, sourcesOf } from '../resolve/sources.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

/** Those whose $<TARGET_OBJECTS> are among the items, which by default are the target's own libraries. */
export function ownersOfLinkedObjects(
  resolved: ResolvedTarget,
  items = linkImplementation(consumerOf(resolved, 'link')),
): Target[] {
  const owners = objectOwners(resolved.planner);
  return owners.size === 0 ? [] : items.flatMap(({ name }) => owners.get(name) ?? []);
}

/** Its libraries, and those whose objects they or it hold. Of two that link each other, neither can come first. */
export function moduleProvidersOf(
  resolved: ResolvedTarget,
  purposes: readonly Purpose[],
  hasModules: (library: ResolvedTarget) => boolean,
): ResolvedTarget[] {
  const linked = purposes.flatMap((purpose) => closureOf(resolved, purpose));
  const owners = [resolved, ...linked]
    .filter(({ target }) => target.isCompiled)
    .flatMap((user) => [...sourcesOf(user).objectLibraries, ...ownersOfLinkedObjects(user)]);
  return unique([...linked, ...owners.map((owner) => resolved.peer(owner))]).filter(
    (library) =>
      library !== resolved &&
      hasModules(library) &&
      !purposes.some((purpose) => reachesOf(library, purpose).has(resolved)),
  );
}
