// The kinds of input that an answer can rest on: the state of each now, and how to tell a user that it has changed.
import type { Host } from '../../host/host.ts';
import type { Job } from '../try-compile/job.ts';
import { requireUnderstoodFailure } from './failures.ts';
import { ABSENT, digestOf, Fingerprints } from './fingerprints.ts';
import { FolderTrees } from './folder-trees.ts';
import { refuse } from './refusal.ts';
import type { Store } from './store.ts';
import type { TrackedPlan } from './tracked-plan.ts';
import type { TreeName } from './tree-name.ts';

/**
 * - driver, preprocessed: the subject is the number of a step.
 * - file: a path, which need not exist. For a folder, the state is that of its own entries.
 * - folders: the root of a search for headers.
 * - generated: a file in the build tree, where only content can match another tree's.
 * - tree: the answer holds the build tree's path.
 */
export type InputKind = 'driver' | 'file' | 'folders' | 'generated' | 'tree' | 'preprocessed';
export type Input = readonly [kind: InputKind, subject: string, state: string];

function describeChange([kind, subject, before]: Input, now: string): string {
  switch (kind) {
    case 'driver':
      return "the compiler, one of its tools or one of the system's library folders has changed";
    case 'file':
    case 'generated':
      if (before === ABSENT) return `${subject} has appeared`;
      return now === ABSENT ? `${subject} is gone` : `${subject} has changed`;
    case 'folders':
      return `something has appeared or gone below ${subject}`;
    case 'tree':
      return 'what it built holds the path of another build tree';
    case 'preprocessed':
      return 'its source now preprocesses to another text';
  }
}

export class InputStates {
  readonly files: Fingerprints;
  readonly folders: FolderTrees;
  /** By the key of a plan and the number of a step. */
  private readonly preprocessed = new Map<string, string>();

  /** `layOut` gives a plan a folder with its files, for the preprocessor. */
  constructor(
    private readonly host: Host,
    readonly tree: TreeName,
    store: Store,
    private readonly layOut: (tracked: TrackedPlan) => Job,
  ) {
    this.files = new Fingerprints(host);
    this.folders = new FolderTrees(host, this.files, store);
  }

  /** To be called before the disk changes. */
  forget(): void {
    this.files.forget();
    this.folders.forget();
    this.preprocessed.clear();
  }

  of(tracked: TrackedPlan, kind: InputKind, subject: string): string {
    switch (kind) {
      case 'driver':
        return tracked.drivers[Number(subject)]!.driver.digest;
      case 'file':
        return this.files.of(subject);
      case 'folders':
        return this.folders.of(subject)?.digest ?? '';
      case 'generated':
        return this.contentOf(this.tree.restore(subject));
      case 'tree':
        return this.tree.path;
      case 'preprocessed':
        return this.preprocessedOnce(tracked, Number(subject));
    }
  }

  /** Undefined when all are as they were. */
  firstChange(tracked: TrackedPlan, inputs: readonly Input[]): string | undefined {
    for (const input of inputs) {
      const [kind, subject, state] = input;
      const now = this.of(tracked, kind, subject);
      if (now !== state) return this.tree.restore(describeChange(input, now));
    }
    return undefined;
  }

  private contentOf(path: string): string {
    const { files } = this.host;
    const isReadable = files.stat(path)?.kind === 'file' && files.canAccess(path, 'read');
    return isReadable ? digestOf(files.read(path)) : ABSENT;
  }

  private preprocessedOnce(tracked: TrackedPlan, index: number): string {
    const key = `${tracked.key} ${index} ${tracked.drivers[index]!.driver.digest}`;
    if (!this.preprocessed.has(key)) this.preprocessed.set(key, this.preprocess(tracked, index));
    return this.preprocessed.get(key)!;
  }

  /** The preprocessor's output shows how each search for a header ends, wherever that looks. */
  private preprocess(tracked: TrackedPlan, index: number): string {
    const { driver, args } = tracked.drivers[index]!.command;
    const kept = args.filter((word, at) => !['-c', '-v', '-o'].includes(word) && args[at - 1] !== '-o');
    const job = this.layOut(tracked);
    try {
      const { exitCode, stdout, stderr } = job.ask([...driver, ...kept, '-E', '-fpch-preprocess']);
      if (exitCode !== 0) requireUnderstoodFailure(exitCode, stderr, 'compiler');
      if (stdout.includes('#pragma GCC pch_preprocess')) refuse('it uses a precompiled header');
      const text = stdout.replace(/^# \d+ ".*/gm, (marker) => this.tree.hide(marker));
      return digestOf(JSON.stringify([exitCode, text, this.tree.hide(stderr)]));
    } finally {
      job.remove();
    }
  }
}
