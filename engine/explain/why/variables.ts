// Why a variable has its value: its writes and reads in order, and for a cache entry who set it.
import type { CacheAccess, CacheEntry } from '../../cache/cache.ts';
import { meansTheSame } from '../../cache/entry-kinds.ts';
import type { Origin } from '../../language/origin.ts';
import type { Engine } from '../../model/engine.ts';
import type { Choice } from '../../session/choices/record.ts';
import type { EntryAccount, Remark, Setter, VariableAccount, VariableEvent } from '../answers.ts';
import type { DryRun } from '../dry-run/dry-run.ts';

const MOST_EVENTS = 200;

interface Event extends Omit<VariableEvent, 'site'> {
  readonly origin: Origin | undefined;
}

const cacheActions = { read: 'read', declare: 'declare', set: 'setCache', remove: 'unsetCache' } as const;

const setters: Readonly<Record<Setter, string>> = {
  default: 'the project, as its default',
  force: 'the project, which overwrites it at each configure (FORCE or INTERNAL)',
  search: 'a search',
  project: 'the project, during this configure',
  preset: 'a preset',
  commandLine: 'the command line (-D)',
  script: 'an initial cache script (-C)',
  user: 'the user, in the window',
  file: 'the user, by editing CMakeCache.txt',
  inferred: 'the user, as far as can be inferred: the project does not arrive at this value by itself',
  earlier: 'the project, in an earlier configure',
};

export class VariableHistory {
  private events: Event[] = [];
  private lastWrite: Event | undefined;
  /** The write of a normal variable that first kept a read from seeing the cache's value. */
  private shadow: Event | undefined;

  constructor(private readonly name: string) {}

  watch(engine: Engine): void {
    const { variables, cache } = engine;
    this.events = [];
    (variables.slot(this.name).watchers ??= []).push((_, access, value) => {
      const { origin } = engine;
      if (access.endsWith('READ_ACCESS')) return this.onRead(engine, value);
      this.lastWrite = { action: value === undefined ? 'unset' : 'set', value, origin };
      // Defining a cache entry drops the normal variable under an old policy, whether or not there is one.
      if (value !== undefined || this.events.at(-1)?.origin !== origin) this.add(this.lastWrite);
    });
    cache.watcher = (name, access) => name === this.name && this.onCacheAccess(engine, access);
  }

  /** Undefined when the run never met the name. */
  account({ engine, sites }: DryRun, given: Choice | undefined): VariableAccount | undefined {
    const { name, events } = this;
    const entry = engine.cache.entry(name);
    const value = entry?.value ?? engine.variables.getNormal(name);
    if (value === undefined && events.length === 0) return undefined;
    const declaration = engine.cache.declarations.get(name);
    const describe = (known: CacheEntry): EntryAccount => {
      const setBy = this.setterOf(engine, known, given);
      const declared = { defaultValue: declaration?.defaultValue, declaredAt: sites.of(declaration?.origin) };
      return { type: known.type, help: known.help, ...declared, setBy, setByText: setters[setBy] };
    };
    return {
      name,
      value,
      entry: entry && describe(entry),
      events: events.slice(0, MOST_EVENTS).map(({ origin, ...event }) => ({ ...event, site: sites.of(origin) })),
      omittedEvents: Math.max(events.length - MOST_EVENTS, 0),
    };
  }

  warnings({ engine, sites, failure }: DryRun, given: Choice | undefined): Remark[] {
    const { name, shadow, events } = this;
    const entry = engine.cache.entry(name);
    if (!entry) return [];
    const warnings: Remark[] = [];
    if (shadow) {
      const text = `A normal variable with the value "${shadow.value}" hides the cache entry from here on.`;
      warnings.push({ text, site: sites.of(shadow.origin) });
    }
    if (given && given.value !== entry.value && engine.cache.declarations.get(name)?.forced)
      warnings.push({
        text: `The value "${given.value}" was given, but is overwritten.`,
        site: sites.of(entry.origin),
      });
    if (!failure && !events.some(({ action }) => action === 'read'))
      warnings.push({ text: `Nothing reads ${name} when this tree is configured with its present settings.` });
    return warnings;
  }

  private setterOf({ cache }: Engine, { value = '', type, origin }: CacheEntry, given?: Choice): Setter {
    const declaration = cache.declarations.get(this.name);
    const isSame = (other: string): boolean => meansTheSame(type, value, other);
    // A relative path is made absolute when the entry gets its type, and a program's name is looked up.
    const isGiven = given && (isSame(given.value) || value.endsWith(`/${given.value}`));
    if (declaration?.forced) return 'force';
    if (isGiven) return given.by === 'window' ? 'user' : given.by;
    if (declaration?.kind === 'find') return 'search';
    if (declaration?.defaultValue !== undefined && isSame(declaration.defaultValue)) return 'default';
    return origin && !declaration ? 'project' : 'earlier';
  }

  private onRead({ variables, cache, origin }: Engine, value: string | undefined): void {
    const cached = cache.entry(this.name)?.value;
    if (cached !== undefined && cached !== value && variables.getNormal(this.name) !== undefined)
      this.shadow ??= this.lastWrite;
    this.add({ action: 'read', value, origin });
  }

  private onCacheAccess({ cache, origin, project }: Engine, access: CacheAccess): void {
    // Opening the tree is not the project's doing. Generating, which has no origin either, is.
    if (!origin && !(access === 'read' && project.root.isFinished)) return;
    this.add({ action: cacheActions[access], value: cache.entry(this.name)?.value, origin });
  }

  /** One command may look several times. */
  private add(event: Event): void {
    const last = this.events.at(-1);
    const isRepeat = last?.action === event.action && last.origin === event.origin && last.value === event.value;
    if (!isRepeat) this.events.push(event);
  }
}
