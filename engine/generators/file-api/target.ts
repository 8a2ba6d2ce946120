// The code model's object for one target.
import { nameOf } from '../../host/paths.ts';
import type { Origin } from '../../language/origin.ts';
import { isOn } from '../../language/truth.ts';
import type { TargetRule } from '../../model/install-rules.ts';
import type { Target } from '../../model/target.ts';
import type { ConfigurationPlan, LinkStep } from '../../plan/build-plan.ts';
import { languageFlags } from '../../plan/compile/flags.ts';
import { memoizeShared } from '../../plan/memoize.ts';
import type { Planner } from '../../plan/planner.ts';
import { GENERATOR_PROVIDED } from '../../plan/qt/targets.ts';
import { artifactsOf } from '../../plan/resolve/artifacts.ts';
import { reachesOf, type Reaches } from '../../plan/resolve/closure.ts';
import { importedProperty } from '../../plan/resolve/imported-settings.ts';
import {
  consumerOf,
  linkImplementation,
  linkInterface,
  type Consumer,
  type LinkItem,
} from '../../plan/resolve/link-items.ts';
import { objectFilesOf } from '../../plan/resolve/objects.ts';
import { sourcesOf } from '../../plan/resolve/sources.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { joinFragments } from '../../plan/shell.ts';
import { linkOriginOf } from './origins.ts';
import { describeSources } from './sources.ts';
import { ModelFile, nonEmpty } from './values.ts';

const installRulesByTarget = memoizeShared(({ project }: Planner): Map<Target, TargetRule[]> => {
  const byTarget = new Map<Target, TargetRule[]>();
  for (const rule of project.directories.flatMap(({ installRules }) => installRules)) {
    if (rule.kind === 'target') byTarget.set(rule.target, [...(byTarget.get(rule.target) ?? []), rule]);
  }
  return byTarget;
});

function describeInstall(file: ModelFile, resolved: ResolvedTarget): object | undefined {
  const destinations = installRulesByTarget(resolved.planner)
    .get(resolved.target)
    ?.map(({ destination, origin }) => ({ path: resolved.evaluate(destination), backtrace: file.backtrace(origin) }));
  return destinations && { prefix: { path: resolved.variables.text('CMAKE_INSTALL_PREFIX') }, destinations };
}

function describeArtifacts(file: ModelFile, resolved: ResolvedTarget): object {
  const { target } = resolved;
  const listed = (paths: readonly string[]): object => ({
    artifacts: nonEmpty(paths.map((path) => ({ path: file.inBuild(path) }))),
  });
  if (target.type === 'OBJECT_LIBRARY' && !target.isImported) return listed(objectFilesOf(resolved));
  if (!target.hasArtifact) return {};
  if (target.isImported) {
    const location = importedProperty(resolved, 'LOCATION');
    return location ? { nameOnDisk: nameOf(location), ...listed([location]) } : {};
  }
  const { namePath, importLibrary, pdb } = artifactsOf(resolved);
  const others = [importLibrary, target.type === 'STATIC_LIBRARY' ? undefined : pdb].flatMap(
    (each) => each?.path ?? [],
  );
  return { nameOnDisk: nameOf(namePath), ...listed([namePath, ...others]) };
}

function describeLink(file: ModelFile, resolved: ResolvedTarget, { language, fragments }: LinkStep): object {
  // The rule of a program has a place of its own for these.
  const common = resolved.target.type === 'EXECUTABLE' ? joinFragments(languageFlags(resolved, language, 'link')) : '';
  const commandFragments = nonEmpty(
    [{ value: common, role: 'flags', origin: undefined }, ...fragments]
      .filter(({ value }) => value !== '')
      .map(({ value, role, origin }) => ({ fragment: value, role, backtrace: file.backtrace(origin) })),
  );
  const lto = isOn(resolved.configProperty('INTERPROCEDURAL_OPTIMIZATION')) || undefined;
  if (resolved.target.type === 'STATIC_LIBRARY') return { archive: { commandFragments, lto } };
  const path = resolved.variables.get('CMAKE_SYSROOT_LINK') ?? resolved.variables.get('CMAKE_SYSROOT');
  return { link: { language, commandFragments, lto, sysroot: path ? { path } : undefined } };
}

function describeLaunchers(file: ModelFile, resolved: ResolvedTarget): readonly object[] | undefined {
  if (resolved.target.type !== 'EXECUTABLE') return undefined;
  const emulator = resolved.variables.isOn('CMAKE_CROSSCOMPILING')
    ? resolved.evaluatedList('CROSSCOMPILING_EMULATOR')
    : [];
  const launchers = Object.entries({ test: resolved.evaluatedList('TEST_LAUNCHER'), emulator });
  return nonEmpty(
    launchers.flatMap(([type, [command, ...args]]) =>
      command === undefined ? [] : { type, command: file.inSource(command), arguments: nonEmpty(args) },
    ),
  );
}

