// The properties of an exported target that hold for all configurations.
import { evaluateGenex } from '../../genex/evaluate.ts';
import { hasGenex, splitGenexList } from '../../genex/syntax.ts';
import { bundleKindOf, hasTextStub } from '../../model/bundles.ts';
import type { ExportedTarget } from '../../model/exports.ts';
import { readTargetProperty } from '../../model/target-properties.ts';
import type { Target } from '../../model/target.ts';
import { moduleSettings } from '../../plan/cxx-modules/imported-modules.ts';
import { closureOf } from '../../plan/resolve/closure.ts';
import { IMPORT_PREFIX, type Exporter } from './exporter.ts';
import { publicModuleSetsOf } from './modules.ts';

const checkedPaths = ['INCLUDE_DIRECTORIES', 'SOURCES', 'LINK_DIRECTORIES', 'LINK_DEPENDS'];
const pathRequirements = [...checkedPaths, 'SYSTEM_INCLUDE_DIRECTORIES'];
const libraryRequirements = ['LINK_LIBRARIES', 'LINK_LIBRARIES_DIRECT', 'LINK_LIBRARIES_DIRECT_EXCLUDE'];
const otherRequirements = [
  'COMPILE_DEFINITIONS',
  'COMPILE_OPTIONS',
  'COMPILE_FEATURES',
  'PRECOMPILE_HEADERS',
  'LINK_OPTIONS',
  'AUTOUIC_OPTIONS',
  'AUTOMOC_MACRO_NAMES',
  'POSITION_INDEPENDENT_CODE',
];
/** Each lists further properties whose INTERFACE_ values matter to users. */
const listingProperties = [
  ...['BOOL', 'STRING', 'NUMBER_MIN', 'NUMBER_MAX'].map((kind) => `COMPATIBLE_INTERFACE_${kind}`),
  'TRANSITIVE_COMPILE_PROPERTIES',
  'TRANSITIVE_LINK_PROPERTIES',
];

function pathProblem({ planner }: Exporter, { directory }: Target, path: string): string | undefined {
  const { paths } = planner.host;
  const { sourceDirectory, binaryDirectory } = planner.project;
  if (path.startsWith('$<') || path.startsWith(IMPORT_PREFIX)) return undefined;
  if (!paths.isAbsolute(path)) return 'is relative';
  const prefix = paths.normalize(directory.variables.text('CMAKE_INSTALL_PREFIX'));
  const normal = paths.normalize(path);
  // A prefix inside one of the trees is a place of its own.
  const isIn = (tree: string): boolean =>
    paths.contains(tree, normal) && !(paths.contains(prefix, normal) && paths.contains(tree, prefix));
  return isIn(binaryDirectory)
    ? 'lies in the build tree'
    : isIn(sourceDirectory)
      ? 'lies in the source tree'
      : undefined;
}

function checkInstalledPaths(exporter: Exporter, target: Target, property: string, list: string): void {
  for (const path of splitGenexList(list)) {
    const problem = pathProblem(exporter, target, path);
    const advice = 'Put it in $<BUILD_INTERFACE:...>, and give the installed place in $<INSTALL_INTERFACE:...>.';
    if (problem)
      exporter.error(
        `In ${property} of "${target.name}", the path\n  ${path}\n${problem}. ${advice}`,
        target.directory,
      );
  }
}

/** Those of INCLUDES DESTINATION, which must be the same for every configuration. */
function addedIncludes(exporter: Exporter, target: Target, directories: readonly string[]): string {
  const context = exporter.planner.resolve(target, '').context({ origin: exporter.job.file.origin });
  const list = evaluateGenex(exporter.forTree(directories.join(';')), context);
  if (context.observed.usesConfig) {
    exporter.error(`The INCLUDES DESTINATION of "${target.name}" depends on the configuration.`, target.directory);
  }
  return list;
}

function requirementOf(
  exporter: Exporter,
  { target, includeDirectories }: ExportedTarget,
  name: string,
): string | undefined {
  const property = `INTERFACE_${name}`;
  const isInstall = exporter.job.tree === 'install';
  const stored = target.properties.get(property);
  const added = isInstall && name === 'INCLUDE_DIRECTORIES' ? addedIncludes(exporter, target, includeDirectories) : '';
  if (stored === undefined && added === '') return undefined;
  const text = exporter.forTree(
    added ? `${stored ?? ''};$<INSTALL_INTERFACE:${added}>` : stored!,
    pathRequirements.includes(name),
  );
  if (text === '') return stored === '' ? '' : undefined;
  if (isInstall && checkedPaths.includes(name)) checkInstalledPaths(exporter, target, property, text);
  return exporter.withExportedNames(text, target, libraryRequirements.includes(name));
}

