// Writes the files of export() and install(EXPORT), from which other projects import targets.
import { directoryOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import type { BuildExport, ExportedTarget, ExportFile } from '../../model/exports.ts';
import type { ExportRule } from '../../model/install-rules.ts';
import type { Target } from '../../model/target.ts';
import { isValidTargetName } from '../../model/target-names.ts';
import type { Planner } from '../../plan/planner.ts';
import type { Lines } from '../install/script-text.ts';
import { androidMakefileOf } from './android-mk.ts';
import { Exporter, IMPORT_PREFIX, type Provider } from './exporter.ts';
import {
  configurationFileMark,
  findDependencies,
  FORMER_HEADING,
  HEADING,
  importPrefix,
  leaving,
  loadConfigurations,
  loadGuard,
  MAIN_FILE_MARK,
  requireForeignTargets,
  SET_FORMAT_VERSION,
  UNSET_FORMAT_VERSION,
} from './frame.ts';
import { PackageDescription } from './package-info.ts';
import { configurationFileName, exportedConfigurations, stagedExportFile } from './places.ts';
import { configurationOf, declarationOf } from './target-code.ts';

function textOf(sections: readonly Lines[]): string {
  return sections.flatMap((lines) => (lines.length > 0 ? [`${lines.join('\n')}\n`] : [])).join('\n');
}

function checkNames(exporter: Exporter): string[] {
  const names = exporter.job.members.map(({ target }) => exporter.ownName(target));
  const targets = exporter.job.members.map(({ target }) => target);
  const repeated = targets.find((target, index) => targets.indexOf(target) !== index);
  if (repeated) exporter.error(`The target "${repeated.name}" is exported more than once.`);
  const misnamed = targets.find((target) => !isValidTargetName(exporter.ownName(target, '')));
  if (misnamed) exporter.error(`The EXPORT_NAME of "${misnamed.name}" is not a valid target name.`, misnamed.directory);
  return names;
}

/** `body` has been worked out already, so the exporter knows which other targets it needs. */
function framed(exporter: Exporter, body: readonly Lines[]): string {
  const names = checkNames(exporter);
  return textOf([
    [HEADING],
    ['cmake_policy(PUSH)', 'cmake_policy(VERSION 3.0...4.1)'],
    [MAIN_FILE_MARK, SET_FORMAT_VERSION],
    loadGuard(names),
    findDependencies(exporter),
    ...body,
    requireForeignTargets(exporter),
    leaving,
  ]);
}

function membersOf({ content }: BuildExport): readonly ExportedTarget[] {
  return Array.isArray(content)
    ? content.map((target) => ({ target, rules: [], includeDirectories: [] }))
    : content.members;
}

/** ndk-build and CMake cannot read each other's files. */
function isOfSameKind(one: ExportFile, other: ExportFile): boolean {
  return !one.isAndroidMakefile === !other.isAndroidMakefile;
}

/** APPEND adds to what the project itself wrote to a file, but not to an earlier run's targets. */
function projectsOwnPart(text: string): string {
  const starts = [text.indexOf(HEADING), text.indexOf(FORMER_HEADING)].filter((start) => start >= 0);
  return text.slice(0, Math.min(text.length, ...starts));
}

function configurationFileOf(exporter: Exporter, config: string): string {
  return textOf([
    [configurationFileMark(config), SET_FORMAT_VERSION],
    ...exporter.job.members.map((member) => configurationOf(exporter, member, config)),
    [UNSET_FORMAT_VERSION],
  ]);
}

function writeBuildExport(planner: Planner, file: BuildExport): void {
  const { project, host } = planner;
  const { content, path, appends } = file;
  const providersOf = (wanted: Target): Provider[] =>
    project.buildExports
      .filter((other) => isOfSameKind(other, file) && membersOf(other).some(({ target }) => target === wanted))
      .map(({ content: identity, namespace }) => ({ identity, namespace }));
  const members = membersOf(file);
  const exporter = new Exporter(planner, {
    tree: 'build',
    file,
    path,
    place: directoryOf(path),
    set: Array.isArray(content) ? undefined : content,
    members,
    appends,
    providersOf,
  });
  if (file.isAndroidMakefile) return void host.files.writeIfChanged(path, androidMakefileOf(exporter));
  if (file.packageInfo) {
    return void host.files.writeIfChanged(
      path,
      new PackageDescription(exporter).mainFile('@prefix@', project.configurations),
    );
  }
  const declarations = members.map((member) => declarationOf(exporter, member));
  const details = project.configurations.flatMap((config) =>
    members.map((member) => configurationOf(exporter, member, config)),
  );
  const text = framed(exporter, [...declarations, ...details]);
  const before = appends ? projectsOwnPart(host.files.readIfPresent(path) ?? '') : '';
  host.files.writeIfChanged(path, before + text);
}

function writeInstalledExport(planner: Planner, rule: ExportRule): void {
  const { project, host, reporter } = planner;
  const { set, origin } = rule;
  if (!set.isNamedByTargets) {
    const place = `The install(EXPORT) is at\n  ${origin?.file}:${origin?.line}`;
    return reporter.error(`No install(TARGETS ... EXPORT) puts a target in the export set "${set.name}". ${place}`);
  }
  const providersOf = (wanted: Target): Provider[] =>
    [...project.exportSets.values()]
      .filter(({ members }) => members.some(({ target }) => target === wanted))
      .flatMap((other) =>
        other.installations
          .filter((each) => isOfSameKind(each, rule))
          .map(({ namespace }) => ({ identity: other, namespace })),
      );
  const exporter = new Exporter(planner, {
    tree: 'install',
    file: rule,
    path: stagedExportFile(rule),
    place: host.paths.isAbsolute(rule.destination) ? rule.destination : `${IMPORT_PREFIX}/${rule.destination}`,
    set,
    members: set.members,
    appends: false,
    providersOf,
  });
  const write = (text: string, config?: string): boolean =>
    host.files.writeIfChanged(stagedExportFile(rule, config), text);
  if (rule.isAndroidMakefile) return void write(androidMakefileOf(exporter));
  // These come first, because the main file checks for the other targets that they need.
  for (const config of exportedConfigurations(rule)) {
    if (rule.packageInfo) write(new PackageDescription(exporter).configurationFile(config), config);
    else write(configurationFileOf(exporter, config), config);
  }
  if (rule.packageInfo)
    return void write(new PackageDescription(exporter).mainFile(exporter.belowPrefix(rule.destination), []));
  const declarations = set.members.map((member) => declarationOf(exporter, member));
  write(
    framed(exporter, [
      importPrefix(exporter, rule.destination),
      ...declarations,
      loadConfigurations(configurationFileName(rule, '*')),
    ]),
  );
}

export function writeExports(planner: Planner): void {
  const { buildExports, exportSets } = planner.project;
  // Of several exports to one file, the last one counts.
  for (const path of unique(buildExports.map((file) => file.path)))
    writeBuildExport(
      planner,
      buildExports.findLast((file) => file.path === path)!,
    );
  for (const { installations } of exportSets.values())
    for (const rule of installations) writeInstalledExport(planner, rule);
}