function statedDependencies({ target }: ResolvedTarget): [Target, Origin | undefined][] {
  return target.dependencies.flatMap(({ value, origin }): [Target, Origin | undefined][] => {
    const found = target.directory.findTarget(value);
    return found ? [[found, origin]] : [];
  });
}

/** All that is built before it. The plan leaves out what other dependencies imply, but editors want that too. */
function allDependencies(resolved: ResolvedTarget, { targets }: ConfigurationPlan): Map<Target, Origin | undefined> {
  const origins = new Map<Target, Origin | undefined>();
  const linked: Reaches = resolved.target.isCompiled ? reachesOf(resolved, 'link') : new Map();
  for (const library of linked.keys()) origins.set(library.target, linkOriginOf(linked, resolved, library));
  for (const [target, origin] of statedDependencies(resolved)) origins.set(target, origin);
  for (const target of targets.get(resolved.target)!.dependencies) origins.set(target, origins.get(target));
  return new Map([...origins].filter(([target]) => targets.has(target) && target !== resolved.target));
}

function describeRelations(file: ModelFile, resolved: ResolvedTarget, configuration: ConfigurationPlan): object {
  const references = (edges: Iterable<readonly [Target, Origin | undefined]>): readonly object[] | undefined =>
    nonEmpty([...edges].map(([target, origin]) => ({ id: file.idOf(target), backtrace: file.backtrace(origin) })));
  const libraries = (items: readonly LinkItem[]): readonly object[] | undefined =>
    nonEmpty(
      items.map(({ name, target, origin }) => ({
        ...(target ? { id: file.idOf(target.target) } : { fragment: name }),
        backtrace: file.backtrace(origin),
      })),
    );
  const targetsAmong = (items: readonly LinkItem[]): LinkItem[] => items.filter(({ target }) => target);
  const { target } = resolved;
  const isBuilt = configuration.targets.has(target);
  const [linking, compiling] = [consumerOf(resolved, 'link'), consumerOf(resolved, 'compile')];
  const offered = (consumer: Consumer): readonly LinkItem[] =>
    target.type === 'EXECUTABLE' && !target.isExecutableWithExports ? [] : linkInterface(resolved, consumer);
  const objectLibraries = target.isCompiled ? sourcesOf(resolved).objectLibraries : [];
  return {
    dependencies: isBuilt ? references(allDependencies(resolved, configuration)) : undefined,
    linkLibraries: target.isCompiled ? libraries(linkImplementation(linking)) : undefined,
    compileDependencies: target.isCompiled ? libraries(targetsAmong(linkImplementation(compiling))) : undefined,
    interfaceLinkLibraries: libraries(offered(linking)),
    interfaceCompileDependencies: libraries(targetsAmong(offered(compiling))),
    objectDependencies: references(objectLibraries.map((library) => [library, target.origin])),
    orderDependencies: references([
      ...statedDependencies(resolved),
      ...objectLibraries.map((library) => [library, undefined] as const),
    ]),
  };
}

export function targetObjectOf(resolved: ResolvedTarget, configuration: ConfigurationPlan): object {
  const { target, properties } = resolved;
  const file = new ModelFile(resolved.planner);
  const plan = configuration.targets.get(target);
  const folder = properties.get('FOLDER');
  const workingDirectory = resolved.evaluatedProperty('DEBUGGER_WORKING_DIRECTORY');
  return file.complete({
    name: target.name,
    id: file.idOf(target),
    type: target.type,
    imported: target.isImported || undefined,
    local: (target.isImported && !target.isGlobal) || undefined,
    abstract: !plan || undefined,
    isGeneratorProvided: properties.isOn(GENERATOR_PROVIDED) || undefined,
    symbolic: properties.isOn('SYMBOLIC') || undefined,
    backtrace: file.backtrace(target.origin),
    folder: folder === undefined ? undefined : { name: folder },
    paths: file.pathsOf(target.directory),
    ...describeArtifacts(file, resolved),
    install: describeInstall(file, resolved),
    launchers: describeLaunchers(file, resolved),
    debugger: workingDirectory ? { workingDirectory } : undefined,
    ...(plan?.link && describeLink(file, resolved, plan.link)),
    ...describeRelations(file, resolved, configuration),
    ...describeSources(file, resolved, plan),
  });
}