/** The requirements that the target, or a library that it links, declares to be of interest. */
function customRequirementsOf({ planner }: Exporter, target: Target): string[] {
  const closures = target.isCompiled
    ? planner.project.configurations.map((config) => closureOf(planner.resolve(target, config), 'link'))
    : [];
  const holders = [target, ...closures.flat().map((resolved) => resolved.target)];
  return holders
    .flatMap(({ properties }) => listingProperties.flatMap((name) => properties.list(name)))
    .map((name) => name.replace(/^INTERFACE_/, ''));
}

/** How the target's C++ modules are compiled, since those who import them must compile them again. */
function moduleProperties(
  exporter: Exporter,
  { target, includeDirectories }: ExportedTarget,
): [string, string | undefined][] {
  const { properties } = target;
  if (exporter.job.file.packageInfo || publicModuleSetsOf(target).length === 0) return [];
  const settings = moduleSettings.map((name): [string, string | undefined] => {
    const isIncludes = name === 'INCLUDE_DIRECTORIES';
    const stored = properties.get(name) ?? '';
    const added = isIncludes && stored !== '' ? addedIncludes(exporter, target, includeDirectories) : '';
    const text = exporter.forTree(`${stored};$<INSTALL_INTERFACE:${added}>`, isIncludes);
    return [
      `IMPORTED_CXX_MODULES_${name}`,
      exporter.withExportedNames(text, target, name === 'LINK_LIBRARIES') || undefined,
    ];
  });
  return [
    ...settings,
    ['CXX_EXTENSIONS', properties.get('CXX_EXTENSIONS')],
    ['CXX_MODULE_STD', properties.get('CXX_MODULE_STD') ?? ''],
  ];
}

function chosenProperties(exporter: Exporter, target: Target): [string, string | undefined][] {
  return target.properties.list('EXPORT_PROPERTIES').map((name) => {
    const value = readTargetProperty(target, name);
    const place = `EXPORT_PROPERTIES of "${target.name}" lists ${name}`;
    if (/^(?:IMPORTED|INTERFACE)_/.test(name))
      exporter.error(`${place}, but such names are reserved.`, target.directory);
    else if (hasGenex(value ?? ''))
      exporter.error(`${place}, whose value holds a generator expression.`, target.directory);
    return [name, value];
  });
}

function traitsOf(target: Target): [string, string | undefined][] {
  const { properties } = target;
  const bundleKind = bundleKindOf(target);
  const when = (holds: boolean, value: string): string | undefined => (holds ? value : undefined);
  return [
    ['ENABLE_EXPORTS', when(target.isExecutableWithExports || hasTextStub(target), '1')],
    ['FRAMEWORK', when(bundleKind === 'framework', '1')],
    ['MACOSX_BUNDLE', when(bundleKind === 'app', '1')],
    ['BUNDLE', when(bundleKind === 'bundle', '1')],
    ['DEPRECATION', properties.get('DEPRECATION')],
    ['SPDX_LICENSE', properties.get('SPDX_LICENSE')],
    ['IMPORTED_NO_SYSTEM', when(properties.isOn('IMPORTED_NO_SYSTEM'), '1')],
    ['SYSTEM', when(properties.isOn('EXPORT_NO_SYSTEM'), '0')],
  ];
}

export function interfacePropertiesOf(exporter: Exporter, member: ExportedTarget): Map<string, string | undefined> {
  const { target } = member;
  const isLinkable = target.type !== 'EXECUTABLE' || target.isExecutableWithExports;
  const names = [
    // As in CMake, only an installed export says which folders are those of the system.
    ...(exporter.job.tree === 'install' ? pathRequirements : checkedPaths),
    ...otherRequirements,
    ...(isLinkable ? libraryRequirements : []),
    ...customRequirementsOf(exporter, target),
  ];
  return new Map([
    ...traitsOf(target),
    ...listingProperties.map((name) => [name, target.properties.get(name)] as const),
    ...[...new Set(names)].map((name) => [`INTERFACE_${name}`, requirementOf(exporter, member, name)] as const),
    ...moduleProperties(exporter, member),
    ...chosenProperties(exporter, target),
  ]);
}
