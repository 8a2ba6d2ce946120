// How find_library() recognises a library.
import { joinPath } from '../../host/paths.ts';
import { splitList, splitListKeepingEmpty, unique } from '../../language/lists.ts';
import { compareVersions } from '../../language/versions.ts';
import type { Engine } from '../../model/engine.ts';
import type { ItemSearch } from './item-search.ts';
import { inBundleOrder } from './search-options.ts';

/** What follows "lib" in the folders that hold this architecture's libraries; "" when nothing does. */
export function architectureSuffix({ variables, project }: Engine): string {
  const isX32 = variables.get('CMAKE_INTERNAL_PLATFORM_ABI') === 'ELF X32';
  const suffix = isX32 ? 'x32' : { 4: '32', 8: '64' }[variables.text('CMAKE_SIZEOF_VOID_P')];
  return suffix && project.properties.isOn(`FIND_LIBRARY_USE_LIB${suffix.toUpperCase()}_PATHS`) ? suffix : '';
}

/** The folders that exist among `directory` with `suffix` after any "lib", or as a subfolder. */
function architectureVariants(engine: Engine, directory: string, suffix: string, from = 0): string[] {
  const { files } = engine.host;
  const existing = (special: string, plain: string): string[] => {
    const isAlias = files.isSymlink(special) || files.isSymlink(plain);
    const isSame = isAlias && files.realPath(special) === files.realPath(plain);
    return (isSame ? [plain] : [special, plain]).filter((path) => files.isDirectory(path));
  };
  const at = `${directory}/`.indexOf('lib/', from);
  if (at < 0) return existing(joinPath(directory, suffix), directory);
  const [head, tail] = [directory.slice(0, at + 3), directory.slice(at + 3)];
  return existing(head + suffix, head).flatMap((start) =>
    architectureVariants(engine, start + tail, suffix, start.length),
  );
}

/** OpenBSD has only numbered files, such as libz.so.7.0. The newest comes first. */
function numberedFiles({ host }: Engine, directory: string, fileName: string): string[] {
  const versionOf = (name: string): string => name.slice(fileName.length + 1);
  return host.files
    .list(directory)
    .map(({ name }) => name)
    .filter((name) => name.startsWith(`${fileName}.`) && /^\d+\.\d+$/.test(versionOf(name)))
    .sort((a, b) => compareVersions(versionOf(b), versionOf(a)));
}

function searchFiles(search: ItemSearch, directories: readonly string[]): string | undefined {
  const { engine } = search;
  const { variables, host, project } = engine;
  const [defaultPrefixes, defaultSuffixes] = host.paths.windows ? [';lib', '.dll.lib;.lib;.a'] : ['lib', '.so;.a'];
  const listed = splitListKeepingEmpty(variables.get('CMAKE_FIND_LIBRARY_PREFIXES') ?? defaultPrefixes);
  const prefixes = listed.length > 0 ? listed : [''];
  const suffixes = splitList(variables.get('CMAKE_FIND_LIBRARY_SUFFIXES') ?? defaultSuffixes);
  const isNumbered = project.properties.isOn('FIND_LIBRARY_USE_OPENBSD_VERSIONING');
  return search.each(directories, (directory, name) => {
    if (!host.files.exists(directory)) return search.consider(joinPath(directory, name), 'no_exist');
    const isFileName = suffixes.some((suffix) => name.endsWith(suffix) || name.includes(`${suffix}.`));
    const decorated = name.includes('/') ? [] : prefixes.flatMap((p) => suffixes.map((suffix) => p + name + suffix));
    const versioned = isNumbered ? decorated.flatMap((f) => [...numberedFiles(engine, directory, f), f]) : decorated;
    for (const fileName of isFileName ? [name, ...versioned] : versioned) {
      const path = joinPath(directory, fileName);
      const found = search.consider(path, host.files.isFile(path) ? undefined : 'no_exist');
      if (found !== undefined) return found;
    }
    return undefined;
  });
}

function searchFrameworks(search: ItemSearch, directories: readonly string[]): string | undefined {
  const tryFolder = (path: string): string | undefined =>
    search.consider(path, search.engine.host.files.isDirectory(path) ? undefined : 'no_exist');
  return search.each(directories, (directory, name) => {
    const stem = joinPath(directory, name);
    return tryFolder(`${stem}.xcframework`) ?? tryFolder(`${stem}.framework`);
  });
}

export function searchLibrary(search: ItemSearch, plainDirectories: readonly string[]): string | undefined {
  const { engine, request } = search;
  const suffix = engine.variables.get('CMAKE_FIND_LIBRARY_CUSTOM_LIB_SUFFIX') ?? architectureSuffix(engine);
  const directories = suffix
    ? unique(plainDirectories.flatMap((directory) => architectureVariants(engine, directory, suffix)))
    : plainDirectories;
  return inBundleOrder(
    request.options.orderOf('FRAMEWORK'),
    () => searchFrameworks(search, directories),
    () => searchFiles(search, directories),
  );
}
