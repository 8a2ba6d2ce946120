// What a user would notice about a configured tree, in a form that can be compared.
import type { ConfigurationPlan } from '../../plan/build-plan.ts';
import type { DryRun } from '../dry-run/dry-run.ts';
import { flagsOf } from '../why/flags.ts';

export interface Snapshot {
  readonly options: ReadonlyMap<string, string>;
  /** The options that the project's code came to. */
  readonly declared: ReadonlySet<string>;
  readonly targets: ReadonlyMap<string, string>;
  readonly flags: ReadonlyMap<string, readonly string[]>;
  readonly files: ReadonlyMap<string, string>;
}

/** These restate the targets and flags. */
const buildSystemFile =
  /(?:^|\/)(?:CMakeFiles\/|\.cmake\/api\/|(?:CMakeCache\.txt|Makefile|cmake_install\.cmake|CTestTestfile\.cmake|compile_commands\.json)$)|\.(?:ninja|slnx?|vcxproj(?:\.\w+)?)$/;

/** The configuration of that name if the tree has it, since an edit may rename the only one. */
export function configurationOf(run: DryRun, name: string | undefined): ConfigurationPlan {
  const { configurations } = run.requireSystem();
  return configurations.find(({ config }) => config === name) ?? configurations[0]!;
}

/** `spell` rewrites the paths that two trees cannot share. */
export function takeSnapshot(run: DryRun, configuration?: string, spell = (text: string) => text): Snapshot {
  const { cache, project } = run.engine;
  const { files, paths } = run.host;
  const shown = cache
    .all()
    .filter(({ type, value }) => type !== 'INTERNAL' && type !== 'STATIC' && value !== undefined);
  const plans = [...configurationOf(run, configuration).targets];
  const own = project.directories.flatMap(({ targets }) => targets.filter(({ isImported }) => !isImported));
  const configured = [...files.produced].flatMap((path) => {
    const isInTree = paths.contains(project.binaryDirectory, path);
    if (!files.isFile(path) || !(isInTree || paths.contains(project.sourceDirectory, path))) return [];
    const name = isInTree ? paths.relative(project.binaryDirectory, path) : spell(path);
    return buildSystemFile.test(name) ? [] : [[name, spell(files.read(path))] as const];
  });
  return {
    options: new Map(shown.map(({ name, value }) => [name, spell(value!)])),
    declared: new Set(cache.declarations.keys()),
    targets: new Map(own.map(({ name, type }) => [name, type])),
    flags: new Map(plans.map(([{ name }, plan]) => [name, flagsOf(plan).map(({ value }) => spell(value))])),
    files: new Map(configured),
  };
}
