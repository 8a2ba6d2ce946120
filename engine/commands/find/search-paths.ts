// Builds the ordered list of directories that a find command looks in.
import { pathListOf } from '../../host/locations.ts';
import { joinPath } from '../../host/paths.ts';
import type { Engine } from '../../model/engine.ts';
import type { SearchOptions } from './search-options.ts';

/** The <PackageName>_ROOT prefixes of the find_package() calls under way, innermost first. */
export class PackageRoots {
  readonly stack: string[][] = [];
}

/** The platform modules note which occurrence of a prefix they added for the installation, since it may be there anyway. */
function withoutOwnPrefix({ variables }: Engine, prefixes: string[], kind: 'INSTALL' | 'STAGING'): string[] {
  const note = `_CMAKE_SYSTEM_PREFIX_PATH_${kind}_PREFIX`;
  const value = variables.get(`${note}_VALUE`);
  let remaining = Number(variables.get(`${note}_COUNT`));
  return prefixes.filter((prefix) => prefix !== value || --remaining !== 0);
}

export function platformPrefixes(engine: Engine, options: SearchOptions): string[] {
  const { variables } = engine;
  const listed = variables.list('CMAKE_SYSTEM_PREFIX_PATH');
  const listsInstallPrefix = !variables.isOn('CMAKE_FIND_NO_INSTALL_PREFIX');
  if (options.allows('installPrefix') === listsInstallPrefix) return listed;
  if (listsInstallPrefix) return withoutOwnPrefix(engine, withoutOwnPrefix(engine, listed, 'INSTALL'), 'STAGING');
  return [...variables.list('CMAKE_INSTALL_PREFIX'), ...variables.list('CMAKE_STAGING_PREFIX'), ...listed];
}

/** The entries of a PATH-like environment variable, made absolute. */
export function environmentPaths({ host }: Engine, variable: string): string[] {
  return pathListOf(host, variable).map((path) => host.paths.resolve(host.workingDirectory, path));
}

/** What CMAKE_IGNORE_<kind> and CMAKE_SYSTEM_IGNORE_<kind> list. */
export function ignored({ variables, host }: Engine, kind: 'PATH' | 'PREFIX_PATH'): Set<string> {
  const listed = [...variables.list(`CMAKE_SYSTEM_IGNORE_${kind}`), ...variables.list(`CMAKE_IGNORE_${kind}`)];
  return new Set(listed.map((path) => host.paths.withForwardSlashes(path)));
}

function reroot(engine: Engine, directories: string[], options: SearchOptions): string[] {
  const { variables, host } = engine;
  const sysroots = ['CMAKE_SYSROOT_COMPILE', 'CMAKE_SYSROOT_LINK', 'CMAKE_SYSROOT'].map((name) => variables.text(name));
  const roots = [...variables.list('CMAKE_FIND_ROOT_PATH'), ...sysroots.filter(Boolean)];
  if (options.rootMode === 'NEVER' || roots.length === 0) return directories;
  const staging = variables.text('CMAKE_STAGING_PREFIX');
  const real = (path: string): string => host.files.realPath(path) ?? host.paths.normalize(path);
  const isInside = (root: string, path: string): boolean =>
    root !== '' && (host.paths.contains(root, path) || host.paths.contains(real(root), real(path)));
  const rooted = roots
    .map((root) => host.paths.withForwardSlashes(root))
    .flatMap((root) =>
      directories.map((path) => {
        if (isInside(root, path) || isInside(staging, path)) return path;
        return host.paths.normalize(joinPath(root, path.replace(/^(?:[A-Za-z]:)?\/*/, '')));
      }),
    );
  return options.rootMode === 'BOTH' ? [...rooted, ...directories] : rooted;
}

export class SearchPath {
  /** Each directory, with the installation prefix that it came from, if any. */
  private readonly places = new Map<string, string | undefined>();

  constructor(
    private readonly engine: Engine,
    private readonly options: SearchOptions,
  ) {}

  add(directories: readonly string[], prefix?: string): void {
    for (const directory of directories) {
      if (directory === '') continue;
      const path = this.engine.sourcePath(directory);
      if (!this.places.has(path)) this.places.set(path, prefix && this.engine.sourcePath(prefix));
    }
  }

  /** Leaves out what is ignored, puts `suffixes` before each directory, and applies the root paths. */
  finish(suffixes: readonly string[]): string[] {
    const { engine } = this;
    const [paths, prefixes] = [ignored(engine, 'PATH'), ignored(engine, 'PREFIX_PATH')];
    const tails = suffixes.map((suffix) => suffix.replace(/^\/|\/$/g, '')).filter(Boolean);
    const directories = [...this.places]
      .filter(([, prefix]) => prefix === undefined || !prefixes.has(prefix))
      .flatMap(([path]) => [...tails.map((tail) => joinPath(path, tail)), path])
      .filter((path) => !paths.has(path));
    return reroot(engine, directories, this.options);
  }
}
