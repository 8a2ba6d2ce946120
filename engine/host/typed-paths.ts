// The paths that people type on a command line.
import { expandHome } from './home.ts';
import type { Host } from './host.ts';

/** Absolute. Links are kept, except that ".." after one leads where it leads for any other program. */
export function resolveTypedPath(host: Host, typed: string): string {
  const { paths, files, workingDirectory } = host;
  const path = expandHome(host, typed);
  if (paths.windows || !path.includes('..')) return paths.resolve(workingDirectory, path);
  let reached = paths.isAbsolute(path) ? '/' : workingDirectory;
  for (const step of path.split('/')) {
    if (step === '..' && files.isSymlink(reached)) reached = files.realPath(reached) ?? reached;
    reached = paths.resolve(reached, `./${step}`);
  }
  return reached;
}
