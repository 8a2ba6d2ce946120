// install(EXPORT), and the export sets that it shares with export().
import { CommandError } from '../../language/errors.ts';
import { Signature } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';
import type { ExportSet } from '../../model/exports.ts';
import { addRule, cleanDestination, placementKeywords, placementOf, refuseUnparsed } from './placement.ts';

const EXPERIMENT_VARIABLE = 'CMAKE_EXPERIMENTAL_EXPORT_PACKAGE_DEPENDENCIES';
/** The value by which a project accepts that the feature may change. */
const DEPENDENCIES_EXPERIMENT = '1942b4fa-b2c5-4546-9385-83f254070067';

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
    });
  return exportSets.get(name)!;
}

/** Whether the project has opted in. If so, it hears once that this is an experiment. */
export function joinsDependencyExperiment(engine: Engine): boolean {
  const hasJoined = engine.variables.get(EXPERIMENT_VARIABLE) === DEPENDENCIES_EXPERIMENT;
  if (hasJoined && engine.reporter.isFirstTime(EXPERIMENT_VARIABLE))
    engine.warning('Exporting package dependencies is experimental, and may change.', 'author');
  return hasJoined;
}

export function checkDependencyExperiment(engine: Engine, args: readonly string[], keyword: string): void {
  if (!joinsDependencyExperiment(engine) && args.includes(keyword))
    throw new CommandError(`${keyword} is experimental, and needs ${EXPERIMENT_VARIABLE}.`);
}

export function installExport(engine: Engine, args: string[]): void {
  checkDependencyExperiment(engine, args, 'EXPORT_PACKAGE_DEPENDENCIES');
  const options = signature.parse(args);
  refuseUnparsed(options);
  const name = options.EXPORT;
  if (!name) throw new CommandError('EXPORT needs the name of an export set.');
  if (!options.DESTINATION) throw new CommandError('Say where to install the file, with DESTINATION.');
  const fileName = options.FILE || `${name}.cmake`;
  if (/[:/\\]/.test(fileName) || !fileName.endsWith('.cmake')) {
    throw new CommandError(`FILE must be a name without a path that ends in ".cmake", not "${fileName}".`);
  }
  const set = exportSetNamed(engine, name);
  const rule = addRule(engine, {
    ...placementOf(engine, options, cleanDestination(engine, options.DESTINATION)),
    kind: 'export',
    set,
    fileName,
    namespace: options.NAMESPACE ?? '',
    findsDependencies: options.EXPORT_PACKAGE_DEPENDENCIES,
    modulesDirectory: options.CXX_MODULES_DIRECTORY,
    directory: engine.directory,
  });
  set.installations.push(rule);
}
