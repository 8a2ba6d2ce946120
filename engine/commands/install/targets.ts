// install(TARGETS) and install(IMPORTED_RUNTIME_ARTIFACTS).
import { CommandError } from '../../language/errors.ts';
import { Signature } from '../../language/signature.ts';
import { bundleKindOf, hasTextStub, isFramework } from '../../model/bundles.ts';
import type { Engine } from '../../model/engine.ts';
import type { FileSetRule, TargetRule } from '../../model/install-rules.ts';
import { Properties } from '../../model/properties.ts';
import { describeType, type FileSet, type Target } from '../../model/target.ts';
import { targetToChange } from '../properties/lookup.ts';
import { ArtifactOptions, groupKeywords, splitGroups } from './artifact-options.ts';
import { exportSetNamed } from './export-sets.ts';
import { absoluteFiles } from './files.ts';
import { addRule, refuseUnparsed } from './placement.ts';
import { addRuntimeDependencies, readFilters, runtimeDependencySet } from './runtime-dependency-sets.ts';

const runtimeKinds = ['LIBRARY', 'RUNTIME', 'FRAMEWORK', 'BUNDLE'];
const fileKinds = ['PRIVATE_HEADER', 'PUBLIC_HEADER', 'RESOURCE'];
const kinds = [...runtimeKinds, ...fileKinds, 'ARCHIVE', 'OBJECTS', 'INCLUDES', 'FILE_SET', 'CXX_MODULES_BMI'];

const signature = new Signature({
  ...groupKeywords,
  TARGETS: 'optional-list',
  IMPORTED_RUNTIME_ARTIFACTS: 'optional-list',
  EXPORT: 'value',
  RUNTIME_DEPENDENCIES: 'optional-list',
  RUNTIME_DEPENDENCY_SET: 'value',
});

type Part = readonly [kind: string, part: TargetRule['part']];

/** The keyword under which a bundle is installed. A plug-in goes where other modules do. */
function bundleKind(target: Target): string | undefined {
  if (isFramework(target)) return 'FRAMEWORK';
  return bundleKindOf(target) === 'app' ? 'BUNDLE' : undefined;
}

/** Which parts of the target are installed, and under the options of which kind. */
function partsOf(target: Target, options: ArtifactOptions): Part[] {
  const { type, isOnDllPlatform } = target;
  const given = ([kind]: Part): boolean => options.hasDestination(kind);
  const importLibrary: Part = ['ARCHIVE', 'importLibrary'];
  const { NAMELINK_ONLY, NAMELINK_SKIP } = options.of('LIBRARY');
  const bundle = bundleKind(target);
  if (type === 'INTERFACE_LIBRARY') return [];
  if (type === 'OBJECT_LIBRARY') return options.hasDestination('OBJECTS') ? [['OBJECTS', 'objects']] : [];
  if (bundle) return NAMELINK_ONLY ? [] : [[bundle, 'main']];
  if (type === 'STATIC_LIBRARY') return [['ARCHIVE', 'main']];
  if (type === 'EXECUTABLE') {
    return [
      ['RUNTIME', 'main'],
      ...(target.isExecutableWithExports && isOnDllPlatform ? [importLibrary].filter(given) : []),
    ];
  }
  if (type === 'SHARED_LIBRARY' && isOnDllPlatform) {
    const both: Part[] = [importLibrary, ['RUNTIME', 'main']];
    return NAMELINK_ONLY ? [] : both.some(given) ? both.filter(given) : both;
  }

  const parts: Part[] = NAMELINK_ONLY ? [] : [['LIBRARY', 'main']];
  if (!NAMELINK_SKIP) parts.push(['LIBRARY', 'namelink']);
  return hasTextStub(target) ? [...textStubParts(options), ...parts] : parts;
}

