// The lines that the File API blames for what a target gets from its libraries.
import type { Origin } from '../../language/origin.ts';
import type { Requirement } from '../../plan/build-plan.ts';
import { reachesOf, type Reaches } from '../../plan/resolve/closure.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';

/** That of the head's own link, by which the library is reached. */
export function linkOriginOf(reaches: Reaches, head: ResolvedTarget, library: ResolvedTarget): Origin | undefined {
  let reach = reaches.get(library);
  while (reach && reach.from !== head) reach = reaches.get(reach.from);
  return reach?.item.origin;
}

export function blamedOriginOf(head: ResolvedTarget, { owner, origin }: Requirement): Origin | undefined {
  if (!owner || owner === head.target) return origin;
  return linkOriginOf(reachesOf(head, 'compile'), head, head.peer(owner)) ?? origin;
}
