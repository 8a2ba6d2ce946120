// Fingerprints of all that could be found below an include folder.
//
// A compiler lists the headers that it read, but not the places where it looked in vain. No header can appear or go
// without changing the time of a folder, so the times of all folders below a root stand for every such place.
import type { Host } from '../../host/host.ts';
import { digestOf, type Fingerprints } from './fingerprints.ts';
import type { Store } from './store.ts';

/** Beyond this, running the preprocessor costs less than looking at each folder. */
const MOST_FOLDERS = 4000;
/** The compiler does not list one that it used, so each counts as if it had been read. */
const precompiledHeader = /\.[gp]ch(?:\/|$)/;

interface Survey {
  /** The folders, and what can change without changing its folder: targets of links, and precompiled headers. */
  readonly paths: readonly string[];
  readonly digest: string;
}

export class FolderTrees {
  /** Those that hold for the disk as it is. Undefined stands for a tree that is too large. */
  private readonly current = new Map<string, Survey | undefined>();
  /** Those whose paths are complete for as long as their digest holds. */
  private readonly reusable = new Map<string, Survey | undefined>();
  private readonly tooLarge = new Set<string>();

  constructor(
    private readonly host: Host,
    private readonly fingerprints: Fingerprints,
    private readonly store: Store,
  ) {}

  forget(): void {
    this.current.clear();
  }

  /** Undefined when there are too many folders. */
  of(root: string): Survey | undefined {
    if (this.tooLarge.has(root)) return undefined;
    if (!this.current.has(root)) this.current.set(root, this.confirmed(root) ?? this.survey(root));
    return this.current.get(root);
  }

  /** Listing the folders costs several times what their fingerprints do. */
  private confirmed(root: string): Survey | undefined {
    if (!this.host.files.isDirectory(root)) return { paths: [root], digest: this.digestOf([root]) };
    if (!this.reusable.has(root)) this.reusable.set(root, this.store.load<Survey>(keyOf(root))?.content);
    const known = this.reusable.get(root);
    return known && this.digestOf(known.paths) === known.digest ? known : undefined;
  }

  private survey(root: string): Survey | undefined {
    const startedAt = this.host.clock.now();
    const paths = this.pathsBelow(root);
    if (!paths) {
      this.tooLarge.add(root);
      return undefined;
    }
    const survey = { paths, digest: this.digestOf(paths) };
    if (paths.every((path) => this.fingerprints.isSettled(path, startedAt))) {
      this.reusable.set(root, survey);
      this.store.save(keyOf(root), survey);
    }
    return survey;
  }

  private pathsBelow(root: string): string[] | undefined {
    const { files } = this.host;
    const folders = [root];
    const others: string[] = [];
    const linkTargets = new Set([files.realPath(root)]);
    for (const folder of folders) {
      // In a folder that can be entered but not listed, there is no telling what lies below.
      if (folders.length > MOST_FOLDERS || !files.canAccess(folder, 'read')) return undefined;
      for (const { name, kind } of files.list(folder)) {
        const path = `${folder}/${name}`;
        const target = kind === 'symlink' && files.isDirectory(path) ? files.realPath(path) : undefined;
        if (kind === 'directory' || (target && !linkTargets.has(target))) folders.push(path);
        else if (kind !== 'file' || precompiledHeader.test(path)) others.push(path);
        linkTargets.add(target);
      }
    }
    return [...folders, ...others].sort();
  }

  private digestOf(paths: readonly string[]): string {
    return digestOf(paths.map((path) => this.fingerprints.of(path)).join());
  }
}

function keyOf(root: string): string {
  return digestOf(`folders ${root}`);
}
