// `mortise --open`.
import type { Host } from '../host/host.ts';
import { resolveTypedPath } from '../host/typed-paths.ts';
import { UsageError } from '../language/errors.ts';
import { openInIde } from '../session/opening.ts';

export function runOpen(host: Host, [folder, ...extra]: readonly string[]): number {
  if (!folder || extra.length > 0) throw new UsageError('--open takes one build folder.');
  openInIde(host, resolveTypedPath(host, folder));
  return 0;
}
