// Previews edits of the cache, and compares two trees.
import type { CacheEdit } from '../../session/requests.ts';
import type { ChangesAnswer, Remark } from '../answers.ts';
import { DryRun, type Tree } from '../dry-run/dry-run.ts';
import { nearestNames } from '../nearest.ts';
import { configurationNamed } from '../targets.ts';
import { differenceOf, withoutAbandonedOptions } from './difference.ts';
import { recompilesBetween } from './recompiles.ts';
import { takeSnapshot, type Snapshot } from './snapshot.ts';

function stoppedBy(obstacle: Remark): ChangesAnswer {
  return { obstacle, options: [], targets: [], flags: [], files: [], warnings: [] };
}

function unusedWarning(name: string, { options }: Snapshot): Remark {
  const nearest = nearestNames(name, options.keys());
  return { text: `The project never uses ${name}.${nearest.length > 0 ? ` Nearest: ${nearest.join(', ')}.` : ''}` };
}

export function whatIf(tree: Tree, before: DryRun, edits: readonly CacheEdit[], configuration?: string): ChangesAnswer {
  const unused = new Set(edits.flatMap((edit) => (edit.kind === 'define' ? edit.name : [])));
  const after = new DryRun(tree, {
    edits,
    isStrict: true,
    observe: ({ cache }) => (cache.watcher = (name, access) => access !== 'set' && unused.delete(name)),
  });
  if (after.failure) return stoppedBy(after.failure);
  if (before.failure) {
    const text = 'With these edits the project configures. Without them it does not, so there is nothing to compare.';
    return stoppedBy({ text, site: before.failure.site });
  }
  const config = configurationNamed(before, configuration);
  const old = takeSnapshot(before, config);
  return {
    ...differenceOf(old, withoutAbandonedOptions(old, takeSnapshot(after, config))),
    recompiles: recompilesBetween(before, after, config),
    warnings: [...unused].filter((name) => !old.options.has(name)).map((name) => unusedWarning(name, old)),
  };
}

function portableSnapshot(run: DryRun, configuration: string): Snapshot {
  const { binaryDirectory, sourceDirectory } = run.engine.project;
  const folders = [
    [binaryDirectory, '<build>'],
    [sourceDirectory, '<source>'],
  ].sort(([a], [b]) => b!.length - a!.length);
  const spell = (text: string): string => folders.reduce((each, [path, name]) => each.replaceAll(path!, name!), text);
  return takeSnapshot(run, configuration, spell);
}

export function compareTrees(first: DryRun, second: DryRun, configuration?: string): ChangesAnswer {
  const failure = first.failure ?? second.failure;
  if (failure) return stoppedBy(failure);
  const config = configurationNamed(first, configuration);
  return {
    ...differenceOf(portableSnapshot(first, config), portableSnapshot(second, config)),
    warnings: [...first.warnings, ...second.warnings],
  };
}
