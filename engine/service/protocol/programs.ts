// Which program Run means, and how it is started. The service and the window must agree on these.
import type { RunSettings } from './schemas.ts';
import type { TreeState } from './state.ts';

/** The named program, or else the only one that there is. */
export function programAmong<Target extends TreeState['targets'][number]>(
  targets: readonly Target[],
  named: string,
): Target | undefined {
  const programs = targets.filter(({ type }) => type === 'EXECUTABLE');
  return programs.find(({ name }) => name === named) ?? (programs.length === 1 ? programs[0] : undefined);
}

/** A program with no settings of its own gets the arguments that the tree has for all. */
export function runSettingsOf(tree: Pick<TreeState, 'runSettings' | 'buildOptions'>, target: string): RunSettings {
  const { runSettings = {}, buildOptions } = tree;
  if (Object.hasOwn(runSettings, target)) return runSettings[target]!;
  return { arguments: buildOptions.runArguments, directory: '', environment: {} };
}
