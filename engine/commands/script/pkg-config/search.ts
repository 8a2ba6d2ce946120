// Finds .pc files and turns their flags into lists, as the options, variables and environment of a call ask.
import { strip } from '../../../host/bytes.ts';
import { findProgramOnPath } from '../../../host/locations.ts';
import { directoryOf } from '../../../host/paths.ts';
import { CommandError } from '../../../language/errors.ts';
import { splitList } from '../../../language/lists.ts';
import { splitUnixCommand } from '../../../language/shell-words.ts';
import type { ParsedArguments } from '../../../language/signature.ts';
import { isOn } from '../../../language/truth.ts';
import type { Engine } from '../../../model/engine.ts';
import { parsePackageFile, strictnesses, type Strictness } from './package-file.ts';

export const keywords = {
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
export type Options = ParsedArguments<typeof keywords>;

const systemSettings = {
  '-I': {
    directories: 'SYSTEM_INCLUDE_DIRS',
    allowed: 'ALLOW_SYSTEM_INCLUDES',
    variables: ['SYS_INCLUDE_DIRS', 'ALLOW_SYS_INCLUDES', 'PKGCONF_INCLUDES'],
    environment: ['SYSTEM_INCLUDE_PATH', 'ALLOW_SYSTEM_CFLAGS'],
    compilerPaths: ['CPATH', 'C_INCLUDE_PATH', 'CPLUS_INCLUDE_PATH', 'OBJC_INCLUDE_PATH'],
    query: 'pc_system_includedirs',
    fallback: ['/usr/include'],
  },
  '-L': {
    directories: 'SYSTEM_LIBRARY_DIRS',
    allowed: 'ALLOW_SYSTEM_LIBS',
    variables: ['SYS_LIB_DIRS', 'ALLOW_SYS_LIBS', 'PKGCONF_LIB_DIRS'],
    environment: ['SYSTEM_LIBRARY_PATH', 'ALLOW_SYSTEM_LIBS'],
    compilerPaths: ['LIBRARY_PATH'],
    query: 'pc_system_libdirs',
    fallback: ['/lib', '/usr/lib'],
  },
} as const;

/** What the installed pkg-config says of itself. */
class InstalledDefaults {
  private readonly answers = new Map<string, string>();

  constructor(private readonly engine: Engine) {}

  ask(variable: string): string | undefined {
    const { host } = this.engine;
    if (!this.answers.has(variable)) {
      const program = findProgramOnPath(host, 'pkgconf') ?? findProgramOnPath(host, 'pkg-config');
      const result = program
        ? host.processes.run({ commands: [[program, `--variable=${variable}`, 'pkg-config']] })
        : undefined;
      this.answers.set(variable, strip(result?.stdout ?? ''));
    }
    return this.answers.get(variable) || undefined;
  }
}

export class PackageSearch {
  private readonly strictness: Strictness;
  private readonly environmentMode: string;
  private readonly sysroot: string | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly options: Options,
  ) {
    const { STRICTNESS = 'PERMISSIVE', ENV_MODE = 'PKGCONF' } = options;
    const strictness = strictnesses.find((known) => known === STRICTNESS);
    if (!strictness) throw new CommandError(`STRICTNESS takes ${strictnesses.join(', ')}, not "${STRICTNESS}".`);
    if (!['FDO', 'PKGCONF', 'IGNORE'].includes(ENV_MODE))
      throw new CommandError(`ENV_MODE takes FDO, PKGCONF or IGNORE, not "${ENV_MODE}".`);
    this.strictness = strictness;
    this.environmentMode = ENV_MODE;
    this.sysroot = options.PC_SYSROOT_DIR ?? this.variable('SYSROOT_DIR') ?? this.environment('SYSROOT_DIR');
  }

  /** The keywords of the package's file. Throws a CommandError when there is no valid one. */
  load(name: string): ReadonlyMap<string, string> {
    const { engine, options } = this;
    const directories = this.directories();
    const suffixes = this.isSet(options.DISABLE_UNINSTALLED, 'DISABLE_UNINSTALLED', 'DISABLE_UNINSTALLED')
      ? ['.pc']
      : ['-uninstalled.pc', '.pc'];
    const candidates = name.endsWith('.pc')
      ? [name]
      : directories.flatMap((directory) => suffixes.map((suffix) => `${directory}/${name}${suffix}`));
    const file = candidates.find((candidate) => engine.host.files.isFile(candidate));
    if (file === undefined) throw new CommandError(`The package "${name}" has no .pc file in the search path.`);
    engine.project.inputFiles.add(engine.sourcePath(file));
    const buildDirectory = options.TOP_BUILD_DIR ?? this.variable('TOP_BUILD_DIR') ?? this.environment('TOP_BUILD_DIR');
    const predefined = new Map([
      ['pcfiledir', directoryOf(file)],
      ['pc_sysrootdir', this.sysroot || '/'],
      ['pc_path', directories.join(':')],
    ]);
    if (buildDirectory !== undefined) predefined.set('pc_top_builddir', buildDirectory);
    try {
      return parsePackageFile(engine.host.files.read(file), predefined, this.strictness);
    } catch (error) {
      throw error instanceof CommandError
        ? new CommandError(`This package file is not valid:\n  ${file}\n${error.message}`)
        : error;
    }
  }

  /** The words of Cflags or Libs, with the sysroot put before the paths that follow `prefix`. */
  flags(text: string | undefined, prefix: '-I' | '-L', dropsSystem: boolean): string[] {
    const words = splitUnixCommand((text ?? '').replace(/(^|\s)(-[ILl])\s+/g, '$1$2'));
    const dropped = dropsSystem && words.some((word) => word.startsWith(prefix)) ? this.systemDirectories(prefix) : [];
    return words
      .map((word) => (word.startsWith(prefix) ? prefix + (this.sysroot ?? '') + word.slice(2) : word))
      .filter((word) => !word.startsWith(prefix) || !dropped.includes(word.slice(2)));
  }

  private directories(): string[] {
    const { PC_PATH, PC_LIBDIR } = this.options;
    const standard =
      PC_LIBDIR ??
      this.paths('PC_LIB_DIRS', 'LIBDIR') ??
      this.split(this.engine.state(InstalledDefaults).ask('pc_path'));
    return [
      ...(PC_PATH ?? this.paths('PC_PATH', 'PATH') ?? []),
      ...(standard ?? ['/usr/lib/pkgconfig', '/usr/share/pkgconfig']),
    ];
  }

  private systemDirectories(prefix: '-I' | '-L'): readonly string[] {
    const { directories, allowed, variables, environment, compilerPaths, query, fallback } = systemSettings[prefix];
    if (this.isSet(this.options[allowed], variables[1], environment[1])) return [];
    const given = this.options[directories];
    if (given) return given;
    const usual =
      this.paths(variables[0], environment[0]) ??
      this.split(this.engine.state(InstalledDefaults).ask(query)) ??
      fallback;
    if (this.environmentMode !== 'PKGCONF') return usual;
    const chosen = this.variable(variables[2]);
    const fromEnvironment = compilerPaths.flatMap((name) => this.split(this.engine.host.environment.get(name)) ?? []);
    return [...usual, ...(chosen === undefined ? fromEnvironment : splitList(chosen))];
  }

  private variable(name: string): string | undefined {
    return this.engine.variables.get(`CMAKE_PKG_CONFIG_${name}`);
  }

  /** To ignore the environment is to take each of its variables as set and empty. */
  private environment(name: string): string | undefined {
    return this.environmentMode === 'IGNORE' ? '' : this.engine.host.environment.get(`PKG_CONFIG_${name}`);
  }

  private isSet(option: string | undefined, variable: string, environment: string): boolean {
    const chosen = option ?? this.variable(variable);
    return chosen === undefined ? this.environment(environment) !== undefined : isOn(chosen);
  }

  private paths(variable: string, environment: string): string[] | undefined {
    const chosen = this.variable(variable);
    return chosen === undefined ? this.split(this.environment(environment)) : splitList(chosen);
  }

  private split(text: string | undefined): string[] | undefined {
    return text?.split(this.engine.host.paths.listSeparator).filter(Boolean);
  }
}