function textStubParts(options: ArtifactOptions): Part[] {
  const { NAMELINK_ONLY, NAMELINK_SKIP } = options.of('ARCHIVE');
  const parts: Part[] = NAMELINK_ONLY ? [] : [['ARCHIVE', 'importLibrary']];
  return NAMELINK_SKIP ? parts : [...parts, ['ARCHIVE', 'importNamelink']];
}

function addArtifacts(engine: Engine, target: Target, parts: readonly Part[], options: ArtifactOptions): TargetRule[] {
  return parts.map(([kind, part]) => {
    const placement = options.placement(kind);
    const isNamelink = part === 'namelink' || part === 'importNamelink';
    const component = (isNamelink && options.of(kind).NAMELINK_COMPONENT) || placement.component;
    return addRule(engine, { ...placement, component, kind: 'target', target, part });
  });
}

/** Once the call has named a destination for the target, its headers no longer go to the default one. */
function addListedFiles(engine: Engine, target: Target, options: ArtifactOptions, hasNamedPlace: boolean): void {
  for (const kind of fileKinds) {
    const files = absoluteFiles(engine, target.properties.list(kind));
    if (files.length === 0) continue;
    if (options.hasDestination(kind) || (kind !== 'RESOURCE' && !hasNamedPlace)) {
      addRule(engine, { ...options.placement(kind), kind: 'files', type: 'FILE', files });
    } else if (!bundleKind(target)) {
      engine.warning(
        `The ${kind} files of "${target.name}" are not installed. Add ${kind} DESTINATION <dir>.`,
        'author',
      );
    }
  }
}

function addFileSets(
  engine: Engine,
  target: Target,
  options: ArtifactOptions,
  groups: Iterable<string>,
): FileSetRule[] {
  const named = [...groups].filter((group) => group.startsWith('FILE_SET '));
  return named.map((group) => {
    const name = group.slice('FILE_SET '.length);
    // The set may be declared later, or never, and a private one is not installed. An empty one stands in for those.
    const empty: FileSet = {
      name,
      type: 'HEADERS',
      visibility: 'PRIVATE',
      baseDirectories: [],
      files: [],
      properties: new Properties(),
    };
    const installable = (set = empty): FileSet => (set.visibility === 'PRIVATE' ? empty : set);
    const declared = target.fileSets.get(name);
    const rule: FileSetRule = addRule(engine, {
      ...options.placement(group, (declared ?? empty).type),
      kind: 'fileSet',
      target,
      fileSet: installable(declared),
    });
    engine.atConfigureEnd.push(() => (rule.fileSet = installable(target.fileSets.get(name))));
    return rule;
  });
}

/** The kind of a target chooses its destination when install() is called, so a later change goes astray. */
function warnOfLateFramework(engine: Engine, target: Target): void {
  if (isFramework(target)) return;
  const { origin, reporter } = engine;
  const message = `"${target.name}" became a FRAMEWORK after this call, so it may go to the wrong DESTINATION. Set the property first.`;
  engine.atConfigureEnd.push(() => isFramework(target) && reporter.warning(message, origin, 'author'));
}

function builtTarget(engine: Engine, name: string): Target {
  // An imported target of the same name may hide the one that is built.
  const global = engine.project.targets.get(name);
  const target = global && !global.isImported ? global : targetToChange(engine, name);
  if (target.isImported) throw new CommandError(`"${name}" is imported. Install it with IMPORTED_RUNTIME_ARTIFACTS.`);
  if (target.type === 'UTILITY') throw new CommandError(`"${name}" is a custom target, which has no files to install.`);
  return target;
}

function checkFileSetsInstalled({ name, fileSets }: Target, rules: readonly FileSetRule[]): void {
  for (const set of fileSets.values()) {
    if (set.visibility === 'PRIVATE' || rules.some(({ fileSet }) => fileSet === set)) continue;
    throw new CommandError(`"${name}" is exported, so its interface must be installed too. Add FILE_SET ${set.name}.`);
  }
}

