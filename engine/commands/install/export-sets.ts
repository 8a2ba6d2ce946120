// install(EXPORT), and the export sets that it shares with export().
import { CommandError } from '../../language/errors.ts';
import { Signature } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';
import type { ExportSet } from '../../model/exports.ts';
import { joinsExperiment } from './experiments.ts';
import { addRule, cleanDestination, placementKeywords, placementOf, refuseUnparsed } from './placement.ts';

const signature = new Signature({
  ...placementKeywords,
  EXPORT: 'value',
  NAMESPACE: 'value',
  FILE: 'value',
  CXX_MODULES_DIRECTORY: 'value',
  EXPORT_LINK_INTERFACE_LIBRARIES: 'flag',
  EXPORT_PACKAGE_DEPENDENCIES: 'flag',
});

export function exportSetNamed({ project: { exportSets } }: Engine, name: string): ExportSet {
  if (!exportSets.has(name))
    exportSets.set(name, {
      name,
      members: [],
      isNamedByTargets: false,
      installations: [],
      packageDependencies: new Map(),
      xcframeworks: new Map(),
    });
  return exportSets.get(name)!;
}

export function checkDependencyExperiment(engine: Engine, args: readonly string[], keyword: string): void {
  if (!joinsExperiment(engine, 'EXPORT_PACKAGE_DEPENDENCIES') && args.includes(keyword))
    throw new CommandError(`${keyword} is experimental, and needs CMAKE_EXPERIMENTAL_EXPORT_PACKAGE_DEPENDENCIES.`);
}

export function installExport(engine: Engine, args: string[]): void {
  checkDependencyExperiment(engine, args, 'EXPORT_PACKAGE_DEPENDENCIES');
  const isAndroidMakefile = args[0] === 'EXPORT_ANDROID_MK';
  const options = signature.parse(['EXPORT', ...args.slice(1)]);
  refuseUnparsed(options);
  const name = options.EXPORT;
  if (!name) throw new CommandError(`${args[0]} needs the name of an export set.`);
  if (!options.DESTINATION) throw new CommandError('Say where to install the file, with DESTINATION.');
  const [stem, extension] = isAndroidMakefile ? ['Android', '.mk'] : [name, '.cmake'];
  const fileName = options.FILE || stem + extension;
  if (/[:/\\]/.test(fileName) || !fileName.endsWith(extension)) {
    throw new CommandError(`FILE must be a name without a path that ends in "${extension}", not "${fileName}".`);
  }
  const set = exportSetNamed(engine, name);
  const rule = addRule(engine, {
    ...placementOf(engine, options, cleanDestination(engine, options.DESTINATION)),
    kind: 'export',
    set,
    fileName,
    isAndroidMakefile,
    namespace: options.NAMESPACE ?? '',
    findsDependencies: options.EXPORT_PACKAGE_DEPENDENCIES,
    modulesDirectory: options.CXX_MODULES_DIRECTORY,
    directory: engine.directory,
  });
  set.installations.push(rule);
}
