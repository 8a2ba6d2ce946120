// The user's check cache on disk: one file for each answer. A file is replaced in one step and carries its own
// checksum, so concurrent runs, kills and damage can cost an answer but never falsify one.
import { lowerCase } from '../../host/bytes.ts';
import { HostError } from '../../host/errors.ts';
import type { Host } from '../../host/host.ts';
import { userDirectory } from '../../host/locations.ts';
import { directoryOf } from '../../host/paths.ts';
import { FatalError } from '../../language/errors.ts';
import { isOff } from '../../language/truth.ts';
import { digestOf } from './fingerprints.ts';

/** Part of every checksum. It changes with the meaning of an entry. */
const FORMAT = 5;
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

/** "refresh" stores answers but uses no stored one. "verify" runs each hit again, and fails on a difference. */
export type CheckCacheMode = 'on' | 'off' | 'refresh' | 'verify';

function modeOf({ environment }: Host): CheckCacheMode {
  const value = lowerCase(environment.get('MORTISE_CHECK_CACHE') || 'on');
  if (value === 'refresh' || value === 'verify') return value;
  if (isOff(value)) return 'off';
  if (/^(?:on|1|yes|true|y)$/.test(value)) return 'on';
  throw new FatalError(
    `The environment variable MORTISE_CHECK_CACHE must be on, off, refresh or verify, not "${value}".`,
  );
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
    isEnabled: !isOff(host.environment.get('MORTISE_CHECK_CACHE') || 'on'),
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

export interface Stored<Content> {
  readonly content: Content;
  /** Bytes that would swell as JSON. */
  readonly attachment: string;
}

function checksumOf(key: string, body: string): string {
  return digestOf(`${FORMAT} ${key}${body}`);
}

export class Store {
  readonly mode: CheckCacheMode;
  private readonly directory: string | undefined;
  private readonly grownShards = new Set<string>();

  constructor(private readonly host: Host) {
    this.mode = modeOf(host);
    this.directory = this.mode === 'off' ? undefined : directoryOfStore(host);
  }

  load<Content>(key: string): Stored<Content> | undefined {
    const { files } = this.host;
    const path = this.pathOf(key);
    if (!path || this.mode === 'refresh' || !files.exists(path)) return undefined;
    const text = orNothing(() => files.read(path)) ?? '';
    if (text.slice(0, DIGEST_LENGTH) !== checksumOf(key, text.slice(DIGEST_LENGTH))) return undefined;
    const end = text.indexOf('\n');
    return { content: JSON.parse(text.slice(DIGEST_LENGTH, end)) as Content, attachment: text.slice(end + 1) };
  }

  /** Returns why it was not saved, if it was not. */
  save(key: string, content: object, attachment = ''): string | undefined {
    const path = this.pathOf(key);
    const body = `${JSON.stringify(content)}\n${attachment}`;
    if (!path) return 'there is no folder for the check cache';
    if (body.length > ENTRY_LIMIT) return `its answer takes more than ${ENTRY_LIMIT >> 20} MiB`;
    this.grownShards.add(directoryOf(path));
    try {
      this.host.files.write(path, checksumOf(key, body) + body);
      return undefined;
    } catch (error) {
      if (error instanceof HostError) return `the check cache cannot be written: ${error.reason}`;
      throw error;
    }
  }

  remove(key: string): void {
    const path = this.pathOf(key);
    if (path) orNothing(() => this.host.files.remove(path));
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

  private pathOf(key: string): string | undefined {
    return this.directory && `${this.directory}/${key[0]}/${key}`;
  }
}
