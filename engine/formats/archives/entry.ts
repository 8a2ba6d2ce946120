// One member of an archive, whatever the format.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onceReleased } from '../../host/node/held-files.ts';
import { removeTree } from '../../host/node/remove-tree.ts';

export interface Entry {
  readonly name: string;
  readonly kind: 'file' | 'directory' | 'symlink' | 'link';
  readonly mode: number;
  readonly modifiedMs: number;
  readonly size: number;
  /** Of a symbolic or hard link. */
  readonly target: string;
  readonly owner?: { readonly user: number; readonly group: number; readonly name: string };
  /** Where the content of a file that is being archived lies. */
  readonly file?: string;
  content(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** A member that claims to be a link, and is longer than this, counts as a file. */
export const LONGEST_LINK = 65_536;

/** The high bits of a POSIX mode. */
export const fileTypes = { file: 0o100000, link: 0o100000, directory: 0o040000, symlink: 0o120000 };

export async function withScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'mortise-archive-'));
  try {
    return await work(folder);
  } finally {
    onceReleased(() => removeTree(folder));
  }
}
