// The part of a target's object that lists its files, and how they are compiled.
import type { Directory } from '../../model/directory.ts';
import type { CompileSettings, Requirement, TargetPlan } from '../../plan/build-plan.ts';
import { isGenerated, producersOf } from '../../plan/custom/producers.ts';
import { generatedInputsOf } from '../../plan/custom/steps.ts';
import { collectRequirements, fromToolchain, withoutRepeats } from '../../plan/resolve/requirements.ts';
import { sourcesOf } from '../../plan/resolve/sources.ts';
import { standardOf } from '../../plan/resolve/standards.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { joinFragments } from '../../plan/shell.ts';
import { baseDirectoriesOf, placedFilesOf } from '../../plan/validation/file-sets.ts';
import { usualSourceGroupOf } from '../source-groups.ts';
import { blamedOriginOf } from './origins.ts';
import { nonEmpty, type ModelFile } from './values.ts';

function sourceGroupOf(directory: Directory, path: string): string {
  return directory.sourceGroupOf(path) ?? usualSourceGroupOf(path) ?? '';
}

/** The flags that no line of the project is to blame for come first, and form one fragment. */
function fragmentsOf(flags: readonly Requirement[]): Requirement[] {
  const first = flags.findIndex(({ origin }) => origin);
  const count = first < 0 ? flags.length : first;
  const common = fromToolchain(joinFragments(flags.slice(0, count).map(({ value }) => value)));
  return [common, ...flags.slice(count)].filter(({ value }) => value !== '');
}

function describeSettings(file: ModelFile, resolved: ResolvedTarget, settings: CompileSettings): object {
  const { language, flags, includes, definitions } = settings;
  const blame = (requirement: Requirement): number | undefined => file.backtrace(blamedOriginOf(resolved, requirement));
  const folders = (areFrameworks: boolean): readonly object[] | undefined =>
    nonEmpty(
      includes
        .filter(({ framework }) => (framework !== undefined) === areFrameworks)
        .map((each) => ({
          path: each.framework?.path ?? each.value,
          isSystem: (each.framework ?? each).isSystem || undefined,
          backtrace: blame(each),
        })),
    );
  const standard = standardOf(resolved, language);
  const causes = [
    ...resolved.properties.items(`${language}_STANDARD`),
    ...collectRequirements(resolved, 'COMPILE_FEATURES', 'compile').filter(({ value }) =>
      value.endsWith(`_std_${standard}`),
    ),
  ];
  const backtraces = nonEmpty(causes.flatMap((cause) => blame(cause) ?? []));
  const headers = withoutRepeats(collectRequirements(resolved, 'PRECOMPILE_HEADERS', 'compile', language));
  const sysroot = resolved.variables.get('CMAKE_SYSROOT_COMPILE') ?? resolved.variables.get('CMAKE_SYSROOT');
  return {
    language,
    languageStandard: standard === undefined ? undefined : { standard, backtraces },
    compileCommandFragments: nonEmpty(
      fragmentsOf(flags).map((each) => ({ fragment: each.value, backtrace: blame(each) })),
    ),
    includes: folders(false),
    frameworks: folders(true),
    precompileHeaders: nonEmpty(headers.map((each) => ({ header: each.value, backtrace: blame(each) }))),
    defines: nonEmpty(
      [...definitions]
        .sort((a, b) => (a.value < b.value ? -1 : 1))
        .map((each) => ({ define: each.value, backtrace: blame(each) })),
    ),
    sysroot: sysroot ? { path: sysroot } : undefined,
  };
}

/** Files that never exist, and that stand for the target's custom commands. */
function ruleNamesOf({ resolved, action }: TargetPlan): string[] {
  const { commands } = producersOf(resolved);
  const outputs = generatedInputsOf(resolved)
    .steps.map((step) => step.outputs[0]!)
    .filter((path) => !commands.get(path)?.mainDependency);
  const own = action?.outputs ?? [];
  return [...own, ...[...own, ...outputs].map((path) => `${path}.rule`)];
}

/** Numbers groups in the order that their first member comes. */
class Groups<Key> {
  readonly members = new Map<Key, { readonly index: number; readonly own: number[]; readonly offered: number[] }>();

  add(key: Key, member: number, list: 'own' | 'offered' = 'own'): number {
    if (!this.members.has(key)) this.members.set(key, { index: this.members.size, own: [], offered: [] });
    this.members.get(key)![list].push(member);
    return this.members.get(key)!.index;
  }
}

export function describeSources(file: ModelFile, resolved: ResolvedTarget, plan: TargetPlan | undefined): object {
  const { target, planner } = resolved;
  const sets = [...target.fileSets.values()].sort((left, right) => (left.name < right.name ? -1 : 1));
  const filesBySet = sets.map((set) => placedFilesOf(resolved, set).map(({ path }) => path));
  const setIndexes = new Map(filesBySet.flatMap((paths, index) => paths.map((path) => [path, index] as const)));
  const [compileGroups, sourceGroups] = [new Groups<CompileSettings>(), new Groups<string>()];
  const describeFile = (path: string, index: number, list: 'own' | 'offered'): object => ({
    path: file.inSource(path),
    fileSetIndex: setIndexes.get(path),
    sourceGroupIndex: sourceGroups.add(sourceGroupOf(target.directory, path), index, list),
    isGenerated: isGenerated(resolved, path) || undefined,
  });

  const settingsByPath = new Map(plan?.compiles.map(({ source, settings }) => [source, settings]));
  const declared = new Map((plan ? sourcesOf(resolved).all : []).map((source) => [source.path, source]));
  const ruleNames = plan ? ruleNamesOf(plan) : [];
  // The plan adds sources of its own, for unity builds and precompiled headers.
  const sources = [...new Set([...declared.keys(), ...settingsByPath.keys(), ...ruleNames])].map((path, index) => {
    const [source, settings] = [declared.get(path), settingsByPath.get(path)];
    const isBuiltObject =
      source?.kind === 'object' && planner.host.paths.contains(planner.project.binaryDirectory, path);
    return {
      ...describeFile(path, index, 'own'),
      ...((isBuiltObject || ruleNames.includes(path) || source?.properties.isOn('GENERATED')) && { isGenerated: true }),
      compileGroupIndex: settings && compileGroups.add(settings, index),
      backtrace: file.backtrace(source?.origin),
    };
  });
  const offered = new Set([
    ...resolved.evaluatedList('INTERFACE_SOURCES'),
    ...filesBySet.filter((_, index) => sets[index]!.visibility !== 'PRIVATE').flat(),
  ]);
  const interfaceSources = nonEmpty([...offered].map((path, index) => describeFile(path, index, 'offered')));
  return {
    sources,
    interfaceSources,
    fileSets: nonEmpty(
      sets.map((set) => ({
        name: set.name,
        type: set.type,
        visibility: set.visibility,
        baseDirectories: baseDirectoriesOf(resolved, set).map((path) => file.inSource(path)),
      })),
    ),
    sourceGroups: nonEmpty(
      [...sourceGroups.members].map(([name, group]) => ({
        name,
        sourceIndexes: group.own,
        interfaceSourceIndexes: nonEmpty(group.offered),
      })),
    ),
    compileGroups: nonEmpty(
      [...compileGroups.members].map(([settings, { own }]) => ({
        sourceIndexes: own,
        ...describeSettings(file, resolved, settings),
      })),
    ),
  };
}
