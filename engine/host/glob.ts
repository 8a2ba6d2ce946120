// Finds files by shell-like patterns.
import type { Host } from './host.ts';
import { joinPath } from './paths.ts';
import { wildcardToRegex } from './wildcards.ts';

export interface GlobOptions {
  /** Matches the last component at any depth. */
  readonly recursive: boolean;
  readonly listDirectories: boolean;
  readonly followSymlinks: boolean;
  /** Hears of a link that leads back to a folder being searched. */
  readonly onCycle?: (path: string) => void;
}

/** `pattern` is absolute. The result is in no particular order. */
export function glob({ files, paths, machine }: Host, pattern: string, options: GlobOptions): string[] {
  const ignoreCase = paths.windows || machine.systemName === 'Darwin';
  const firstWildcard = pattern.search(/[*?[]/);
  const fixedEnd = pattern.lastIndexOf('/', firstWildcard < 0 ? pattern.length : firstWildcard) + 1;
  const components = pattern.slice(fixedEnd).split('/').filter(Boolean);
  const matchers = components.map((component) => wildcardToRegex(component, { ignoreCase }));
  const found: string[] = [];

  const descend = (directory: string, matcher: RegExp, ancestors: readonly string[]): void => {
    for (const { name, kind } of files.list(directory)) {
      const path = joinPath(directory, name);
      if (kind !== 'directory' && !(kind === 'symlink' && options.followSymlinks && files.isDirectory(path))) {
        if (matcher.test(name)) found.push(path);
        continue;
      }
      const real = kind === 'symlink' ? (files.realPath(path) ?? path) : undefined;
      if (real !== undefined && ancestors.includes(real)) {
        options.onCycle?.(path);
        continue;
      }
      if (options.listDirectories) found.push(path);
      descend(path, matcher, real === undefined ? ancestors : [...ancestors, real]);
    }
  };

  const match = (directory: string, depth: number): void => {
    const isLast = depth === matchers.length - 1;
    if (isLast && options.recursive) return descend(directory, matchers[depth]!, []);
    for (const { name, kind } of files.list(directory)) {
      if (!matchers[depth]!.test(name)) continue;
      const path = joinPath(directory, name);
      const isDirectory = kind === 'directory' || (kind === 'symlink' && files.isDirectory(path));
      if (!isLast && isDirectory) match(path, depth + 1);
      else if (isLast && (options.listDirectories || !isDirectory)) found.push(path);
    }
  };

  if (matchers.length > 0) match(pattern.slice(0, fixedEnd), 0);
  return found;
}
