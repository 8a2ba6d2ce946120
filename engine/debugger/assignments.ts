// Notices when a run sets one of some names, as a cache entry or as a normal variable.
import type { CacheAccess } from '../cache/cache.ts';
import { isNotFound } from '../language/truth.ts';
import type { VariableAccess } from '../language/variables.ts';
import type { Engine } from '../model/engine.ts';

export interface Assignment {
  readonly name: string;
  /** `kept` is a declaration, such as option(), that leaves the entry with the value that it had. */
  readonly effect: 'cached' | 'kept' | 'set' | 'removed';
  readonly value: string | undefined;
}

export class Assignments {
  private names: ReadonlySet<string> = new Set();
  /** For each engine, the names whose slots have our watcher. A watcher stays, also when its name is dropped. */
  private readonly watchedSlots = new Map<Engine, Set<string>>();

  /** `onAssigned` is called in the middle of the command that is responsible. */
  constructor(private readonly onAssigned: (engine: Engine, assignment: Assignment) => void) {}

  attach(engine: Engine): void {
    this.watchedSlots.set(engine, new Set());
    engine.cache.watcher = (name, access) => this.names.has(name) && this.onCacheAccess(engine, name, access);
    this.watchSlots();
  }

  /** Replaces the names. */
  set(names: readonly string[]): void {
    this.names = new Set(names);
    this.watchSlots();
  }

  private watchSlots(): void {
    for (const [engine, watched] of this.watchedSlots) {
      for (const name of this.names) {
        if (watched.has(name)) continue;
        watched.add(name);
        const slot = engine.variables.slot(name);
        slot.watchers ??= [];
        slot.watchers.push((_, access, value) => this.names.has(name) && this.onAccess(engine, name, access, value));
      }
    }
  }

  private onAccess(engine: Engine, name: string, access: VariableAccess, value: string | undefined): void {
    if (access === 'MODIFIED_ACCESS') this.onAssigned(engine, { name, effect: 'set', value });
    if (access !== 'REMOVED_ACCESS') return;
    // Under old policies, making a cache entry drops the normal variable too, whether or not there is one.
    const { key, args = [] } = engine.invocation ?? {};
    const isMeant = (key === 'set' || key === 'unset') && !args.some(({ text }) => text === 'CACHE');
    if (isMeant) this.onAssigned(engine, { name, effect: 'removed', value });
  }

  private onCacheAccess(engine: Engine, name: string, access: CacheAccess): void {
    const { cache } = engine;
    const entry = cache.entry(name);
    const value = entry?.value;
    if (access === 'set') this.onAssigned(engine, { name, effect: 'cached', value });
    else if (access === 'remove') this.onAssigned(engine, { name, effect: 'removed', value });
    else if (access === 'declare' && entry && value !== undefined) {
      // In these cases the same command goes on to store a value, and one stop is enough.
      const { kind } = cache.declarations.get(name)!;
      const isForcedNow = engine.invocation?.args.some(({ text }) => text === 'FORCE' || text === 'INTERNAL');
      const willBeSet = isForcedNow || entry.type === 'UNINITIALIZED' || (kind === 'find' && isNotFound(value));
      if (!willBeSet) this.onAssigned(engine, { name, effect: 'kept', value });
    }
  }
}
