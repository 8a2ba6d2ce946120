// The "~" that starts a path. Shells leave it alone in the middle of a word, as in -DCMAKE_INSTALL_PREFIX=~/local.
import type { Host } from './host.ts';

export function expandHome({ environment }: Host, path: string): string {
  const home = path.startsWith('~') && environment.get('HOME');
  return home ? path.replace(/^~(?=\/|$)/, () => home) : path;
}
