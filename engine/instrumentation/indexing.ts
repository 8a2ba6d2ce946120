// Hands the snippets that have gathered to the queries' callbacks, and then removes them.
import { lockFile } from '../host/file-lock.ts';
import type { Host } from '../host/host.ts';
import type { ProcessRequest } from '../host/processes.ts';
import { dataFolderOf, readData, timestampOf, writeData, type Snippet } from './data.ts';
import { jsonFilesIn, type Hook, type Query } from './queries.ts';
import { describeSystem } from './system.ts';
import { traceOf } from './trace.ts';

interface Index {
  readonly snippets: readonly string[];
  readonly trace?: string;
}

/** Those whose callbacks are still running in another process. Undefined stands for one that cannot be read. */
function openIndexes(host: Host, data: string): (Index | undefined)[] {
  return jsonFilesIn(host, `${data}/index`).map((name) => readData<Index>(host, `${data}/index/${name}`));
}

function writeIndex(host: Host, buildDirectory: string, { options }: Query, hook: string): [string, Index] {
  const data = dataFolderOf(buildDirectory);
  const taken = new Set(openIndexes(host, data).flatMap((index) => index?.snippets ?? []));
  const snippets = jsonFilesIn(host, data).filter((name) => !taken.has(name));
  const stamp = timestampOf(host);
  const trace = options.includes('trace') ? `trace/trace-${stamp}.json` : undefined;
  if (trace) {
    const contents = snippets.flatMap((name) => readData<Snippet>(host, `${data}/${name}`) ?? []);
    writeData(host, `${data}/${trace}`, traceOf(contents));
  }
  const staticSystemInformation = options.includes('staticSystemInformation') ? describeSystem(host) : undefined;
  const index = { version: 1, hook, buildDir: buildDirectory, dataDir: data, snippets, trace, staticSystemInformation };
  const path = `${data}/index/index-${stamp}.json`;
  writeData(host, path, index);
  return [path, index];
}

/** The newest content file stays for the builds to come, and the newest trace for the user. */
function removeOutdated(host: Host, data: string, trace: string | undefined): void {
  if (openIndexes(host, data).length > 0) return;
  const needed = jsonFilesIn(host, data).map((name) => readData<Snippet>(host, `${data}/${name}`)?.cmakeContent);
  const old = [
    ...jsonFilesIn(host, `${data}/content`)
      .slice(0, -1)
      .map((name) => `content/${name}`),
    ...jsonFilesIn(host, `${data}/trace`).map((name) => `trace/${name}`),
  ];
  for (const name of old) if (name !== trace && !needed.includes(name)) host.files.remove(`${data}/${name}`);
}

export function collect(
  host: Host,
  buildDirectory: string,
  query: Query,
  hook: Hook | 'manual',
  onOutput: ProcessRequest['onOutput'],
): void {
  const data = dataFolderOf(buildDirectory);
  const locked = <Result>(action: () => Result): Result => {
    const release = lockFile(host, data)!;
    try {
      return action();
    } finally {
      release();
    }
  };
  const [path, { snippets, trace }] = locked(() => writeIndex(host, buildDirectory, query, hook));
  try {
    for (const callback of query.callbacks) {
      const request = host.paths.windows
        ? { commands: [[`${callback} "${path}"`]], isShellLine: true }
        : { commands: [['/bin/sh', '-c', `${callback} "$1"`, 'sh', path]] };
      host.processes.run({ ...request, onOutput });
    }
    for (const name of snippets) host.files.remove(`${data}/${name}`);
  } finally {
    host.files.remove(path);
  }
  locked(() => removeOutdated(host, data, trace));
}
