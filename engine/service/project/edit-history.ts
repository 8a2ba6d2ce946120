// The edits that are not saved yet, with undo and redo. The history holds values rather than differences,
// so a step can be undone after it has been saved: the old value simply becomes a pending edit.
import type { EntryValue } from '../protocol/schemas.ts';
import type { EditsState } from '../protocol/state.ts';

export type Changes = readonly (readonly [name: string, value: EntryValue | null])[];

const HISTORY_LIMIT = 500;

function isSame(left: EntryValue | null, right: EntryValue | null): boolean {
  return left?.value === right?.value && left?.type === right?.type;
}

export class EditHistory {
  readonly pending = new Map<string, EntryValue | null>();
  private readonly undoSteps: Changes[] = [];
  private redoSteps: Changes[] = [];

  /** `baseline` gives an entry as it is without any pending edit. */
  constructor(private readonly baseline: (name: string) => EntryValue | null) {}

  get state(): EditsState {
    return { pending: [...this.pending], canUndo: this.undoSteps.length > 0, canRedo: this.redoSteps.length > 0 };
  }

  current(name: string): EntryValue | null {
    return this.pending.has(name) ? this.pending.get(name)! : this.baseline(name);
  }

  change(changes: Changes): void {
    const effective = changes.filter(([name, value]) => !isSame(this.current(name), value));
    if (effective.length === 0) return;
    this.undoSteps.push(this.apply(effective));
    if (this.undoSteps.length > HISTORY_LIMIT) this.undoSteps.shift();
    this.redoSteps = [];
  }

  undo(): void {
    const step = this.undoSteps.pop();
    if (step) this.redoSteps.push(this.apply(step));
  }

  redo(): void {
    const step = this.redoSteps.pop();
    if (step) this.undoSteps.push(this.apply(step));
  }

  /** As one step, which can be undone. */
  discard(): void {
    this.change([...this.pending.keys()].map((name) => [name, this.baseline(name)]));
  }

  /** Drops the edits that the baseline has caught up with. */
  rebase(): void {
    this.apply([...this.pending]);
  }

  /** Returns the changes that take it back. */
  private apply(changes: Changes): Changes {
    const reverse = changes.map(([name]) => [name, this.current(name)] as const);
    for (const [name, entry] of changes) {
      if (isSame(this.baseline(name), entry)) this.pending.delete(name);
      else this.pending.set(name, entry && { value: entry.value, type: entry.type, help: entry.help });
    }
    return reverse;
  }
}
