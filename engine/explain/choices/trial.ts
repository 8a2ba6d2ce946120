// One dry run of the project, on the cache without some of its entries, and what it shows about each entry.
import { formatCache } from '../../cache/cache-file.ts';
import { Cache, type CacheAccess, type CacheEntry } from '../../cache/cache.ts';
import { isFlagsVariable, meansTheSame } from '../../cache/entry-kinds.ts';
import { FatalError } from '../../language/errors.ts';
import type { Engine } from '../../model/engine.ts';
import { flagWords } from '../../session/choices/flags.ts';
import { DryRun, type Tree } from '../dry-run/dry-run.ts';
import type { ExplainingHost } from '../dry-run/explaining-host.ts';
import { looksLikeASearch } from './appearance.ts';
import { isFormerDefault, lostCompilers } from './first-configure.ts';

export interface Entry extends CacheEntry {
  readonly value: string;
}

export class Trial {
  readonly result: Cache = new Cache();
  readonly failure: string | undefined;
  /** The first program that the run had to do without. */
  readonly omission: string | undefined;
  private readonly read = new Set<string>();
  /** Declared or set after that program, whose output may have had a part in it. */
  private readonly late = new Set<string>();

  constructor(
    private readonly tree: Tree,
    entries: readonly Entry[],
    private readonly absent: ReadonlySet<Entry>,
  ) {
    const cache = new Cache();
    for (const entry of entries) if (!absent.has(entry)) cache.set(entry.name, entry.value, entry.type, entry.help);
    try {
      const run = new DryRun(tree, {
        cacheText: formatCache(cache, tree.buildDirectory),
        observe: (engine, host) => this.observe(engine, host),
      });
      this.result = run.engine.cache;
      this.failure = run.failure?.text;
      this.omission = run.host.programsLeftOut[0];
    } catch (error) {
      if (!(error instanceof FatalError)) throw error;
      this.failure = error.message;
    }
  }

  /** Whether it went as a real configure would have, to the end. */
  get isComplete(): boolean {
    return this.failure === undefined && this.omission === undefined;
  }

  /** For an entry that was absent: whether the project needs to be told its value. */
  misses(entry: Entry): boolean {
    const value = this.result.entry(entry.name)?.value;
    if (value !== undefined) return !this.agrees(entry, value);
    // What nothing declares or reads is left over from other settings. A search may be skipped once it has succeeded.
    return this.read.has(entry.name) && entry.value !== '' && !looksLikeASearch(entry);
  }

  /** Whether the entry was absent, and the project arrived at its value. */
  arrivesAt(entry: Entry): boolean {
    const value = this.result.entry(entry.name)?.value;
    return this.absent.has(entry) && value !== undefined && this.agrees(entry, value);
  }

  /** Whether its value comes of a search or is forced, and so may well follow from another choice. */
  derives({ name }: Entry): boolean {
    const declaration = this.result.declarations.get(name);
    return declaration !== undefined && (declaration.forced || declaration.kind === 'find');
  }

  /** For an entry that was present: whether the project plainly proposes another value. */
  contradicts(entry: Entry): boolean {
    const proposed = this.result.declarations.get(entry.name)?.defaultValue;
    return proposed !== undefined && !this.derives(entry) && !this.agrees(entry, proposed);
  }

  /** For an entry that was present: whether the project overwrites it whatever it is. */
  overwrites(entry: Entry): boolean {
    const value = this.result.entry(entry.name)?.value;
    return value !== undefined && this.derives(entry) && !this.agrees(entry, value);
  }

  hasMet(entry: Entry): boolean {
    return this.result.declarations.has(entry.name) || (this.absent.has(entry) && this.result.has(entry.name));
  }

  /** As against one of the standard modules. */
  isDeclaredByProject({ name }: Entry): boolean {
    const file = this.result.declarations.get(name)?.origin?.file;
    return file !== undefined && !file.startsWith(this.tree.host.installation.root);
  }

  /** Whether a real configure might have given the entry another default. */
  isUnsureOf(entry: Entry): boolean {
    return this.hasMet(entry) ? this.late.has(entry.name) : !this.isComplete;
  }

  private observe(engine: Engine, host: ExplainingHost): void {
    // An empty file in memory gets the run past the look for the compiler.
    for (const compiler of lostCompilers(this.tree.host, this.tree.buildDirectory)) host.files.write(compiler, '');
    engine.cache.watcher = (name: string, access: CacheAccess): void => {
      if (access === 'read') this.read.add(name);
      else if (host.programsLeftOut.length > 0) this.late.add(name);
    };
  }

  /** A project that appends to its flags at each configure has more of the same words each time. */
  private agrees({ name, type, value }: Entry, other: string): boolean {
    if (!isFlagsVariable(name))
      return meansTheSame(type, value, other) || isFormerDefault(this.tree.host, value, other);
    const distinct = (flags: string): string => [...new Set(flagWords(flags))].join(' ');
    return distinct(value) === distinct(other);
  }
}
