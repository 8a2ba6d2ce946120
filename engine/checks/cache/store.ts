// The user's check cache on disk: one file for each answer. A file is replaced in one step and carries its own
// checksum, so concurrent runs, kills and damage can cost an answer but never falsify one.
import { HostError } from '../../host/errors.ts';
import type { Host } from '../../host/host.ts';
import { userDirectory } from '../../host/locations.ts';
import { isOff } from '../../language/truth.ts';
import { digestOf } from './fingerprints.ts';

/** Part of every key. It changes with the meaning of an entry. */
export const FORMAT = 2;
const SHARDS = [...'0123456789abcdef'];
const SHARD_LIMIT = 16 << 20;
const ENTRY_LIMIT = 4 << 20;
const DIGEST_LENGTH = 40;

export interface CheckCacheSummary {
  /** Undefined when the user has no folder for caches. */
  readonly directory: string | undefined;
  readonly isEnabled: boolean;
  readonly entries: number;
  readonly bytes: number;
  readonly limitBytes: number;
}

function directoryOfStore(host: Host): string | undefined {
  const base = userDirectory(host, 'cache');
  return base && `${base}/checks`;
}

function isEnabled({ environment }: Host): boolean {
  return !isOff(environment.get('MORTISE_CHECK_CACHE') || 'on');
}

function filesIn({ files }: Host, shard: string): { path: string; size: number; modifiedMs: number }[] {
  return files.list(shard).flatMap(({ name }) => {
    const info = files.stat(`${shard}/${name}`);
    return info ? { ...info, path: `${shard}/${name}` } : [];
  });
}

export function inspectCheckCache(host: Host): CheckCacheSummary {
  const directory = directoryOfStore(host);
  const entries = directory ? SHARDS.flatMap((shard) => filesIn(host, `${directory}/${shard}`)) : [];
  const bytes = entries.reduce((sum, { size }) => sum + size, 0);
  return {
    directory,
    isEnabled: isEnabled(host),
    entries: entries.length,
    bytes,
    limitBytes: SHARD_LIMIT * SHARDS.length,
  };
}

export function clearCheckCache(host: Host): void {
  const directory = directoryOfStore(host);
  if (directory) host.files.remove(directory);
}

/** A cache that cannot be read or written only makes a run slower. */
function orNothing<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof HostError) return undefined;
    throw error;
  }
}

export interface Stored {
  readonly json: string;
  /** Bytes that would swell as JSON. */
  readonly attachment: string;
}

export class Store {
  private readonly directory: string | undefined;
  private readonly grownShards = new Set<string>();

  constructor(private readonly host: Host) {
    this.directory = isEnabled(host) ? directoryOfStore(host) : undefined;
  }

  get isEnabled(): boolean {
    return this.directory !== undefined;
  }

  load(key: string): Stored | undefined {
    const path = `${this.directory}/${key[0]}/${key}`;
    const text = this.directory && this.host.files.exists(path) && orNothing(() => this.host.files.read(path));
    if (!text || text.slice(0, DIGEST_LENGTH) !== digestOf(key + text.slice(DIGEST_LENGTH))) return undefined;
    const end = text.indexOf('\n');
    return { json: text.slice(DIGEST_LENGTH, end), attachment: text.slice(end + 1) };
  }

  save(key: string, json: string, attachment = ''): void {
    const body = `${json}\n${attachment}`;
    if (!this.directory || body.length > ENTRY_LIMIT) return;
    const shard = `${this.directory}/${key[0]}`;
    this.grownShards.add(shard);
    orNothing(() => this.host.files.write(`${shard}/${key}`, digestOf(key + body) + body));
  }

  /** Removes the oldest entries beyond the size limit. */
  prune(): void {
    for (const shard of this.grownShards) {
      let total = 0;
      for (const { path, size } of filesIn(this.host, shard).sort((a, b) => b.modifiedMs - a.modifiedMs)) {
        if ((total += size) > SHARD_LIMIT) orNothing(() => this.host.files.remove(path));
      }
    }
    this.grownShards.clear();
  }
}
