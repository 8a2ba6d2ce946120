// Short texts that change whenever a file does, appears or goes.
import type { FileInfo } from '../../host/file-system.ts';
import type { Host } from '../../host/host.ts';
import { nameOf } from '../../host/paths.ts';
import { hashOf } from '../../language/hashes.ts';

export const ABSENT = '-';
export const FOLDER = '/';
/** Stands for the build tree in what is remembered, so that other trees can use it. */
const TREE = '\x01';

const rarelyRead = /\.(?:c|cc|cpp|cxx|bin|log|txt|yaml|cmake|pc)$/;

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
  private readonly bySearch = new Map<string, Map<string, string>>();
  /** The names of the files with fingerprints that compilers rarely read unless told to. */
  private readonly unusualNames = new Set<string>();
  private readonly treePattern: RegExp;
  /** From when on the fingerprints given so far can be trusted to show a further change. */
  private readonly settled = new Map<string, number>();

  constructor(
    private readonly host: Host,
    readonly tree: string,
  ) {
    this.treePattern = new RegExp(`${tree.replace(/[^\w/]/g, '\\$&')}(?![\\w.+-])`, 'g');
  }

  forget(): void {
    this.byPath.clear();
    this.bySearch.clear();
    this.unusualNames.clear();
  }

  /** For a change in a folder that no compiler reads. */
  forgetBelow(folder: string): void {
    for (const path of this.byPath.keys()) if (path.startsWith(folder)) this.byPath.delete(path);
  }

  /** Whether the fingerprints so far stay true when this file is written. It goes by the name, whatever the spelling of the path. */
  isUnaffectedBy(path: string): boolean {
    return rarelyRead.test(path) && !this.unusualNames.has(nameOf(path));
  }

  portable(text: string): string {
    return text.replace(this.treePattern, TREE);
  }

  /** Undoes `portable` in a JSON text. */
  local(json: string): string {
    return json.includes(TREE) ? json.split(TREE).join(JSON.stringify(this.tree).slice(1, -1)) : json;
  }

  of(path: string): string {
    let fingerprint = this.byPath.get(path);
    if (fingerprint === undefined) this.byPath.set(path, (fingerprint = this.take(path)));
    return fingerprint;
  }

  /** Like `of`, but a folder only has to stay a folder. */
  ofEntry(path: string): string {
    const fingerprint = this.of(path);
    return fingerprint.startsWith(FOLDER) ? FOLDER : fingerprint;
  }

  /** Covers each name in each directory: the file that a search finds, and every place that could shadow it. */
  ofSearch(directories: readonly string[], names: readonly string[]): string {
    const existing = directories.filter((directory) => this.of(directory) !== ABSENT);
    const key = existing.join('\n');
    const byName = this.bySearch.get(key) ?? new Map<string, string>();
    this.bySearch.set(key, byName);
    let text = this.portable(key);
    for (const name of names) {
      let fingerprint = byName.get(name);
      fingerprint ??= existing.map((directory) => this.of(`${directory}/${name}`)).join();
      byName.set(name, fingerprint);
      text += fingerprint;
    }
    return text;
  }

  /** Whether a file outside the build tree changed so shortly before `time`, or after it, that a reader may have missed it. */
  isUnsettled(path: string, time: number): boolean {
    return (this.settled.get(path) ?? 0) > time;
  }

  private take(path: string): string {
    const { files, paths } = this.host;
    if (rarelyRead.test(path)) this.unusualNames.add(nameOf(path));
    const info = files.stat(path);
    if (!info) return ABSENT;
    // Files in a build tree are new in each tree, so only their content can match.
    if (paths.contains(this.tree, path) && files.canAccess(path, 'read')) {
      if (info.kind === 'file') return digestOf(files.read(path));
      if (info.kind === 'directory')
        return (
          FOLDER +
          digestOf(
            files
              .list(path)
              .map(({ name }) => name)
              .sort()
              .join('/'),
          )
        );
    }
    this.settled.set(path, settledAt(info));
    return `${info.kind === 'directory' ? FOLDER : ''}${info.size} ${info.inode} ${info.modifiedMs} ${info.changedMs}`;
  }
}
