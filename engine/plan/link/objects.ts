// The files among a target's sources and products that go to its linker or archiver.
import { usedHeadersOf } from '../compile/steps.ts';
import { unitsOf } from '../resolve/objects.ts';
import { sourcesOf, type Source } from '../resolve/sources.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

export function sourcesOfKind(resolved: ResolvedTarget, kind: Source['kind']): string[] {
  return sourcesOf(resolved)
    .all.filter((source) => source.kind === kind)
    .map(({ path }) => path);
}

export function linkedObjectsOf(resolved: ResolvedTarget): string[] {
  const precompiled = usedHeadersOf(resolved).flatMap(({ object, result }) => (object === result ? [] : object));
  return sourcesOfKind(resolved, 'object').concat(
    precompiled,
    unitsOf(resolved).map(({ object }) => object),
  );
}
