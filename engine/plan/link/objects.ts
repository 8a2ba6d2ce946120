// The files among a target's sources and products that go to its linker or archiver.
import { headersWithObjects, linkedUnitsOf } from '../resolve/objects.ts';
import { headerDonorOf } from '../resolve/precompiled-headers.ts';
import { sourcesOf, type Source } from '../resolve/sources.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

export function sourcesOfKind(resolved: ResolvedTarget, kind: Source['kind']): string[] {
  return sourcesOf(resolved)
    .all.filter((source) => source.kind === kind)
    .map(({ path }) => path);
}

export function linkedObjectsOf(resolved: ResolvedTarget): string[] {
  const own = linkedUnitsOf(resolved).map(({ object }) => object);
  const others = sourcesOfKind(resolved, 'object');
  return resolved.planner.project.generator?.linksOwnObjectsFirst ? own.concat(others) : others.concat(own);
}

/** MSVC's linker needs the object of a precompiled header also where the header is another target's. Quoted. */
export function reusedHeaderObjects(resolved: ResolvedTarget): string[] {
  if (!resolved.properties.has('PRECOMPILE_HEADERS_REUSE_FROM')) return [];
  return headersWithObjects(resolved).map(({ object }) => resolved.planner.shell.quotePath(object));
}

/** An object library is not linked, so it passes that need on, if it has the header from another such library. */
export function passedHeaderObjects(library: ResolvedTarget): string[] {
  const { target, properties } = library;
  if (target.type !== 'OBJECT_LIBRARY' || target.isImported || !properties.has('PRECOMPILE_HEADERS_REUSE_FROM'))
    return [];
  if (headerDonorOf(library).target.type !== 'OBJECT_LIBRARY') return [];
  return headersWithObjects(library).map(({ object }) => object);
}
