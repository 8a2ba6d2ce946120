// How the File API spells paths, targets and what is absent.
import type { Paths } from '../../host/paths.ts';
import { hashOf } from '../../language/hashes.ts';
import type { Origin } from '../../language/origin.ts';
import type { Directory } from '../../model/directory.ts';
import type { Target } from '../../model/target.ts';
import { memoizeShared } from '../../plan/memoize.ts';
import type { Planner } from '../../plan/planner.ts';
import { BacktraceGraph } from './backtraces.ts';
import { objectVersions } from './kinds.ts';

export function nonEmpty<Item>(items: readonly Item[]): readonly Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

export function relativeIfInside(paths: Paths, base: string, path: string): string {
  return paths.contains(base, path) ? paths.relative(base, path) || '.' : path;
}

const directoryKey = memoizeShared(({ host, project }: Planner, { binaryDirectory }: Directory): string => {
  return hashOf('SHA3_256', relativeIfInside(host.paths, project.binaryDirectory, binaryDirectory)).slice(0, 20);
});

/** The writer of one file of the code model, each of which has its own graph of backtraces. */
export class ModelFile {
  private readonly graph = new BacktraceGraph((path) => this.inSource(path));

  constructor(readonly planner: Planner) {}

  inSource(path: string): string {
    return relativeIfInside(this.planner.host.paths, this.planner.project.sourceDirectory, path);
  }

  inBuild(path: string): string {
    return relativeIfInside(this.planner.host.paths, this.planner.project.binaryDirectory, path);
  }

  pathsOf({ sourceDirectory, binaryDirectory }: Directory): { build: string; source: string } {
    return { build: this.inBuild(binaryDirectory), source: this.inSource(sourceDirectory) };
  }

  idOf(target: Target): string {
    return `${target.name}::@${directoryKey(this.planner, target.directory)}`;
  }

  backtrace(origin: Origin | undefined): number | undefined {
    return this.graph.add(origin);
  }

  complete(fields: object): object {
    return { ...fields, backtraceGraph: this.graph, codemodelVersion: objectVersions.codemodel };
  }
}
