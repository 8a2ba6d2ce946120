// Notices edits of the files that the project was read from, and configures after them if the user wants that.
import { isDeepStrictEqual } from 'node:util';
import { nameOf } from '../../host/paths.ts';
import type { Context } from '../context.ts';
import { encode } from '../text.ts';
import type { OpenProject } from './open-project.ts';
import type { Workspace } from './workspace.ts';

/** Polling also works on network drives, and with editors that replace a file instead of writing to it. */
const WATCH_MS = 500;

type Stamps = Record<string, string>;

function stampsOf({ host }: Context, files: readonly string[]): Stamps {
  const infos = files.map((file) => host.files.stat(encode(file)));
  return Object.fromEntries(infos.map((info, index) => [files[index], `${info?.modifiedMs}:${info?.size}`]));
}

/**
 * Call it as a configure starts, and its result with the files that were read. That gives the stamps to watch.
 * A CMakeLists.txt that is saved meanwhile counts as changed. Any other file may be one that the project writes each
 * time, and would keep the tree out of date for ever.
 */
export function watchConfigure(project: OpenProject): (read: readonly string[], isComplete: boolean) => Stamps {
  const { context } = project;
  const earlier = Object.keys(project.record.watched ?? {});
  const lists = earlier.filter((file) => nameOf(file) === 'CMakeLists.txt');
  const atStart = stampsOf(context, lists);
  return (read, isComplete) => {
    const files = [
      `${project.source}/CMakeLists.txt`,
      ...project.presets.files,
      ...read,
      ...(isComplete ? [] : earlier),
    ];
    const atEnd = Object.entries(stampsOf(context, files));
    return Object.fromEntries(atEnd.map(([file, stamp]) => [file, atStart[file] ?? stamp]));
  };
}

export class ProjectWatcher {
  private lastSeen: Stamps = {};
  /** A configure that is stopped or refused changes no stamp, and is not tried again until the next edit. */
  private lastTried: { readonly build: string; readonly changes: Stamps } | undefined;
  private readonly timer = setInterval(() => this.poll(), WATCH_MS).unref();
  private readonly unsubscribe: () => void;

  constructor(
    private readonly context: Context,
    private readonly workspace: Workspace,
    private readonly configure: () => void,
  ) {
    this.unsubscribe = context.store.subscribe(({ tree }) => tree && this.showChanges());
  }

  close(): void {
    clearInterval(this.timer);
    this.unsubscribe();
  }

  /** Returns the changed files, with their new stamps. */
  private showChanges(): Stamps {
    const { store } = this.context;
    const watched = store.state.activity.running ? {} : (this.workspace.project.record.watched ?? {});
    const now = Object.entries(stampsOf(this.context, Object.keys(watched)));
    const changes = Object.fromEntries(now.filter(([file, stamp]) => stamp !== watched[file]));
    const changedFiles = Object.keys(changes);
    if (!isDeepStrictEqual(changedFiles, store.state.changedFiles)) store.set({ changedFiles });
    return changes;
  }

  private poll(): void {
    const changes = this.showChanges();
    // "Save all" and a checkout change one file after another.
    const hasSettled = isDeepStrictEqual(changes, this.lastSeen);
    this.lastSeen = changes;
    const { preferences, changedFiles, edits, switchPlan, project } = this.context.store.state;
    if (!preferences.configureOnSave || changedFiles.length === 0 || !hasSettled) return;
    // A configure would save edits that the user may not have finished.
    if (edits.pending.length > 0 || switchPlan || project.obstacle) return;
    const attempt = { build: project.build, changes };
    if (isDeepStrictEqual(attempt, this.lastTried)) return;
    this.lastTried = attempt;
    this.configure();
  }
}
