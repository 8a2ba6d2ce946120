// The DLLs that a program needs beside it.
import { unique } from '../../language/lists.ts';
import { linkedLibrariesOf } from '../link/order.ts';
import { memoize } from '../memoize.ts';
import { artifactsOf } from '../resolve/artifacts.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

function findDlls(head: ResolvedTarget): string[] {
  if (!head.isDllPlatform) return [];
  const libraries = linkedLibrariesOf(head).flatMap(({ item }) =>
    item.target?.target.type === 'SHARED_LIBRARY' ? item.target : [],
  );
  return unique(libraries.map((library) => artifactsOf(library).main.path)).filter(
    (path) => !path.endsWith('-NOTFOUND'),
  );
}

/** The value of $<TARGET_RUNTIME_DLLS>. */
export const runtimeDllsOf = memoize<readonly string[]>(findDlls, (head) => {
  head.error(
    `The libraries of "${head.target.name}" depend on its own $<TARGET_RUNTIME_DLLS>, which follows from them.`,
  );
  return [];
});
