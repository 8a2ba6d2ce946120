// Fingerprints of all that could be found below an include folder or a folder of frameworks.
//
// A compiler lists the headers that it read, but not the places where it looked in vain. No header can appear or go
// without changing the time of a folder, so the times of all folders below a root stand for every such place.
import type { DirectoryEntry } from '../../host/file-system.ts';
import type { Host } from '../../host/host.ts';
import { digestOf, type Fingerprints } from './fingerprints.ts';
import type { Store } from './store.ts';

/** Beyond this, running the preprocessor costs less than looking at each folder. */
const MOST_FOLDERS = 4000;
/** The compiler does not list one that it used, so each counts as if it had been read. */
const precompiledHeader = /\.[gp]ch(?:\/|$)/;
/** Below a folder of frameworks, only these are searched. */
const partOfFrameworks =
  /^(?:\/[^/]+\.framework\/Frameworks)*(?:\/[^/]+\.framework(?:\/(?:Private)?Headers(?:\/.*)?)?)?$/;

type RootKind = 'folders' | 'frameworks';

interface StoredSurvey {
  /** The folders, and what can change without changing its folder: targets of links, and precompiled headers. */
  readonly paths: readonly string[];
  readonly digest: string;
}

interface Survey extends StoredSurvey {
  /** From when on the digest can be trusted to show a further change. */
  readonly settledAt: number;
}

export class FolderTrees {
  /** By key: those that hold for the disk as it is. Undefined stands for a tree that is too large. */
  private readonly current = new Map<string, Survey | undefined>();
  /** Those whose paths are complete for as long as their digest holds. */
  private readonly reusable = new Map<string, StoredSurvey | undefined>();
  /** One root often lies below another. Undefined stands for a folder that can be entered but not listed. */
  private readonly listings = new Map<string, readonly DirectoryEntry[] | undefined>();
  private firstListedAt = 0;
  private readonly tooLarge = new Set<string>();

  constructor(
    private readonly host: Host,
    private readonly fingerprints: Fingerprints,
    private readonly store: Store,
  ) {}

  forget(): void {
    this.current.clear();
    this.listings.clear();
  }

  /** Undefined when there are too many folders. */
  of(kind: RootKind, root: string): Survey | undefined {
    const key = `${kind} ${root}`;
    if (this.tooLarge.has(key)) return undefined;
    if (!this.current.has(key)) this.current.set(key, this.confirmed(key, root) ?? this.survey(key, kind, root));
    return this.current.get(key);
  }

  /** Listing the folders costs several times what their fingerprints do. */
  private confirmed(key: string, root: string): Survey | undefined {
    if (!this.host.files.isDirectory(root)) return this.surveyOf([root]);
    if (!this.reusable.has(key)) this.reusable.set(key, this.store.load<StoredSurvey>(digestOf(key))?.content);
    const known = this.reusable.get(key);
    const now = known && this.surveyOf(known.paths);
    return now?.digest === known?.digest ? now : undefined;
  }

  private survey(key: string, kind: RootKind, root: string): Survey | undefined {
    if (this.listings.size === 0) this.firstListedAt = this.host.clock.now();
    const paths = this.pathsBelow(kind, root);
    if (!paths) {
      this.tooLarge.add(key);
      return undefined;
    }
    const survey = this.surveyOf(paths);
    if (survey.settledAt <= this.firstListedAt) {
      this.reusable.set(key, survey);
      this.store.save(digestOf(key), survey);
    }
    return survey;
  }

  private pathsBelow(rootKind: RootKind, root: string): string[] | undefined {
    const { files } = this.host;
    const folders = [root];
    const others: string[] = [];
    const linkTargets = new Set([files.realPath(root)]);
    for (const folder of folders) {
      const entries = this.entriesOf(folder);
      if (folders.length > MOST_FOLDERS || !entries) return undefined;
      for (const { name, kind } of entries) {
        const path = `${folder}/${name}`;
        if (rootKind === 'frameworks' && !partOfFrameworks.test(path.slice(root.length))) continue;
        const target = kind === 'symlink' && files.isDirectory(path) ? files.realPath(path) : undefined;
        if (kind === 'directory' || (target && !linkTargets.has(target))) folders.push(path);
        else others.push(path);
        linkTargets.add(target);
      }
    }
    return [...folders, ...others].sort();
  }

  /** Without the plain files, for which the folder's own times vouch. */
  private entriesOf(folder: string): readonly DirectoryEntry[] | undefined {
    if (this.listings.has(folder)) return this.listings.get(folder);
    const { files } = this.host;
    // Taken first, a fingerprint shows a change that comes too late for the listing.
    this.fingerprints.of(folder);
    const holdsPrecompiled = precompiledHeader.test(folder);
    const counts = ({ name, kind }: DirectoryEntry): boolean =>
      kind !== 'file' || holdsPrecompiled || precompiledHeader.test(name);
    const all = files.list(folder);
    const entries = all.length > 0 || files.canAccess(folder, 'read') ? all.filter(counts) : undefined;
    this.listings.set(folder, entries);
    return entries;
  }

  private surveyOf(paths: readonly string[]): Survey {
    const digest = digestOf(paths.map((path) => this.fingerprints.of(path)).join());
    const settledAt = paths.reduce((latest, path) => Math.max(latest, this.fingerprints.settledAt(path)), 0);
    return { paths, digest, settledAt };
  }
}
