// The translation units of a target and the names of their object files.
import { evaluateGenex } from '../../genex/evaluate.ts';
import { lowerCase } from '../../host/bytes.ts';
import { directoryOf, extensionOf, nameOf } from '../../host/paths.ts';
import { hashOf } from '../../language/hashes.ts';
import { splitList, unique } from '../../language/lists.ts';
import { buildsAppleProducts, objectFolderOf, objectNamesFor } from '../apple/product-folders.ts';
import { deviceFileExtension } from '../cuda/compilation.ts';
import type { DirectoryConfig } from '../directory-config.ts';
import { memoize, memoizeShared } from '../memoize.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { intermediateDirectoryOf } from './artifacts.ts';
import { importedProperty } from './imported-settings.ts';
import { precompiledHeadersOf, type PrecompiledHeader } from './precompiled-headers.ts';
import { isShortStrategy, shortName, usesShortNames } from './short-names.ts';
import { objectOwners, sourcesOf, type Source } from './sources.ts';
import { withUnityBatches } from './unity.ts';

export interface Unit {
  readonly source: Source;
  readonly language: string;
  readonly object: string;
}

const awkwardInName = /^\/+|\.\.\/|[: ]/;

/** The shortest way to name a source from its target's source or binary directory. */
function relativeName({ target: { directory }, planner: { host, project } }: ResolvedTarget, path: string): string {
  const { sourceDirectory, binaryDirectory } = directory;
  const baseLength = Math.max(
    host.paths.contains(sourceDirectory, path) ? sourceDirectory.length : 0,
    host.paths.contains(binaryDirectory, path) ? binaryDirectory.length : 0,
  );
  if (baseLength > 0) return path.slice(baseLength + 1);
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

/** What OBJECT_NAME or INSTALL_OBJECT_NAME asks for; "" for the usual name. */
function chosenName(resolved: ResolvedTarget, { path, properties }: Source, property: string): string {
  const text = properties.get(property);
  if (!text) return '';
  const { planner, target, config } = resolved;
  const context = planner.context(target.directory, config, undefined);
  const name = evaluateGenex(text, { ...context, remark: `It is the ${property} of\n  ${path}` });
  const problem =
    property === 'OBJECT_NAME' && context.observed.usesConfig
      ? 'must be the same in every configuration'
      : (planner.host.paths.isAbsolute(name) || /(?:^|\/)\.\.?(?:\/|$)/.test(name)) &&
        'must be a relative path without "." or ".."';
  if (problem) resolved.error(`The ${property} of\n  ${path}\n${problem}, but is "${text}".`, target.directory.origin);
  return name;
}

const objectNamingIn = memoizeShared(({ variables }: DirectoryConfig, language: string | undefined) => ({
  extension: variables.text(`CMAKE_${language}_OUTPUT_EXTENSION`),
  replacesExtension: variables.isOn(`CMAKE_${language}_OUTPUT_EXTENSION_REPLACE`),
}));

function objectExtension(resolved: ResolvedTarget, { language }: Source): string {
  return (
    (language === 'CUDA' && deviceFileExtension(resolved)) ||
    objectNamingIn(resolved.directoryConfig, language).extension
  );
}

function shortObjectName(resolved: ResolvedTarget, source: Source): string {
  return shortName(relativeName(resolved, source.path)) + objectExtension(resolved, source);
}

function fullObjectName(resolved: ResolvedTarget, source: Source, chosen: string): string {
  const own = intermediateDirectoryOf(resolved);
  const isInOwn = source.path[own.length] === '/' && source.path.startsWith(own);
  let name = chosen || (isInOwn ? source.path.slice(own.length + 1) : relativeName(resolved, source.path));
  const isDeviceFile = source.language === 'CUDA' && deviceFileExtension(resolved) !== undefined;
  if (!chosen && (isDeviceFile || objectNamingIn(resolved.directoryConfig, source.language).replacesExtension))
    name = name.slice(0, name.length - extensionOf(name).length);
  if (awkwardInName.test(name))
    name = name.replace(new RegExp(awkwardInName, 'g'), (found) =>
      found === '../' ? '__/' : found[0] === '/' ? '' : '_',
    );
  return source.properties.isOn('KEEP_EXTENSION') ? name : name + objectExtension(resolved, source);
}

function fitted(name: string, room: number): string {
  return name.length <= room || !name.includes('/') ? name : `${hashOf('MD5', directoryOf(name))}/${nameOf(name)}`;
}

/** MSBuild compiles sources together only if their objects have its own names, which drop folder and extension. */
function flatObjectNames({ planner, variables }: ResolvedTarget, sources: readonly Source[]): Map<Source, string> {
  if (!planner.project.generator?.prefersFlatObjectNames) return new Map();
  const flatName = ({ path, language }: Source): string =>
    nameOf(path).replace(/\.[^.]*$/, '') + variables.text(`CMAKE_${language}_OUTPUT_EXTENSION`);
  const counts = new Map<string, number>();
  for (const name of sources.map(flatName).map(lowerCase)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return new Map(
    sources
      .filter((source) => counts.get(lowerCase(flatName(source))) === 1 && !source.properties.has('OBJECT_NAME'))
      .map((source) => [source, flatName(source)]),
  );
}

function compiledSourcesOf(resolved: ResolvedTarget): readonly Source[] {
  const compiled = sourcesOf(resolved).all.filter(({ kind }) => kind === 'compiled');
  return withUnityBatches(resolved, compiled);
}

/** Xcode names the objects itself, from one list of the sources of all configurations. */
function unitsNamedByBuildTool(resolved: ResolvedTarget): Unit[] {
  const { planner, target } = resolved;
  const sources = compiledSourcesOf(resolved);
  const all = planner.project.configurations.flatMap((config) => compiledSourcesOf(planner.resolve(target, config)));
  const names = objectNamesFor([...sources, ...all].map(({ path }) => path));
  const folder = objectFolderOf(resolved);
  return sources.map((source) => ({
    source,
    language: source.language!,
    object: `${folder}/${names.get(source.path)}`,
  }));
}

export const unitsOf = memoize((resolved): readonly Unit[] => {
  if (buildsAppleProducts(resolved.planner)) return unitsNamedByBuildTool(resolved);
  const directory = intermediateDirectoryOf(resolved);
  const longest =
    Number(resolved.variables.get('CMAKE_OBJECT_PATH_MAX')) || (resolved.planner.host.paths.windows ? 250 : 1000);
  const isShort = usesShortNames(resolved.planner);
  const taken = new Set<string>();
  const sources = compiledSourcesOf(resolved);
  const plainNames = flatObjectNames(resolved, sources);
  return sources.map((source) => {
    const name = isShort
      ? shortObjectName(resolved, source)
      : (plainNames.get(source) ??
        fitted(
          fullObjectName(resolved, source, chosenName(resolved, source, 'OBJECT_NAME')),
          longest - directory.length - 1,
        ));
    // A source and a generated file can have the same relative name.
    let free = name;
    for (let copy = 1; taken.has(free); copy++) free = `${copy}/${name}`;
    taken.add(free);
    return { source, language: source.language!, object: `${directory}/${free}` };
  });
});

export function headersFor(resolved: ResolvedTarget, { source, language }: Unit): readonly PrecompiledHeader[] {
  return source.properties.isOn('SKIP_PRECOMPILE_HEADERS') ? [] : precompiledHeadersOf(resolved, language);
}

/** The precompiled headers that some source of the target uses. */
export const usedHeadersOf = memoize((resolved): readonly PrecompiledHeader[] =>
  unique(unitsOf(resolved).flatMap((unit) => headersFor(resolved, unit))),
);

/** Those that come with an object to link, as MSVC's do. C's is before that of C++. */
export function headersWithObjects(resolved: ResolvedTarget): PrecompiledHeader[] {
  const headers = usedHeadersOf(resolved).filter(({ object, result }) => object !== result);
  return ['C', 'CXX'].flatMap((language) => headers.filter(({ source }) => source.language === language));
}

/** All that the target compiles into objects: its units, after the sources of its own precompiled headers. */
export function linkedUnitsOf(resolved: ResolvedTarget): readonly Unit[] {
  const own = headersWithObjects(resolved).filter(({ owner }) => owner === resolved);
  if (own.length === 0) return unitsOf(resolved);
  const headerUnits = own.map(({ source, object }) => ({ source, language: source.language!, object }));
  return [...headerUnits.reverse(), ...unitsOf(resolved)];
}

/** An object's path below the folder that the target's objects are installed in. */
export function installedObjectName(resolved: ResolvedTarget, { source, object }: Unit): string {
  const { target, properties, planner } = resolved;
  const property = 'INSTALL_OBJECT_NAME_STRATEGY';
  const refuse = (advice: string): void =>
    resolved.error(`The ${property} of "${target.name}" ${advice}`, target.directory.origin);
  if (isShortStrategy(properties.get(property), refuse)) return shortObjectName(resolved, source);
  const chosen = chosenName(resolved, source, 'INSTALL_OBJECT_NAME');
  if (!chosen && buildsAppleProducts(planner)) return nameOf(object);
  if (!chosen && !usesShortNames(planner)) return object.slice(intermediateDirectoryOf(resolved).length + 1);
  return fullObjectName(resolved, source, chosen || chosenName(resolved, source, 'OBJECT_NAME'));
}

/** The value of $<TARGET_OBJECTS>. */
export const objectFilesOf = memoize((resolved): readonly string[] => {
  const { target, planner } = resolved;
  const objects = target.isImported
    ? splitList(importedProperty(resolved, 'OBJECTS'))
    : linkedUnitsOf(resolved).map(({ object }) => object);
  const owners = objectOwners(planner);
  for (const object of objects) owners.set(object, target);
  return objects;
});
