// Short texts that change whenever a file or a folder's list of entries does, or when either appears or goes.
import type { FileInfo } from '../../host/file-system.ts';
import type { Host } from '../../host/host.ts';
import { hashOf } from '../../language/hashes.ts';
import { refuse } from './refusal.ts';

export const ABSENT = '-';

export function digestOf(text: string): string {
  return hashOf('SHA1', text);
}

/** A change within the same tick of the file system's clock would leave the times as they are. */
function settledAt({ changedMs }: FileInfo): number {
  return changedMs + (changedMs % 1000 === 0 ? 2000 : 20);
}

/** Its answers hold until the disk changes; the owner must call `forget` before that. */
export class Fingerprints {
  private readonly byPath = new Map<string, string>();
  /** From when on the fingerprints given so far can be trusted to show a further change. */
  private readonly settled = new Map<string, number>();

  constructor(private readonly host: Host) {}

  forget(): void {
    this.byPath.clear();
    this.settled.clear();
  }

  of(path: string): string {
    let fingerprint = this.byPath.get(path);
    if (fingerprint === undefined) this.byPath.set(path, (fingerprint = this.take(path)));
    return fingerprint;
  }

  /** False if it changed so shortly before `time`, or after it, that a reader may have missed the change. */
  isSettled(path: string, time: number): boolean {
    this.of(path);
    return (this.settled.get(path) ?? 0) <= time;
  }

  requireSettled(path: string, time: number): void {
    if (!this.isSettled(path, time)) refuse(`${path} had only just changed`);
  }

  private take(path: string): string {
    const info = this.host.files.stat(path);
    if (!info) return ABSENT;
    this.settled.set(path, settledAt(info));
    return `${info.size} ${info.inode} ${info.modifiedMs} ${info.changedMs}`;
  }
}
