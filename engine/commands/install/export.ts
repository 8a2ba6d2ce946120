// The export() command.
import { HostError } from '../../host/errors.ts';
import { CommandError } from '../../language/errors.ts';
import { hashOf } from '../../language/hashes.ts';
import { expectArguments, Signature } from '../../language/signature.ts';
import { isOn } from '../../language/truth.ts';
import type { Engine } from '../../model/engine.ts';
import type { BuildExport } from '../../model/exports.ts';
import type { Target } from '../../model/target.ts';
import { registerPlace } from '../find/registry.ts';
import { targetToChange } from '../properties/lookup.ts';
import { checkDependencyExperiment, exportSetNamed } from './export-sets.ts';
import { exportPackageInfo } from './package-info.ts';
import { refuseUnparsed } from './placement.ts';

const shared = { NAMESPACE: 'value', FILE: 'value', CXX_MODULES_DIRECTORY: 'value' } as const;
const setSignature = new Signature({ ...shared, EXPORT: 'value', EXPORT_PACKAGE_DEPENDENCIES: 'flag' });
const targetsSignature = new Signature({
  ...shared,
  TARGETS: 'optional-list',
  ANDROID_MK: 'value',
  APPEND: 'flag',
  EXPORT_LINK_INTERFACE_LIBRARIES: 'flag',
});
const setupSignature = new Signature({ PACKAGE_DEPENDENCY: 'lists', TARGET: 'lists' });
const targetSetupSignature = new Signature({ XCFRAMEWORK_LOCATION: 'value' });
const dependencySignature = new Signature({ ENABLED: 'value', EXTRA_ARGS: 'optional-list' });

function checkFileName(name: string): string {
  if (name.endsWith('.cmake')) return name;
  throw new CommandError(`The name of the FILE must end in ".cmake", and "${name}" does not.`);
}

function addExport(engine: Engine, name: string, details: Omit<BuildExport, 'path' | 'directory' | 'origin'>): void {
  const { project, directory, origin } = engine;
  const path = engine.binaryPath(name);
  const earlier = project.buildExports.findLast((other) => other.path === path);
  if (details.appends && Array.isArray(earlier?.content) && Array.isArray(details.content)) {
    return void earlier.content.push(...details.content);
  }
  const problem = `An earlier export() already writes "${name}". Use APPEND, or another FILE.`;
  if (earlier && engine.policyIsNew('CMP0103', problem)) throw new CommandError(problem);
  project.buildExports.push({ ...details, path, directory, origin });
}

function exportedTarget(engine: Engine, name: string): Target {
  const target = targetToChange(engine, name);
  if (target.type === 'UTILITY') throw new CommandError(`"${name}" is a custom target, which cannot be exported.`);
  return target;
}

function exportTargets(engine: Engine, args: string[]): void {
  const options = targetsSignature.parse(args);
  refuseUnparsed(options);
  const { TARGETS, ANDROID_MK, FILE } = options;
  if (!TARGETS) throw new CommandError('Say what to export, with TARGETS or EXPORT.');
  // Without FILE, CMake writes one that is named only by its extension.
  addExport(engine, ANDROID_MK || checkFileName(FILE || '.cmake'), {
    isAndroidMakefile: Boolean(ANDROID_MK),
    content: TARGETS.map((name) => exportedTarget(engine, name)),
    namespace: options.NAMESPACE ?? '',
    appends: options.APPEND,
    findsDependencies: false,
    modulesDirectory: options.CXX_MODULES_DIRECTORY,
  });
}

function exportSet(engine: Engine, args: string[]): void {
  checkDependencyExperiment(engine, args, 'EXPORT_PACKAGE_DEPENDENCIES');
  const options = setSignature.parse(args);
  refuseUnparsed(options);
  const empty = (['EXPORT', 'FILE'] as const).find((keyword) => options.seen.includes(keyword) && !options[keyword]);
  const problem = `${empty} needs a value after it.`;
  if (empty && engine.policies.status('CMP0208') === 'WARN') engine.warning(problem, 'author');
  if (empty && engine.policyIsNew('CMP0208', 'An empty value will be an error.')) throw new CommandError(problem);
  const name = options.EXPORT ?? '';
  const content = engine.project.exportSets.get(name);
  if (!content)
    throw new CommandError(`There is no export set "${name}". Fill it first, with install(TARGETS ... EXPORT).`);
  addExport(engine, checkFileName(options.FILE || `${name}.cmake`), {
    content,
    namespace: options.NAMESPACE ?? '',
    appends: false,
    findsDependencies: options.EXPORT_PACKAGE_DEPENDENCIES,
    modulesDirectory: options.CXX_MODULES_DIRECTORY,
  });
}

function setUp(engine: Engine, args: string[]): void {
  expectArguments(args, 'export(SETUP <export-name> [PACKAGE_DEPENDENCY <name> ...]...)', 2);
  checkDependencyExperiment(engine, args, 'PACKAGE_DEPENDENCY');
  const { PACKAGE_DEPENDENCY = [], TARGET = [] } = setupSignature.parseStrictly(args, 2);
  const set = exportSetNamed(engine, args[1]!);
  for (const words of TARGET.filter((list) => list.length > 0)) {
    const { XCFRAMEWORK_LOCATION } = targetSetupSignature.parseStrictly(words, 1);
    if (XCFRAMEWORK_LOCATION) set.xcframeworks.set(words[0]!, XCFRAMEWORK_LOCATION);
  }
  for (const words of PACKAGE_DEPENDENCY.filter((list) => list.length > 0)) {
    const { ENABLED = 'AUTO', EXTRA_ARGS = [] } = dependencySignature.parseStrictly(words, 1);
    set.packageDependencies.set(words[0]!, {
      isEnabled: ENABLED === 'AUTO' ? 'auto' : isOn(ENABLED),
      extraArguments: EXTRA_ARGS,
    });
  }
}

/** Enters the build tree in the user's package registry. */
function registerPackage(engine: Engine, args: string[]): void {
  expectArguments(args, 'export(PACKAGE <name>)', 2, 2);
  const { variables, host, directory, policies } = engine;
  const name = args[1]!;
  if (!/^[\w.-]+$/.test(name)) throw new CommandError(`"${name}" cannot name a package. Use letters, digits and _ . -`);
  const isWanted = policies.isNew('CMP0090')
    ? variables.isOn('CMAKE_EXPORT_PACKAGE_REGISTRY')
    : !variables.isOn('CMAKE_EXPORT_NO_PACKAGE_REGISTRY');
  const home = host.environment.get('HOME');
  if (!isWanted) return;
  const [place, entry] = [directory.binaryDirectory, hashOf('MD5', directory.binaryDirectory)];
  try {
    if (host.paths.windows) registerPlace(engine, name, entry, place);
    else if (home) host.files.writeIfChanged(`${home}/.cmake/packages/${name}/${entry}`, `${place}\n`);
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    engine.warning(error.message);
  }
}

export function exportCommand(engine: Engine, args: string[]): void {
  expectArguments(args, 'export(TARGETS <target>... FILE <file> | EXPORT <export-name> | PACKAGE <name>)', 1);
  if (args[0] === 'SBOM') throw new CommandError('export(SBOM) is not supported.');
  const forms: Record<string, typeof exportSet> = {
    EXPORT: exportSet,
    SETUP: setUp,
    PACKAGE: registerPackage,
    PACKAGE_INFO: exportPackageInfo,
  };
  (Object.hasOwn(forms, args[0]!) ? forms[args[0]!]! : exportTargets)(engine, args);
}
