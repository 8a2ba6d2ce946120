// How find_path() and find_file() recognise a file.
import { joinPath } from '../../host/paths.ts';
import type { ItemSearch } from './item-search.ts';
import { inBundleOrder } from './search-options.ts';

/** find_path() answers with the folder that the name is relative to. */
export function searchHeader(
  search: ItemSearch,
  directories: readonly string[],
  answer: 'file' | 'folder',
): string | undefined {
  const { files } = search.engine.host;
  const tryFile = (path: string, folder: string): string | undefined =>
    search.consider(path, files.exists(path) ? undefined : 'no_exist', answer === 'file' ? path : folder);

  const inFolder = (directory: string, name: string): string | undefined =>
    tryFile(joinPath(directory, name), directory);
  const inFramework = (directory: string, name: string): string | undefined => {
    const slash = name.indexOf('/');
    const named = joinPath(directory, `${name.slice(0, slash)}.framework`);
    let found = slash > 0 ? tryFile(`${named}/Headers${name.slice(slash)}`, named) : undefined;
    for (const entry of files.list(directory).filter((candidate) => candidate.name.endsWith('.framework'))) {
      found ??= inFolder(joinPath(directory, `${entry.name}/Headers`), name);
    }
    return found;
  };
  return inBundleOrder(
    search.request.options.orderOf('FRAMEWORK'),
    () => search.each(directories, inFramework),
    () => search.each(directories, inFolder),
  );
}
