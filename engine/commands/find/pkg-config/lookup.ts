// Finds and reads a .pc file, and sorts its flags.
import { directoryOf } from '../../../host/paths.ts';
import { splitUnixCommand } from '../../../language/shell-words.ts';
import type { Engine } from '../../../model/engine.ts';
import { meets, parsePackageFile, type Dependency } from './package-file.ts';
import type { Settings } from './settings.ts';

export type Keywords = ReadonlyMap<string, string>;

/** A package cannot be had. Whether that is an error depends on the call. */
export class Unavailable extends Error {}

export function checkVersion({ name, requirement }: Dependency, version: string, isExact = false): void {
  if (meets(version, requirement, isExact)) return;
  throw new Unavailable(`The package ${name} has the version "${version}", but "${requirement}" is asked for.`);
}

export function lookUp(engine: Engine, settings: Settings, name: string): Keywords {
  const { files } = engine.host;
  const directories = [...settings.list('PC_PATH'), ...settings.list('PC_LIB_DIRS')];
  const endings = settings.isOn('DISABLE_UNINSTALLED') ? ['.pc'] : ['-uninstalled.pc', '.pc'];
  const candidates = name.endsWith('.pc')
    ? [engine.sourcePath(name)]
    : directories.flatMap((directory) => endings.map((ending) => `${directory}/${name}${ending}`));
  const file = candidates.find((path) => files.isFile(path));
  if (!file)
    throw new Unavailable(`There is no ${name}.pc. Install the package, or add its folder to PKG_CONFIG_PATH.`);
  engine.project.inputFiles.add(engine.host.paths.resolve(engine.host.workingDirectory, file));
  const predefined = new Map([
    ['pcfiledir', directoryOf(file)],
    ['pc_path', directories.join(':')],
    ['pc_sysrootdir', settings.text('SYSROOT_DIR') ?? '/'],
  ]);
  const top = settings.text('TOP_BUILD_DIR');
  if (top !== undefined) predefined.set('pc_top_builddir', top);
  const keywords = parsePackageFile(files.read(file), predefined, settings.strictness);
  if (typeof keywords === 'string')
    throw new Unavailable(`This package file is not valid, because ${keywords}:\n  ${file}`);
  return keywords;
}

/** The words of a Cflags or Libs value. The paths after `option` get the system root, or go if they are `omitted`. */
export function flagsIn(
  value: string | undefined,
  option: string,
  settings: Settings,
  omitted: readonly string[] = [],
): string[] {
  const root = settings.text('SYSROOT_DIR') ?? '';
  return splitUnixCommand(value ?? '').flatMap((word) => {
    if (!word.startsWith(option)) return word;
    const path = word.slice(option.length);
    return omitted.includes(root + path) ? [] : option + root + path;
  });
}
