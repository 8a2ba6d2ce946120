// The code that declares one exported target in the project that imports it. Packagers find a target's code by the
// comment above it, and take it to end at an empty line or a closing parenthesis, so the layout is that of CMake's files.
import { upperCase } from '../../host/bytes.ts';
import { splitList } from '../../language/lists.ts';
import type { ExportedTarget } from '../../model/exports.ts';
import type { FileSet } from '../../model/target.ts';
import { hasUnknownObjectPaths } from '../../plan/apple/product-folders.ts';
import { baseDirectoriesOf, placedFilesOf } from '../../plan/validation/file-sets.ts';
import { RuleContext } from '../install/rule-context.ts';
import { indented, onlyIf, quoted, type Lines } from '../install/script-text.ts';
import { configurationPropertiesOf } from './configuration-properties.ts';
import { IMPORT_PREFIX, quotedValue, type Exporter } from './exporter.ts';
import { filesToCheck } from './frame.ts';
import { interfacePropertiesOf } from './interface-properties.ts';
import { moduleListingCode } from './modules.ts';

function setProperties(name: string, values: Iterable<readonly [string, string | undefined]>, closing: string): Lines {
  const pairs = [...values].flatMap(([property, value]) =>
    value === undefined ? [] : [`${property} ${quotedValue(value)}`],
  );
  return pairs.length > 0 ? [`set_target_properties(${name} PROPERTIES`, ...indented(pairs.sort()), closing] : [];
}

function paragraph(lines: Lines): Lines {
  return lines.length > 0 ? ['', ...lines] : [];
}

function creation({ job, planner }: Exporter, { target, rules }: ExportedTarget, name: string): string {
  if (target.type === 'EXECUTABLE') return `add_executable(${name} IMPORTED)`;
  // Without its objects, an object library only passes on requirements.
  const hasObjects = (): boolean =>
    job.tree === 'install'
      ? rules.some(({ kind }) => kind === 'target')
      : !hasUnknownObjectPaths(planner.resolve(target, planner.project.configurations[0]!));
  const type = target.type === 'OBJECT_LIBRARY' && !hasObjects() ? 'INTERFACE' : target.type.replace('_LIBRARY', '');
  return `add_library(${name} ${type}${target.properties.isOn('SYMBOLIC') ? ' SYMBOLIC' : ''} IMPORTED)`;
}

function fileSetContent(
  exporter: Exporter,
  { target, rules }: ExportedTarget,
  set: FileSet,
  config: string,
): string[][] {
  const resolved = exporter.planner.resolve(target, config);
  const placed = placedFilesOf(resolved, set);
  const rule = rules.find((each) => each.kind === 'fileSet' && each.fileSet === set);
  if (!rule && exporter.job.set)
    exporter.error(`The file set "${set.name}" of "${target.name}" is in its interface, but is not installed.`);
  if (!rule || exporter.job.tree === 'build') return [baseDirectoriesOf(resolved, set), placed.map(({ path }) => path)];
  const base = new RuleContext(exporter.planner, target.directory, rule, config).destination(IMPORT_PREFIX);
  return [[base], placed.map(({ name }) => `${base}/${name}`)];
}

function fileSetCode(exporter: Exporter, member: ExportedTarget, set: FileSet, name: string): Lines {
  const configs = exporter.planner.project.configurations;
  const contents = configs.map((config) => fileSetContent(exporter, member, set, config));
  const [bases, files] = [0, 1].map((part) => {
    const lists = contents.map((content) => content[part]!);
    const isUniform = lists.every((list) => list.join(';') === lists[0]!.join(';'));
    const values = isUniform
      ? lists[0]!
      : lists.flatMap((list, index) => list.map((path) => `$<$<CONFIG:${configs[index]}>:${path}>`));
    return values.map(quotedValue).join(' ');
  });
  const declaration = [
    `target_sources(${name} INTERFACE FILE_SET ${quoted(set.name)} TYPE ${quoted(set.type)}`,
    `  BASE_DIRS ${bases}`,
    `  FILES ${files}`,
    ')',
  ];
  if (set.type === 'CXX_MODULES') return onlyIf('NOT CMAKE_VERSION VERSION_LESS 3.28', declaration);
  return [
    'if(CMAKE_VERSION VERSION_LESS 3.23)',
    `  set_property(TARGET ${name} APPEND PROPERTY INTERFACE_INCLUDE_DIRECTORIES ${bases})`,
    'else()',
    ...indented(declaration),
    'endif()',
  ];
}

export function declarationOf(exporter: Exporter, member: ExportedTarget): Lines {
  const name = exporter.ownName(member.target);
  const sets = [...member.target.fileSets.values()].filter(({ visibility }) => visibility !== 'PRIVATE');
  return [
    `# Create imported target ${name}`,
    creation(exporter, member, name),
    ...paragraph(setProperties(name, interfacePropertiesOf(exporter, member), ')')),
    ...paragraph(sets.flatMap((set) => fileSetCode(exporter, member, set, name))),
  ];
}

/** What export(SETUP) gave as the target's XCFRAMEWORK_LOCATION, as an argument. */
function xcframeworkOf({ job, planner }: Exporter, { target }: ExportedTarget, config: string): string | undefined {
  const stated = job.set?.xcframeworks.get(target.name);
  const location = stated && planner.resolve(target, config).evaluate(stated);
  if (!location) return undefined;
  const base = job.tree === 'install' ? IMPORT_PREFIX : job.file.directory.binaryDirectory;
  return quotedValue(planner.host.paths.isAbsolute(location) ? location : `${base}/${location}`);
}

/** Installed files are listed for the main file to check. */
export function configurationOf(exporter: Exporter, member: ExportedTarget, config: string): Lines {
  const { files, details } = configurationPropertiesOf(exporter, member, config);
  const modules = moduleListingCode(exporter, member, config);
  if (files.size === 0) return modules;
  const name = exporter.ownName(member.target);
  const suffix = upperCase(config) || 'NOCONFIG';
  const paths = [...files.values()].flatMap(splitList).map(quotedValue);
  const checking = exporter.job.tree === 'install' ? filesToCheck(name, paths) : [];
  const xcframework = xcframeworkOf(exporter, member, config);
  const usesXcframework = `NOT CMAKE_VERSION VERSION_LESS 3.28 AND IS_DIRECTORY ${xcframework}`;
  const relocating = [`set_property(TARGET ${name} PROPERTY IMPORTED_LOCATION_${suffix} ${xcframework})`];
  return [
    `# Import target "${name}" for configuration "${config}"`,
    `set_property(TARGET ${name} APPEND PROPERTY IMPORTED_CONFIGURATIONS ${suffix})`,
    ...setProperties(
      name,
      [...files, ...details].map(([property, value]) => [`IMPORTED_${property}_${suffix}`, value] as const),
      '  )',
    ),
    ...paragraph(
      xcframework
        ? [...onlyIf(usesXcframework, relocating), ...onlyIf(`NOT (${usesXcframework})`, checking)]
        : checking,
    ),
    ...modules,
  ];
}
