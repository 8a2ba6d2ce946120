// The files in which instrumentation keeps what it has recorded.
import type { Host } from '../host/host.ts';
import { instrumentationFolderOf } from './queries.ts';

export type Role =
  'configure' | 'generate' | 'compile' | 'link' | 'custom' | 'cmakeBuild' | 'cmakeInstall' | 'ctest' | 'test';

/** What the one who ran a command knows of it. */
export interface Work {
  readonly role: Role;
  readonly command: string;
  readonly workingDir: string;
  readonly target?: string;
  readonly outputs?: readonly string[];
  readonly source?: string;
  readonly language?: string;
  readonly config?: string;
  readonly testName?: string;
  readonly showOnly?: boolean;
}

/** The times are in milliseconds. */
export interface Snippet extends Work {
  readonly timeStart: number;
  readonly duration: number;
  readonly cmakeContent: string | null;
}

export function dataFolderOf(buildDirectory: string): string {
  return `${instrumentationFolderOf(buildDirectory)}/data`;
}

/** For a file's name. It sorts by time. */
export function timestampOf({ clock }: Host): string {
  return new Date(clock.now()).toISOString().replace(/[:.]/g, '-').replace('Z', '');
}

/** Undefined for a file that is gone or damaged, which must not keep the others from being collected. */
export function readData<Data>({ files }: Host, path: string): Data | undefined {
  try {
    return JSON.parse(files.readIfPresent(path) ?? '') as Data;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

export function writeData({ files }: Host, path: string, data: unknown): void {
  files.write(path, `${JSON.stringify(data, undefined, 2)}\n`);
}
