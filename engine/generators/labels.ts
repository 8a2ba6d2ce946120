// The LABELS of targets and their sources, by which a dashboard sorts errors and coverage into subprojects.
import type { FileSystem } from '../host/file-system.ts';
import type { Planner } from '../plan/planner.ts';
import { sourcesOf } from '../plan/resolve/sources.ts';

export interface TargetLabels {
  /** With those of its directory. */
  readonly labels: readonly string[];
  /** By the path of each source, the labels that it has besides. */
  readonly sources: Readonly<Record<string, readonly string[] | undefined>>;
}

/** By the names of the targets. */
export type Labels = Readonly<Record<string, TargetLabels | undefined>>;

function labelsFileOf(buildDirectory: string): string {
  return `${buildDirectory}/CMakeFiles/mortise/labels-1.json`;
}

export function readLabels(files: FileSystem, buildDirectory: string): Labels {
  return JSON.parse(files.readIfPresent(labelsFileOf(buildDirectory)) ?? '{}') as Labels;
}

/** A project without labels has no such file. */
export function writeLabels(planner: Planner): void {
  const { project, host } = planner;
  const entries = project.directories.flatMap((directory) => {
    const inherited = [...directory.properties.list('LABELS'), ...directory.variables.list('CMAKE_DIRECTORY_LABELS')];
    const hasLabelledSource = directory.sources.withProperty('LABELS').length > 0;
    return directory.targets.flatMap((target) => {
      const labels = [...inherited, ...target.properties.list('LABELS')];
      if (target.isImported || (labels.length === 0 && !hasLabelledSource)) return [];
      const { all } = sourcesOf(planner.resolve(target, project.configurations[0]!));
      const sources = all.map(({ path, properties }) => [path, properties.list('LABELS')]);
      return [[target.name, { labels, sources: Object.fromEntries(sources) }]];
    });
  });
  const file = labelsFileOf(project.directories[0]!.binaryDirectory);
  if (entries.length === 0) host.files.remove(file);
  else host.files.writeIfChanged(file, JSON.stringify(Object.fromEntries(entries)));
}
