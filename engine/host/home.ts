// The "~" that starts a path. Shells leave it alone in the middle of a word, as in -DCMAKE_INSTALL_PREFIX=~/local.
import type { Host } from './host.ts';

export function expandHome({ environment, paths }: Host, path: string): string {
  if (!path.startsWith('~')) return path;
  const profile = paths.windows ? environment.get('USERPROFILE')?.replaceAll('\\', '/') : undefined;
  const home = environment.get('HOME') || profile;
  return home ? path.replace(/^~(?=\/|$)/, () => home) : path;
}
