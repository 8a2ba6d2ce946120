// The files among a target's sources and products that go to its linker or archiver.
import { headersWithObjects, linkedUnitsOf } from '../resolve/objects.ts';
import { sourcesOf, type Source } from '../resolve/sources.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

export function sourcesOfKind(resolved: ResolvedTarget, kind: Source['kind']): string[] {
  return sourcesOf(resolved)
    .all.filter((source) => source.kind === kind)
    .map(({ path }) => path);
}

export function linkedObjectsOf(resolved: ResolvedTarget): string[] {
  return sourcesOfKind(resolved, 'object').concat(linkedUnitsOf(resolved).map(({ object }) => object));
}

/** MSVC's linker needs the object of a precompiled header also where the header is another target's. Quoted. */
export function reusedHeaderObjects(resolved: ResolvedTarget): string[] {
  if (!resolved.properties.has('PRECOMPILE_HEADERS_REUSE_FROM')) return [];
  return headersWithObjects(resolved).map(({ object }) => resolved.planner.shell.quotePath(object));
}
