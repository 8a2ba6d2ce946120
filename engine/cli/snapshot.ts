// What the start-up snapshot holds beyond the program's code. build/snapshot-entry.cjs makes the snapshot.
import fs from 'node:fs';
import path from 'node:path';
import { toBytes } from '../host/bytes.ts';
import { standardRoot } from '../host/node/installation.ts';
import { parseAhead } from '../language/parsed-ahead.ts';

export interface SnapshotOrder {
  /** By path below the standard root: the lines that a typical configure runs. */
  readonly usualLines: Readonly<Record<string, readonly number[]>>;
  /** For the program to set, in place of starting. It yields the function that starts it. */
  prepared?: Promise<() => void>;
}

export async function fillSnapshot(usualLines: SnapshotOrder['usualLines']): Promise<void> {
  await import('./configure.ts');
  const root = standardRoot(path.dirname(__dirname));
  for (const [name, lines] of Object.entries(usualLines)) {
    const file = `${root}/${name}`;
    parseAhead(toBytes(file), fs.readFileSync(file, 'latin1'), new Set(lines));
  }
}
