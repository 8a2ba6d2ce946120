// The inputs of one job, with their states, gathered while the disk is as the job saw it.
import type { Host } from '../../host/host.ts';
import { isAbsolute, requireFollowable } from './arguments.ts';
import { ABSENT } from './fingerprints.ts';
import type { Input, InputKind, InputStates } from './input-states.ts';
import { refuse } from './refusal.ts';
import type { TrackedPlan } from './tracked-plan.ts';

/** These take a process, so a lookup comes to them last. */
export function isSlow([kind]: Input): boolean {
  return kind === 'preprocessed' || kind === 'commands';
}

export class InputList {
  private readonly inputs = new Map<string, Input>();

  constructor(
    readonly host: Host,
    readonly states: InputStates,
    readonly tracked: TrackedPlan,
    private readonly startedAt: number,
  ) {}

  all(): Input[] {
    return [...this.inputs.values()].sort((a, b) => Number(isSlow(a)) - Number(isSlow(b)));
  }

  add(kind: InputKind, subject: string): void {
    this.inputs.set(`${kind} ${subject}`, [kind, subject, this.states.of(this.tracked, kind, subject)]);
  }

  addRead(path: string): void {
    if (this.states.files.of(path) === ABSENT || !this.states.files.isFile(path))
      refuse(`it read ${path}, which is no regular file now`);
    this.addPlace(path);
  }

  addPlace(path: string): void {
    if (this.isOwn(path)) return;
    this.states.files.requireSettled(path, this.startedAt);
    this.add('file', path);
  }

  addFiles(folder: string): void {
    if (this.isOwn(folder)) return;
    if (this.host.files.exists(folder) && !this.host.files.canAccess(folder, 'read'))
      refuse(`${folder} cannot be listed`);
    for (const path of this.states.libraries.in(folder).paths) this.states.files.requireSettled(path, this.startedAt);
    this.add('files', folder);
  }

  addFolders(kind: 'folders' | 'frameworks', root: string): void {
    if (this.states.folders.of(kind, root)!.settledAt > this.startedAt)
      refuse(`something below ${root} had only just changed`);
    this.add(kind, root);
  }

  /** What is in the job's own folder follows from its plan. */
  isOwn(path: string): boolean {
    const { directory } = this.tracked.plan;
    const isInside = this.host.paths.contains(directory, path);
    if (isInside) requireFollowable(`.${path.slice(directory.length)}`);
    return isInside || !isAbsolute(requireFollowable(path));
  }
}