export function installTargets(engine: Engine, args: string[]): void {
  const [words, groups] = splitGroups(args, kinds);
  const general = signature.parse(words);
  refuseUnparsed(general);
  const includes = (groups.get('INCLUDES') ?? []).filter((word) => word !== 'DESTINATION');
  groups.delete('INCLUDES');
  const options = new ArtifactOptions(engine, general, groups);
  const { EXPORT, RUNTIME_DEPENDENCIES, RUNTIME_DEPENDENCY_SET } = general;
  if (RUNTIME_DEPENDENCIES && RUNTIME_DEPENDENCY_SET) {
    throw new CommandError('RUNTIME_DEPENDENCIES and RUNTIME_DEPENDENCY_SET exclude each other.');
  }
  const targets = general.TARGETS!.map((name) => builtTarget(engine, name));
  const set = EXPORT ? exportSetNamed(engine, EXPORT) : undefined;
  if (set) set.isNamedByTargets = true;
  const includeDirectories = includes.map((path) => engine.host.paths.withForwardSlashes(path));
  for (const target of targets) {
    const parts = partsOf(target, options);
    const artifacts = addArtifacts(engine, target, parts, options);
    warnOfLateFramework(engine, target);
    target.isInstalled ||= artifacts.length > 0;
    if (options.of('LIBRARY').NAMELINK_ONLY && /^(?:SHARED|MODULE)/.test(target.type)) continue;
    if (bundleKind(target) !== 'FRAMEWORK') {
      addListedFiles(
        engine,
        target,
        options,
        parts.some(([kind]) => options.hasDestination(kind)),
      );
    }
    const fileSets = addFileSets(engine, target, options, groups.keys());
    const compiledModules =
      groups.has('CXX_MODULES_BMI') && options.hasDestination('CXX_MODULES_BMI')
        ? addRule(engine, { ...options.placement('CXX_MODULES_BMI'), kind: 'compiledModules', target })
        : undefined;
    if (!set) continue;
    checkFileSetsInstalled(target, fileSets);
    set.members.push({ target, rules: [...artifacts, ...fileSets], compiledModules, includeDirectories });
  }
  if (RUNTIME_DEPENDENCY_SET) runtimeDependencySet(engine, RUNTIME_DEPENDENCY_SET).push(...targets);
  if (!RUNTIME_DEPENDENCIES) return;
  if (engine.variables.isOn('CMAKE_CROSSCOMPILING'))
    throw new CommandError('RUNTIME_DEPENDENCIES cannot be used when cross-compiling.');
  const { filters, rest } = readFilters(RUNTIME_DEPENDENCIES);
  refuseUnparsed({ unparsed: rest });
  addRuntimeDependencies(engine, targets, filters, options);
}

export function installImportedArtifacts(engine: Engine, args: string[]): void {
  const [words, groups] = splitGroups(args, runtimeKinds);
  const general = signature.parse(words);
  refuseUnparsed(general);
  const options = new ArtifactOptions(engine, general, groups);
  for (const name of general.IMPORTED_RUNTIME_ARTIFACTS!) {
    const target = targetToChange(engine, name);
    if (!target.isImported) throw new CommandError(`"${name}" is not imported. Install it with TARGETS.`);
    if (!/^(?:EXECUTABLE|SHARED|MODULE)/.test(target.type)) {
      throw new CommandError(`"${name}" is ${describeType(target)}, which has nothing that is needed at run time.`);
    }
    const isProgram = target.type === 'EXECUTABLE' || (target.type === 'SHARED_LIBRARY' && target.isOnDllPlatform);
    addArtifacts(engine, target, [[bundleKind(target) ?? (isProgram ? 'RUNTIME' : 'LIBRARY'), 'main']], options);
    if (general.RUNTIME_DEPENDENCY_SET) runtimeDependencySet(engine, general.RUNTIME_DEPENDENCY_SET).push(target);
  }
}
