// Archives and transfers: work that libraries do while the engine waits. Paths are absolute, and all text is bytes.
import type { OutputStream } from './processes.ts';

export const archiveFormats = ['7zip', 'gnutar', 'pax', 'paxr', 'raw', 'zip'] as const;
export type ArchiveFormat = (typeof archiveFormats)[number];
export type Compression = 'none' | 'gzip' | 'bzip2' | 'lzma' | 'xz' | 'zstd' | 'ppmd';

/** Verbose output goes to "stdout"; each path that cannot be read goes to "stderr", and the rest is still packed. */
export interface PackTask {
  readonly kind: 'pack';
  readonly archive: string;
  /** What relative `paths` mean, and what the entries' names are relative to. */
  readonly directory: string;
  readonly paths: readonly string[];
  readonly format: ArchiveFormat;
  /** By default, the format's own. */
  readonly compression?: Compression;
  /** 0 or unset for the compression's default. */
  readonly level?: number;
  /** For every entry, in place of its own. */
  readonly modifiedMs?: number;
  /** Starts the name of every entry. */
  readonly namePrefix?: string;
  /** Records root as the owner of every entry. */
  readonly ownedByRoot?: boolean;
  readonly verbose?: boolean;
}

export interface UnpackTask {
  readonly kind: 'unpack';
  readonly archive: string;
  /** Undefined only lists the entries. */
  readonly destination: string | undefined;
  /** Wildcards for the entries wanted; all when there are none. */
  readonly patterns: readonly string[];
  /** Leaves the files with the present time. */
  readonly touch?: boolean;
  readonly verbose?: boolean;
}

/** Progress goes to "stdout" as whole percentages, and the log to "stderr". */
export interface TransferTask {
  readonly kind: 'download' | 'upload';
  readonly url: string;
  /** A download without one is discarded. */
  readonly file: string | undefined;
  /** Of an upload. PUT by default. */
  readonly method?: 'POST';
  /** Where an upload puts the server's answer, which is otherwise discarded. */
  readonly responseFile?: string;
  /** Each is "Name: value". */
  readonly headers: readonly string[];
  /** "user:password". */
  readonly credentials: string | undefined;
  readonly ranges: readonly { readonly start: number; readonly end: number | undefined }[];
  readonly timeoutMs: number | undefined;
  readonly inactivityMs: number | undefined;
  readonly tls: {
    readonly verify: boolean;
    readonly minimumVersion: string;
    readonly authorityFile: string | undefined;
  };
  /** For the proxy settings. In Node's terms. */
  readonly environment: Record<string, string>;
}

export type Task = PackTask | UnpackTask | TransferTask;

export interface TaskFailure {
  readonly message: string;
  /** For a transfer, the number that curl gives this kind of failure. */
  readonly code: number;
}

export type TaskOutput = (stream: OutputStream, text: string) => void;

/** What the bundle of tasks offers the helper thread. */
export type PerformTask = (task: Task, onOutput: TaskOutput, stop: AbortSignal) => Promise<TaskFailure | undefined>;

export interface Tasks {
  /** Undefined on success. */
  perform(task: Task, onOutput?: TaskOutput): TaskFailure | undefined;
}

/** Why these settings cannot make an archive, if they cannot. */
export function packingFault({
  format,
  compression,
  level,
  paths,
}: Omit<PackTask, 'kind' | 'archive' | 'directory'>): string | undefined {
  const isSelfCompressing = format === 'zip' || format === '7zip';
  const highest = compression === 'zstd' && format !== 'zip' ? 19 : 9;
  if (compression === 'ppmd' && format !== '7zip') return 'Only the 7zip format has PPMd compression.';
  if (format === 'raw' && paths.length > 1) return 'The raw format holds one file.';
  if (level === undefined) return undefined;
  if (compression === 'none' || (!compression && !isSelfCompressing)) return 'A compression level needs a compression.';
  return Number.isInteger(level) && level >= 0 && level <= highest
    ? undefined
    : `The compression level must be from 0 to ${highest}.`;
}

/** A date such as "2024-01-31 12:00:00 UTC" or "@1700000000"; NaN when it is none. */
export function parseDate(text: string): number {
  if (/^@\d+$/.test(text)) return Number(text.slice(1)) * 1000;
  return /\d/.test(text) ? Date.parse(text.replace(/(\d)(UTC|GMT)$/, '$1 $2')) : text === 'now' ? Date.now() : NaN;
}
