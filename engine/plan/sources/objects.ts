// The translation units of a target and the names of their object files.
import { createHash } from 'node:crypto';
import { directoryOf, extensionOf, nameOf } from '../../host/paths.ts';
import { splitList } from '../../language/lists.ts';
import { intermediateDirectoryOf } from '../artifacts.ts';
import { importedProperty } from '../imported-settings.ts';
import { remembered, type ResolvedTarget } from '../resolved-target.ts';
import { objectOwners, sourcesOf, type Source } from './sources.ts';
import { withUnityBatches } from './unity.ts';

export interface Unit {
  readonly source: Source;
  readonly language: string;
  readonly object: string;
}

/** The shortest way to name a source from its target's source or binary directory. */
function relativeName({ target: { directory }, planner: { host, project } }: ResolvedTarget, path: string): string {
  const { sourceDirectory, binaryDirectory } = directory;
  const below = [sourceDirectory, binaryDirectory].filter((base) => host.paths.contains(base, path));
  if (below.length > 0) return path.slice(Math.max(...below.map((base) => base.length)) + 1);
  const inBuildTree = host.paths.contains(project.binaryDirectory, path);
  const ways = [
    ...(host.paths.contains(project.sourceDirectory, path) &&
    host.paths.contains(project.sourceDirectory, sourceDirectory)
      ? [sourceDirectory]
      : []),
    ...(inBuildTree && host.paths.contains(project.binaryDirectory, binaryDirectory) ? [binaryDirectory] : []),
  ].map((base) => host.paths.relative(base, path));
  return ways.reduce((best, way) => (way.length < best.length ? way : best), ways[0] ?? path);
}

function objectName(resolved: ResolvedTarget, source: Source, language: string, room: number): string {
  const { variables } = resolved;
  const chosen = source.properties.get('OBJECT_NAME');
  const own = `${intermediateDirectoryOf(resolved)}/`;
  const usual = source.path.startsWith(own) ? source.path.slice(own.length) : relativeName(resolved, source.path);
  let name = chosen ? resolved.evaluate(chosen) : usual;
  if (!chosen && variables.isOn(`CMAKE_${language}_OUTPUT_EXTENSION_REPLACE`))
    name = name.slice(0, name.length - extensionOf(name).length);
  name = name.replace(/^\/+|\.\.\/|[: ]/g, (found) => (found === '../' ? '__/' : found[0] === '/' ? '' : '_'));
  if (!source.properties.isOn('KEEP_EXTENSION')) name += variables.text(`CMAKE_${language}_OUTPUT_EXTENSION`);
  if (name.length <= room || !name.includes('/')) return name;
  return `${createHash('md5').update(directoryOf(name), 'latin1').digest('hex')}/${nameOf(name)}`;
}

export const unitsOf = remembered((resolved): readonly Unit[] => {
  const directory = intermediateDirectoryOf(resolved);
  const longest =
    Number(resolved.variables.get('CMAKE_OBJECT_PATH_MAX')) || (resolved.planner.host.paths.windows ? 250 : 1000);
  const taken = new Set<string>();
  const compiled = sourcesOf(resolved).all.filter(({ kind }) => kind === 'compiled');
  return withUnityBatches(resolved, compiled).map((source) => {
    const language = source.language!;
    const name = objectName(resolved, source, language, longest - directory.length - 1);
    // A source and a generated file can have the same relative name.
    let object = `${directory}/${name}`;
    for (let copy = 1; taken.has(object); copy++) object = `${directory}/${copy}/${name}`;
    taken.add(object);
    return { source, language, object };
  });
});

/** The value of $<TARGET_OBJECTS>. */
export const objectFilesOf = remembered((resolved): readonly string[] => {
  const { target, planner } = resolved;
  const objects = target.isImported
    ? splitList(importedProperty(resolved, 'OBJECTS'))
    : unitsOf(resolved).map(({ object }) => object);
  const owners = planner.once(objectOwners, undefined);
  for (const object of objects) owners.set(object, target);
  return objects;
});
