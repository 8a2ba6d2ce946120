// Remembers which cache values came from the command line or a preset. The cache itself does not tell.
import type { FileSystem } from '../../host/file-system.ts';
import { readNote } from '../tree-notes.ts';

export interface GivenValue {
  readonly value: string;
  readonly by: 'commandLine' | 'preset' | 'user';
}

export type GivenValues = Readonly<Partial<Record<string, GivenValue>>>;

function fileOf(buildDirectory: string): string {
  return `${buildDirectory}/CMakeFiles/mortise/given-1.json`;
}

export function readGivenValues(files: FileSystem, buildDirectory: string): GivenValues {
  return readNote(files, fileOf(buildDirectory));
}

export function addGivenValues(files: FileSystem, buildDirectory: string, given: GivenValues): void {
  if (Object.keys(given).length === 0 || !files.isDirectory(`${buildDirectory}/CMakeFiles`)) return;
  files.writeIfChanged(fileOf(buildDirectory), JSON.stringify({ ...readGivenValues(files, buildDirectory), ...given }));
}
