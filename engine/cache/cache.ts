// The cache's entries, in memory.
import type { Origin } from '../language/origin.ts';
import type { CacheValues } from '../language/variables.ts';

export const cacheTypes = ['BOOL', 'PATH', 'FILEPATH', 'STRING', 'INTERNAL', 'STATIC', 'UNINITIALIZED'] as const;
export type CacheType = (typeof cacheTypes)[number];

export function isCacheType(text: string): text is CacheType {
  return (cacheTypes as readonly string[]).includes(text);
}

export interface CacheEntry {
  readonly name: string;
  /** Undefined for an entry that only carries properties so far. */
  value: string | undefined;
  type: CacheType;
  help: string;
  /** ADVANCED, MODIFIED and STRINGS. */
  readonly properties: Map<string, string>;
  /** The command that last defined it in this run. */
  origin: Origin | undefined;
}

/** What a project's code said about an entry, whatever value the entry then had. */
export interface Declaration {
  readonly kind: 'option' | 'set' | 'find';
  /** Undefined when the value comes from a search. */
  readonly defaultValue: string | undefined;
  readonly origin: Origin | undefined;
  readonly forced: boolean;
}

export type CacheAccess = 'read' | 'declare' | 'set' | 'remove';

/** The help of an entry that -D made and no command has declared. Other tools know such entries by it. */
export const COMMAND_LINE_HELP = 'No help, variable specified on the command line.';

export class Cache implements CacheValues {
  /** Those of this run. The first one of a name counts, unless a later one forces its value. */
  readonly declarations = new Map<string, Declaration>();
  /** When set, loses each name that the project reads or declares. */
  unread: Set<string> | undefined = undefined;
  /** Hears of each access, after it. */
  watcher: ((name: string, access: CacheAccess) => void) | undefined = undefined;
  /** Hears of the first declaration of each name in this run, before it takes effect. */
  onFirstDeclaration: ((name: string, declaration: Declaration) => void) | undefined = undefined;
  private readonly entries = new Map<string, CacheEntry>();

  declare(name: string, declaration: Declaration): void {
    this.unread?.delete(name);
    const isFirst = !this.declarations.has(name);
    if (isFirst || declaration.forced) this.declarations.set(name, declaration);
    if (isFirst) this.onFirstDeclaration?.(name, declaration);
    this.watcher?.(name, 'declare');
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  value(name: string): string | undefined {
    this.unread?.delete(name);
    this.watcher?.(name, 'read');
    return this.entries.get(name)?.value;
  }

  entry(name: string): CacheEntry | undefined {
    return this.entries.get(name);
  }

  /** In the order of the file. */
  all(): CacheEntry[] {
    return [...this.entries.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** Adds or overwrites an entry, and keeps its properties. */
  set(name: string, value: string | undefined, type: CacheType, help: string, origin?: Origin): CacheEntry {
    const properties = this.entries.get(name)?.properties ?? new Map<string, string>();
    const entry = { name, value, type, help, properties, origin };
    this.entries.set(name, entry);
    this.watcher?.(name, 'set');
    return entry;
  }

  remove(name: string): void {
    if (this.entries.delete(name)) this.watcher?.(name, 'remove');
  }
}
