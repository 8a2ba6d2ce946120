// A file set's files must each lie in exactly one of its base directories.
import { splitList, unique } from '../../language/lists.ts';
import type { FileSet } from '../../model/target.ts';
import { filesOfSet } from '../resolve/sources.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

export interface PlacedFile {
  readonly path: string;
  /** Its path below its base directory. */
  readonly name: string;
}

export function baseDirectoriesOf(resolved: ResolvedTarget, set: FileSet): string[] {
  const { paths } = resolved.planner.host;
  const bases: string[] = [];
  for (const { value, origin } of set.baseDirectories) {
    for (const name of splitList(resolved.evaluate(value, { origin }))) {
      const base = paths.resolve(resolved.target.directory.sourceDirectory, name);
      const other = bases.find((each) => each !== base && (paths.contains(each, base) || paths.contains(base, each)));
      if (other)
        resolved.error(
          `One base directory of the file set "${set.name}" lies inside another:\n  ${other}\n  ${base}`,
          origin,
        );
      bases.push(base);
    }
  }
  return unique(bases);
}

export function placedFilesOf(resolved: ResolvedTarget, set: FileSet): PlacedFile[] {
  const { paths } = resolved.planner.host;
  const bases = baseDirectoriesOf(resolved, set);
  return filesOfSet(resolved, set).flatMap(({ value: path, origin }) => {
    const base = bases.find((each) => paths.contains(each, path));
    if (base !== undefined) return [{ path, name: paths.relative(base, path) }];
    resolved.error(
      `The file\n  ${path}\nlies in none of the BASE_DIRS of its file set:\n  ${bases.join('\n  ')}`,
      origin,
    );
    return [];
  });
}
