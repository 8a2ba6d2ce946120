// Gives an imported component the C++ modules of its manifest (the format of the C++ committee's paper P3286).
import { directoryOf } from '../../../host/paths.ts';
import { unique } from '../../../language/lists.ts';
import type { Engine } from '../../../model/engine.ts';
import { Properties } from '../../../model/properties.ts';
import type { Target } from '../../../model/target.ts';
import { objectIn, readFile, textIn, textsIn, type JsonObject } from './description.ts';

const objectsIn = (value: unknown): JsonObject[] => (Array.isArray(value) ? value.map(objectIn) : []);

function definitionOf({ name, value }: JsonObject): string {
  return value === undefined || value === null ? String(name) : `${String(name)}=${String(value)}`;
}

/** `suffix` is that of the configuration's properties. Of several configurations, the first gives the sources. */
export function importModules(engine: Engine, target: Target, path: string, suffix: string): void {
  const { host, origin } = engine;
  const { modules: listed } = host.files.isFile(path) ? readFile(host, path).data : { modules: undefined };
  if (!Array.isArray(listed))
    return engine.warning(`The C++ modules of ${target.name} are left out. This file should list them:\n  ${path}`);
  const absolute = (name: string): string => host.paths.resolve(directoryOf(path), name);
  const modules = objectsIn(listed).map((module) => ({
    name: textIn(module['logical-name']) ?? '',
    source: absolute(textIn(module['source-path']) ?? ''),
    settings: objectIn(module['local-arguments']),
  }));
  const { properties, fileSets } = target;
  properties.set(`IMPORTED_CXX_MODULES${suffix}`, modules.map(({ name, source }) => `${name}=${source}`).join(';'));
  if (fileSets.has('CXX_MODULES') || modules.length === 0) return;

  const folders = unique(modules.map(({ source }) => directoryOf(source)));
  const bases = folders.filter(
    (folder) => !folders.some((other) => other !== folder && host.paths.contains(other, folder)),
  );
  fileSets.set('CXX_MODULES', {
    name: 'CXX_MODULES',
    type: 'CXX_MODULES',
    visibility: 'INTERFACE',
    baseDirectories: bases.map((value) => ({ value, origin })),
    files: modules.map(({ source }) => ({ value: source, origin })),
    properties: new Properties(),
  });
  for (const { settings } of modules) {
    const includes = [settings['include-directories'], settings['system-include-directories']].flatMap(textsIn);
    const definitions = objectsIn(settings.definitions).filter(({ undef }) => !undef);
    properties.append('IMPORTED_CXX_MODULES_INCLUDE_DIRECTORIES', includes.map(absolute).join(';'), origin);
    properties.append('IMPORTED_CXX_MODULES_COMPILE_DEFINITIONS', definitions.map(definitionOf).join(';'), origin);
  }
}
