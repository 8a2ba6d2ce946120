// Notes everything that a piece of work reads from a host and writes to it, so that it can be replayed.
import type { FileSystem } from './file-system.ts';
import { writers, type WatchedHost } from './watched-host.ts';

const readers = [
  'stat',
  'statLink',
  'exists',
  'canAccess',
  'read',
  'readRange',
  'list',
  'readLink',
  'realPath',
] as const;

/** A call of one of the file system's methods that write. */
export type Write = readonly [method: keyof typeof writers, ...args: unknown[]];

export interface HostRecorder {
  /** Called before the read. */
  onRead(path: string, isListing: boolean): void;
  onWrite(write: Write, paths: readonly string[]): void;
  onEnvironment(name: string): void;
}

function intercept<Owner extends object>(
  owner: Owner,
  method: keyof Owner,
  notice: (args: unknown[]) => void,
): () => void {
  const original = owner[method] as (...args: unknown[]) => unknown;
  const replacement = (...args: unknown[]): unknown => {
    notice(args);
    return Reflect.apply(original, owner, args);
  };
  Object.assign(owner, { [method]: replacement });
  return () => Object.assign(owner, { [method]: original });
}

export function recordHost({ files, environment }: WatchedHost, recorder: HostRecorder, work: () => void): void {
  const restorers = [
    ...readers.map((method) =>
      intercept(files, method, ([path]) => recorder.onRead(path as string, method === 'list')),
    ),
    ...(Object.keys(writers) as (keyof typeof writers)[]).map((method) =>
      intercept(files, method, (args) =>
        recorder.onWrite(
          [method, ...args],
          writers[method].map((at) => args[at] as string),
        ),
      ),
    ),
    intercept(environment, 'get', ([name]) => recorder.onEnvironment(name as string)),
  ];
  try {
    work();
  } finally {
    for (const restore of restorers) restore();
  }
}

export function replayWrite(files: FileSystem, [method, ...args]: Write): void {
  Reflect.apply(
    files[method],
    files,
    args.map((arg) => arg ?? undefined),
  );
}
