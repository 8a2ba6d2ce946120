// Finds the command that put a flag into CMAKE_<LANG>_FLAGS or one of its kin.
import type { Origin } from '../../language/origin.ts';
import type { Directory } from '../../model/directory.ts';
import type { Engine } from '../../model/engine.ts';

const users = [
  'C',
  'CXX',
  'CUDA',
  'OBJC',
  'OBJCXX',
  'Fortran',
  'ASM',
  'RC',
  'EXE_LINKER',
  'SHARED_LINKER',
  'MODULE_LINKER',
];
const usualSuffixes = ['', '_DEBUG', '_RELEASE', '_RELWITHDEBINFO', '_MINSIZEREL'];

interface Write {
  readonly name: string;
  readonly value: string;
  readonly directory: Directory;
  readonly origin: Origin | undefined;
}

export function holdsFlag(flags: string, flag: string): boolean {
  return ` ${flags} `.includes(` ${flag} `);
}

/** A flag keeps its quoted parts and its separate argument, as in "-arch arm64". */
export function splitFlags(flags: string): string[] {
  return flags.match(/(?=[^ ])(?:"[^"]*"|'[^']*'|[^ ]| (?![ -]|\/[^/ ]+(?: |$)|$))+/g) ?? [];
}

/** Get it with `engine.state(FlagVariables)` before the engine starts. */
export class FlagVariables {
  private readonly writes: Write[] = [];

  constructor(private readonly engine: Engine) {
    for (const name of users.flatMap((user) => usualSuffixes.map((suffix) => `CMAKE_${user}_FLAGS${suffix}`))) {
      (engine.variables.slot(name).watchers ??= []).push((_, access, value = '') => {
        const { directory, origin } = engine;
        if (access === 'MODIFIED_ACCESS') this.writes.push({ name, value, directory, origin });
      });
    }
  }

  /** Undefined when the flag comes from the cache. */
  originOf(name: string, flag: string, directory: Directory): Origin | undefined {
    const scopes = new Set<Directory>();
    for (let at: Directory | undefined = directory; at; at = at.parent) scopes.add(at);
    let isThere = holdsFlag(this.engine.cache.entry(name)?.value ?? '', flag);
    let added: Origin | undefined;
    for (const { value, origin } of this.writes.filter((write) => write.name === name && scopes.has(write.directory))) {
      if (!isThere && holdsFlag(value, flag)) added = origin;
      isThere = holdsFlag(value, flag);
    }
    return added;
  }
}
