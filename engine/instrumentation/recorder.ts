// Records the work that is done in an instrumented build tree.
import type { Host } from '../host/host.ts';
import type { ProcessRequest } from '../host/processes.ts';
import { dataFolderOf, timestampOf, writeData, type Work } from './data.ts';
import { collect } from './indexing.ts';
import { jsonFilesIn, readQueries, type Hook, type Query } from './queries.ts';
import { loadOf, type Load } from './system.ts';

export interface Moment {
  readonly time: number;
  readonly load?: Load | undefined;
}

export function commandText(words: readonly string[]): string {
  return words.map((word) => `"${word}"`).join(' ');
}

export class Recorder {
  private readonly data: string;

  private constructor(
    private readonly host: Host,
    private readonly buildDirectory: string,
    readonly query: Query,
    private readonly onOutput: ProcessRequest['onOutput'],
  ) {
    this.data = dataFolderOf(buildDirectory);
  }

  /** Undefined for a tree that no query applies to. `onOutput` gets what the callbacks print. */
  static of(host: Host, buildDirectory: string, onOutput?: ProcessRequest['onOutput']): Recorder | undefined {
    const query = readQueries(host, buildDirectory);
    return query && new Recorder(host, buildDirectory, query, onOutput);
  }

  now(): Moment {
    return { time: this.host.clock.now(), load: this.recordsLoad ? loadOf(this.host) : undefined };
  }

  /** Returns the exit code of `action`. One that throws is recorded as failed. */
  time(work: Work, action: () => number): number {
    const start = this.now();
    let result = 1;
    try {
      return (result = action());
    } finally {
      this.record(work, result, start);
    }
  }

  record(work: Work, result: number, start: Moment, end = this.now()): void {
    const { host, data } = this;
    const content = jsonFilesIn(host, `${data}/content`).at(-1);
    const sizeOf = (path: string): number => host.files.stat(host.paths.resolve(work.workingDir, path))?.size ?? 0;
    const loads = {
      beforeCPULoadAverage: start.load?.average ?? null,
      beforeHostMemoryUsed: start.load?.memory ?? null,
      afterCPULoadAverage: end.load?.average ?? null,
      afterHostMemoryUsed: end.load?.memory ?? null,
    };
    writeData(host, `${data}/${work.role}-${Math.random().toString(16).slice(2)}-${timestampOf(host)}.json`, {
      version: 1,
      ...work,
      result,
      outputSizes: work.outputs?.map(sizeOf),
      timeStart: Math.floor(start.time),
      duration: Math.floor(end.time) - Math.floor(start.time),
      dynamicSystemInformation: this.recordsLoad ? loads : undefined,
      cmakeContent: content ? `content/${content}` : null,
    });
  }

  /** What the snippets from now on refer to: the JSON text that describes the project. */
  recordContent(text: string): void {
    this.host.files.write(`${this.data}/content/cmake-${timestampOf(this.host)}.json`, `${text}\n`);
  }

  /** Indexes the snippets, if a query has asked for that at this point. */
  reach(hook: Hook | 'manual'): void {
    const { host, buildDirectory, query, onOutput } = this;
    if (hook === 'manual' || query.hooks.includes(hook)) collect(host, buildDirectory, query, hook, onOutput);
  }

  private get recordsLoad(): boolean {
    return this.query.options.includes('dynamicSystemInformation');
  }
}
