// Variables and their scopes. Each name has one slot that holds its innermost value, and a scope remembers only
// the slots that it changed. So a read costs the same at any depth, and entering a scope copies nothing.
import { splitList } from './lists.ts';
import { isOn } from './truth.ts';

interface Binding {
  value: string | undefined;
  /** The depth of the scope that the value belongs to. */
  depth: number;
  outer: Binding | undefined;
}

export type VariableAccess = 'READ_ACCESS' | 'UNKNOWN_READ_ACCESS' | 'MODIFIED_ACCESS' | 'REMOVED_ACCESS';
export type VariableWatcher = (name: string, access: VariableAccess, value: string | undefined) => void;

export interface Slot extends Binding {
  readonly owner: Variables;
  readonly name: string;
  readonly index: number;
  watchers: VariableWatcher[] | undefined;
  /** Whether set() or unset() ever named it. */
  wasAssigned: boolean;
}

export interface CacheValues {
  has(name: string): boolean;
  value(name: string): string | undefined;
}

/** Read access to the variables of some scope, with the cache behind them. */
export abstract class VariableView {
  abstract get(name: string): string | undefined;
  /** The names of the normal variables that are set. */
  abstract names(): string[];

  /** "" when unset. */
  text(name: string): string {
    return this.get(name) ?? '';
  }

  isOn(name: string): boolean {
    return isOn(this.get(name));
  }

  list(name: string): string[] {
    return splitList(this.get(name));
  }
}

class SlotView extends VariableView {
  constructor(
    private readonly slots: ReadonlyMap<string, Slot>,
    private readonly cache: CacheValues,
    private readonly valueIn: (slot: Slot) => string | undefined,
  ) {
    super();
  }

  get(name: string): string | undefined {
    const slot = this.slots.get(name);
    return (slot && this.valueIn(slot)) ?? this.cache.value(name);
  }

  names(): string[] {
    return [...this.slots.values()].filter((slot) => this.valueIn(slot) !== undefined).map((slot) => slot.name);
  }
}

export class Variables extends VariableView {
  private readonly slots = new Map<string, Slot>();
  private readonly slotsByIndex: Slot[] = [];
  /** For each depth, the slots to restore on leaving it. The arrays are reused. */
  private readonly changed: Slot[][] = [[]];
  private depth = 0;

  constructor(readonly cache: CacheValues) {
    super();
  }

  /** Hot paths keep the slot and skip the look-up. */
  slot(name: string): Slot {
    let slot = this.slots.get(name);
    if (!slot) {
      const index = this.slotsByIndex.length;
      slot = {
        value: undefined,
        depth: 0,
        outer: undefined,
        owner: this,
        name,
        index,
        watchers: undefined,
        wasAssigned: false,
      };
      this.slots.set(name, slot);
      this.slotsByIndex.push(slot);
    }
    return slot;
  }

  get(name: string): string | undefined {
    const slot = this.slots.get(name);
    return slot ? this.read(slot) : this.cache.value(name);
  }

  read(slot: Slot): string | undefined {
    if (slot.watchers) {
      const value = slot.value ?? this.cache.value(slot.name);
      this.notify(slot, value === undefined ? 'UNKNOWN_READ_ACCESS' : 'READ_ACCESS', value);
    }
    return slot.value ?? this.cache.value(slot.name);
  }

  /** Ignores the cache and the watchers. */
  getNormal(name: string): string | undefined {
    return this.slots.get(name)?.value;
  }

  wasAssigned(name: string): boolean {
    return this.slots.get(name)?.wasAssigned ?? false;
  }

  names(): string[] {
    return this.slotsByIndex.filter((slot) => slot.value !== undefined).map((slot) => slot.name);
  }

  /** An undefined value unsets the variable. */
  set(name: string, value: string | undefined): void {
    this.write(this.slot(name), value);
  }

  write(slot: Slot, value: string | undefined): void {
    if (slot.depth !== this.depth) this.localize(slot);
    slot.value = value;
    slot.wasAssigned = true;
    if (slot.watchers) this.notify(slot, value === undefined ? 'REMOVED_ACCESS' : 'MODIFIED_ACCESS', value);
  }

  /** Leaves the value in this scope as it is. False when there is no parent scope. */
  setInParent(name: string, value: string | undefined): boolean {
    if (this.depth === 0) return false;
    const slot = this.slot(name);
    if (slot.depth !== this.depth) this.localize(slot);
    const parentDepth = this.depth - 1;
    if (slot.outer!.depth === parentDepth) {
      slot.outer!.value = value;
    } else {
      slot.outer = { value, depth: parentDepth, outer: slot.outer };
      this.changed[parentDepth]!.push(slot);
    }
    if (slot.watchers) this.notify(slot, value === undefined ? 'REMOVED_ACCESS' : 'MODIFIED_ACCESS', value);
    return true;
  }

  enterScope(): void {
    this.changed[++this.depth] ??= [];
  }

  leaveScope(): void {
    const changed = this.changed[this.depth--]!;
    for (let slot = changed.pop(); slot; slot = changed.pop()) {
      const outer = slot.outer!;
      slot.value = outer.value;
      slot.depth = outer.depth;
      slot.outer = outer.outer;
    }
  }

  /** Keeps showing the present scope while deeper ones are open. */
  viewOfScope(): VariableView {
    const { depth } = this;
    return new SlotView(this.slots, this.cache, (slot) => {
      let binding: Binding = slot;
      while (binding.depth > depth) binding = binding.outer!;
      return binding.value;
    });
  }

  /** The present values, for good. */
  snapshot(): VariableView {
    const values = this.slotsByIndex.map((slot) => slot.value);
    return new SlotView(this.slots, this.cache, (slot) => values[slot.index]);
  }

  private localize(slot: Slot): void {
    slot.outer = { value: slot.value, depth: slot.depth, outer: slot.outer };
    slot.depth = this.depth;
    this.changed[this.depth]!.push(slot);
  }

  private notify(slot: Slot, access: VariableAccess, value: string | undefined): void {
    // A watcher may add another, which must not hear of this access.
    for (const watcher of slot.watchers!.slice()) watcher(slot.name, access, value);
  }
}
