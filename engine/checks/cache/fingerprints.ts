// Short texts that change whenever a file or a folder's list of entries does, or when either appears or goes.
import type { FileInfo } from '../../host/file-system.ts';
import type { Host } from '../../host/host.ts';
import { directoryOf } from '../../host/paths.ts';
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

interface Finding {
  readonly fingerprint: string;
  readonly isFile: boolean;
  readonly inode: number | undefined;
  /** From when on the fingerprint can be trusted to show a further change. */
  readonly settledAt: number;
}

const nothing: Finding = { fingerprint: ABSENT, isFile: false, inode: undefined, settledAt: 0 };

/** Its answers hold until the disk changes; the owner must call `forget` before that. */
export class Fingerprints {
  private readonly byPath = new Map<string, Finding>();

  constructor(private readonly host: Host) {}

  /**
   * `file` is the one file or new folder that is about to change. That shows only in itself, in the folder that gets an
   * entry, and in places that were empty. Links may give the first two any name, so they are known by their inodes.
   */
  forget(file?: string): void {
    const { files } = this.host;
    const itself = file === undefined ? undefined : files.statLink(file);
    if (file === undefined || (itself && itself.kind !== 'file')) return this.byPath.clear();
    let folder = directoryOf(file);
    while (!files.exists(folder) && directoryOf(folder) !== folder) folder = directoryOf(folder);
    const changing = [undefined, itself?.inode, files.stat(folder)?.inode];
    for (const [path, { inode }] of this.byPath) if (changing.includes(inode)) this.byPath.delete(path);
  }

  of(path: string): string {
    return this.find(path).fingerprint;
  }

  /** Whether it is a regular file. */
  isFile(path: string): boolean {
    return this.find(path).isFile;
  }

  settledAt(path: string): number {
    return this.find(path).settledAt;
  }

  /** False if it changed so shortly before `time`, or after it, that a reader may have missed the change. */
  isSettled(path: string, time: number): boolean {
    return this.settledAt(path) <= time;
  }

  requireSettled(path: string, time: number): void {
    if (!this.isSettled(path, time)) refuse(`${path} had only just changed`);
  }

  private find(path: string): Finding {
    let finding = this.byPath.get(path);
    if (!finding) this.byPath.set(path, (finding = this.look(path)));
    return finding;
  }

  private look(path: string): Finding {
    const info = this.host.files.stat(path);
    if (!info) return nothing;
    const fingerprint = `${info.size} ${info.inode} ${info.modifiedMs} ${info.changedMs}`;
    return { fingerprint, isFile: info.kind === 'file', inode: info.inode, settledAt: settledAt(info) };
  }
}
