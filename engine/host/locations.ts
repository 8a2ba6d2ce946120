// Well-known places: programs on PATH and the user's own folders.
import type { Host } from './host.ts';
import { directoryOf, joinPath, nameOf } from './paths.ts';

/** The entries of a PATH-like environment variable. */
export function pathListOf(host: Host, variable: string): string[] {
  const entries = host.environment.get(variable)?.split(host.paths.listSeparator) ?? [];
  // On Windows an entry may stand between quotes, which no file's name has.
  const unquoted = host.paths.windows ? entries.map((entry) => entry.replaceAll('"', '')) : entries;
  return unquoted.filter(Boolean).map((entry) => host.paths.withForwardSlashes(entry));
}

/** The absolute path of what a shell would run for `name`. */
export function findProgramOnPath(host: Host, name: string): string | undefined {
  const { paths, files } = host;
  const suffixes = paths.windows
    ? [...(host.environment.get('PATHEXT') ?? '.com;.exe').toLowerCase().split(';'), '']
    : [''];
  for (const directory of nameOf(name) !== name ? [''] : pathListOf(host, 'PATH')) {
    for (const suffix of suffixes) {
      const candidate = paths.resolve(host.workingDirectory, joinPath(directory, name + suffix));
      if (files.isProgram(candidate)) return candidate;
    }
  }
  return undefined;
}

/** Mortise's folder for the user's caches or settings, where the platform expects it. */
export function userDirectory(host: Host, kind: 'cache' | 'config'): string | undefined {
  const below = (variable: string, rest: string): string | undefined => {
    const base = host.environment.get(variable);
    return base ? joinPath(host.paths.withForwardSlashes(base), rest) : undefined;
  };
  const isCache = kind === 'cache';
  const chosen = below(isCache ? 'XDG_CACHE_HOME' : 'XDG_CONFIG_HOME', 'mortise');
  if (chosen) return chosen;
  if (host.paths.windows) return below(isCache ? 'LOCALAPPDATA' : 'APPDATA', 'Mortise');
  if (host.machine.systemName !== 'Darwin') return below('HOME', `.${kind}/mortise`);
  return below('HOME', isCache ? 'Library/Caches/Mortise' : 'Library/Application Support/Mortise');
}

/** Where CMake keeps a user's settings, which we share with it. */
export function cmakeConfigDirectory(host: Host): string | undefined {
  const chosen = host.environment.get('CMAKE_CONFIG_DIR');
  if (chosen) return host.paths.withForwardSlashes(chosen);
  if (host.paths.windows && !host.environment.get('XDG_CONFIG_HOME'))
    return host.paths.withForwardSlashes(`${host.environment.get('LOCALAPPDATA')}/CMake`);
  const own = userDirectory(host, 'config');
  return own && `${directoryOf(own)}/${own.endsWith('/Mortise') ? 'CMake' : 'cmake'}`;
}
