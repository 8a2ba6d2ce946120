// The settings of cmake_pkg_config(). Each comes from a keyword, a variable, the environment or a default.
import { strip } from '../../../host/bytes.ts';
import { findProgramOnPath } from '../../../host/locations.ts';
import { CommandError } from '../../../language/errors.ts';
import { splitList } from '../../../language/lists.ts';
import { Signature, type ParsedArguments } from '../../../language/signature.ts';
import { isOn } from '../../../language/truth.ts';
import type { Engine } from '../../../model/engine.ts';
import type { Strictness } from './package-file.ts';

const keywords = {
  REQUIRED: 'flag',
  EXACT: 'flag',
  QUIET: 'flag',
  STRICTNESS: 'value',
  ENV_MODE: 'value',
  PC_LIBDIR: 'list',
  PC_PATH: 'list',
  DISABLE_UNINSTALLED: 'value',
  PC_SYSROOT_DIR: 'value',
  TOP_BUILD_DIR: 'value',
  SYSTEM_INCLUDE_DIRS: 'list',
  SYSTEM_LIBRARY_DIRS: 'list',
  ALLOW_SYSTEM_INCLUDES: 'value',
  ALLOW_SYSTEM_LIBS: 'value',
  NAME: 'value',
  PREFIX: 'value',
  BIND_PC_REQUIRES: 'list',
} as const;
export const signature = new Signature(keywords);
export type Options = ParsedArguments<typeof keywords>;

/** By the end of the name of the CMAKE_PKG_CONFIG_ variable: the keyword, and the environment variables. */
const sources = {
  PC_LIB_DIRS: ['PC_LIBDIR', 'PKG_CONFIG_LIBDIR'],
  PC_PATH: ['PC_PATH', 'PKG_CONFIG_PATH'],
  DISABLE_UNINSTALLED: ['DISABLE_UNINSTALLED', 'PKG_CONFIG_DISABLE_UNINSTALLED'],
  SYSROOT_DIR: ['PC_SYSROOT_DIR', 'PKG_CONFIG_SYSROOT_DIR'],
  TOP_BUILD_DIR: ['TOP_BUILD_DIR', 'PKG_CONFIG_TOP_BUILD_DIR'],
  SYS_INCLUDE_DIRS: ['SYSTEM_INCLUDE_DIRS', 'PKG_CONFIG_SYSTEM_INCLUDE_PATH'],
  SYS_LIB_DIRS: ['SYSTEM_LIBRARY_DIRS', 'PKG_CONFIG_SYSTEM_LIBRARY_PATH'],
  ALLOW_SYS_INCLUDES: ['ALLOW_SYSTEM_INCLUDES', 'PKG_CONFIG_ALLOW_SYSTEM_CFLAGS'],
  ALLOW_SYS_LIBS: ['ALLOW_SYSTEM_LIBS', 'PKG_CONFIG_ALLOW_SYSTEM_LIBS'],
  PKGCONF_INCLUDES: [undefined, 'CPATH', 'C_INCLUDE_PATH', 'CPLUS_INCLUDE_PATH', 'OBJC_INCLUDE_PATH'],
  PKGCONF_LIB_DIRS: [undefined, 'LIBRARY_PATH'],
} as const;
type Setting = keyof typeof sources;

/** What to ask an installed pkg-config for, and what to assume without one. */
const defaults: Partial<Record<Setting, readonly [variable: string, fallback: string]>> = {
  PC_LIB_DIRS: ['pc_path', '/usr/lib/pkgconfig;/usr/share/pkgconfig'],
  SYS_INCLUDE_DIRS: ['pc_system_includedirs', '/usr/include'],
  SYS_LIB_DIRS: ['pc_system_libdirs', '/usr/lib;/lib'],
};

function choice<const Choice extends string>(keyword: string, given: string, choices: readonly Choice[]): Choice {
  if (choices.includes(given as Choice)) return given as Choice;
  throw new CommandError(`${keyword} takes ${choices.join(', ')}, not "${given}".`);
}

export class Settings {
  readonly strictness: Strictness;
  private readonly values = new Map<Setting, string | undefined>();

  constructor(
    private readonly engine: Engine,
    readonly options: Options,
  ) {
    this.strictness = choice('STRICTNESS', options.STRICTNESS ?? 'PERMISSIVE', ['STRICT', 'PERMISSIVE', 'BEST_EFFORT']);
    const mode = choice('ENV_MODE', options.ENV_MODE ?? 'PKGCONF', ['FDO', 'PKGCONF', 'IGNORE']);
    for (const setting of Object.keys(sources) as Setting[]) {
      const [keyword] = sources[setting];
      if (!keyword && mode !== 'PKGCONF') continue;
      const given = keyword && options[keyword];
      this.values.set(
        setting,
        given === undefined ? this.inherited(setting, mode === 'IGNORE') : [given].flat().join(';'),
      );
    }
  }

  text(setting: Setting): string | undefined {
    return this.values.get(setting) || undefined;
  }

  list(setting: Setting): string[] {
    return splitList(this.values.get(setting));
  }

  isOn(setting: Setting): boolean {
    return isOn(this.values.get(setting));
  }

  /** What the environment or the default gives goes into the cache, so that it lasts. */
  private inherited(setting: Setting, ignoresEnvironment: boolean): string | undefined {
    const { engine } = this;
    const { environment, paths } = engine.host;
    const variable = `CMAKE_PKG_CONFIG_${setting}`;
    const isFlag = /^(?:ALLOW|DISABLE)_/.test(setting);
    const known = engine.variables.get(variable);
    if (known !== undefined || ignoresEnvironment) return known ?? (isFlag ? 'ON' : undefined);
    const found = sources[setting].slice(1).flatMap((name) => environment.get(name!) ?? []);
    const listed = found.flatMap((value) => (setting.endsWith('_DIR') ? value : value.split(paths.listSeparator)));
    const value = found.length === 0 ? this.defaultOf(setting) : isFlag ? 'ON' : listed.join(';');
    if (value !== undefined)
      engine.defineCacheEntry(variable, value, isFlag ? 'BOOL' : 'STRING', 'A setting of cmake_pkg_config().');
    return value;
  }

  private defaultOf(setting: Setting): string | undefined {
    const { host } = this.engine;
    const [variable, fallback] = defaults[setting] ?? [];
    const program = variable && (findProgramOnPath(host, 'pkgconf') ?? findProgramOnPath(host, 'pkg-config'));
    if (!program) return host.paths.windows ? undefined : fallback;
    const { stdout } = host.processes.run({ commands: [[program, '--variable', variable, 'pkg-config']] });
    return strip(stdout).split(host.paths.listSeparator).join(';') || fallback;
  }
}
