// Finds a project's presets files by following "include".
import type { Host } from '../host/host.ts';
import { directoryOf } from '../host/paths.ts';
import { expandMacros } from './macros.ts';
import { PresetsFile } from './presets-file.ts';

export const USER_PRESETS_FILE = 'CMakeUserPresets.json';
const PROJECT_PRESETS_FILE = 'CMakePresets.json';
const MACROS_IN_INCLUDES_VERSION = 7;

/** In the order in which their presets are listed: each file before those that it includes. */
export function readPresetsFiles(host: Host, sourceDirectory: string): PresetsFile[] {
  const byRealPath = new Map<string, PresetsFile>();
  const unfinished = new Set<PresetsFile>();

  function read(path: string, implied: readonly string[]): PresetsFile {
    const realPath = host.files.realPath(path)!;
    const known = byRealPath.get(realPath);
    if (known) return known;
    const file = new PresetsFile(path, host.files.read(path));
    byRealPath.set(realPath, file);
    unfinished.add(file);
    for (const [index, written] of [...(file.document.include ?? []), ...implied].entries()) {
      const fail = (cause: string): never => file.fail(['include', index], cause);
      const hasMacros = file.document.version >= MACROS_IN_INCLUDES_VERSION;
      const name = hasMacros ? expandMacros(written, { host, sourceDirectory, file, fail }) : written;
      const includedPath = host.paths.resolve(directoryOf(path), name);
      if (!host.files.isFile(includedPath)) fail(`names a file that does not exist: ${includedPath}`);
      const included = read(includedPath, []);
      if (unfinished.has(included)) fail(`names a file that includes this one in turn: ${includedPath}`);
      for (const reached of included.reach) file.reach.add(reached);
    }
    unfinished.delete(file);
    return file;
  }

  const [first, ...implied] = [USER_PRESETS_FILE, PROJECT_PRESETS_FILE].filter((name) =>
    host.files.isFile(`${sourceDirectory}/${name}`),
  );
  if (first) read(`${sourceDirectory}/${first}`, implied);
  return [...byRealPath.values()];
}
