// `mortise --check-cache`.
import { clearCheckCache, inspectCheckCache } from '../checks/cache/store.ts';
import type { Host } from '../host/host.ts';
import { print } from '../host/node/standard-streams.ts';
import { UsageError } from '../language/errors.ts';

const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MiB`;

export function runCheckCache(host: Host, [action = 'show', ...extra]: readonly string[]): number {
  if ((action !== 'show' && action !== 'clear') || extra.length > 0)
    throw new UsageError('--check-cache takes "show" or "clear".');
  if (action === 'clear') clearCheckCache(host);
  const { directory, isEnabled, entries, bytes, limitBytes } = inspectCheckCache(host);
  const state = isEnabled ? 'on (MORTISE_CHECK_CACHE=off turns it off)' : 'off';
  print(
    'stdout',
    `Folder:  ${directory ?? 'none'}\nState:   ${state}\nEntries: ${entries}\nSize:    ${megabytes(bytes)} of ${megabytes(limitBytes)}\n`,
  );
  return 0;
}
