// The environment variables that a run reads, changes and hands to its child processes.
import { toBytes, toText, upperCase } from './bytes.ts';

export class Environment {
  /** Grows with every change. */
  revision = 0;
  private readonly variables = new Map<string, readonly [name: string, value: string]>();

  /** On Windows names ignore case but keep their first spelling. */
  constructor(
    entries: Iterable<readonly [string, string]>,
    private readonly ignoreCase: boolean,
  ) {
    for (const [name, value] of entries) this.set(name, value);
  }

  static fromRecord(record: Record<string, string | undefined>, ignoreCase: boolean): Environment {
    const entries = Object.entries(record).flatMap(([name, value]) =>
      value === undefined ? [] : [[toBytes(name), toBytes(value)] as const],
    );
    return new Environment(entries, ignoreCase);
  }

  get(name: string): string | undefined {
    return this.variables.get(this.keyOf(name))?.[1];
  }

  /** An undefined value removes the variable. */
  set(name: string, value: string | undefined): void {
    const key = this.keyOf(name);
    this.revision++;
    if (value === undefined) this.variables.delete(key);
    else this.variables.set(key, [this.variables.get(key)?.[0] ?? name, value]);
  }

  entries(): Iterable<readonly [string, string]> {
    return this.variables.values();
  }

  copy(): Environment {
    return new Environment(this.entries(), this.ignoreCase);
  }

  /** As Node's process functions want it. */
  toRecord(): Record<string, string> {
    return Object.fromEntries([...this.entries()].map(([name, value]) => [toText(name), toText(value)]));
  }

  private keyOf(name: string): string {
    return this.ignoreCase ? upperCase(name) : name;
  }
}
