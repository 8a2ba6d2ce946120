// cmake_pkg_config(): reads pkg-config's package files into variables or imported targets.
import { CommandError, FatalError } from '../../../language/errors.ts';
import { expectArguments } from '../../../language/signature.ts';
import { createTarget, makeGlobal } from '../../../model/create-target.ts';
import type { Engine } from '../../../model/engine.ts';
import { checkVersion, flagsIn, lookUp, Unavailable, type Keywords } from './lookup.ts';
import { dependenciesIn, type Dependency } from './package-file.ts';
import { Settings, signature } from './settings.ts';

const having = (flags: readonly string[], option: string): string[] => flags.filter((flag) => flag.startsWith(option));
const lacking = (flags: readonly string[], options: RegExp): string[] => flags.filter((flag) => !options.test(flag));
const namesIn = (value: string | undefined): string[] => dependenciesIn(value).map(({ name }) => name);

function flagVariables(
  settings: Settings,
  keywords: Keywords,
  scope: '' | '.private',
): Record<string, string | string[]> {
  const includes = [...settings.list('SYS_INCLUDE_DIRS'), ...settings.list('PKGCONF_INCLUDES')];
  const libraries = [...settings.list('SYS_LIB_DIRS'), ...settings.list('PKGCONF_LIB_DIRS')];
  const cflags = flagsIn(
    keywords.get(`Cflags${scope}`),
    '-I',
    settings,
    settings.isOn('ALLOW_SYS_INCLUDES') ? [] : includes,
  );
  const libs = flagsIn(keywords.get(`Libs${scope}`), '-L', settings, settings.isOn('ALLOW_SYS_LIBS') ? [] : libraries);
  return {
    REQUIRES: namesIn(keywords.get(`Requires${scope}`)),
    CFLAGS: cflags.join(' '),
    INCLUDES: having(cflags, '-I'),
    COMPILE_OPTIONS: lacking(cflags, /^-I/),
    LIBS: libs.join(' '),
    LIBDIRS: having(libs, '-L'),
    LIBNAMES: having(libs, '-l'),
    LINK_OPTIONS: lacking(libs, /^-[Ll]/),
  };
}

function extract(engine: Engine, settings: Settings, wanted: Dependency): void {
  const keywords = lookUp(engine, settings, wanted.name);
  checkVersion(wanted, keywords.get('Version') ?? '', settings.options.EXACT);
  const set = (name: string, value: string | string[] = ''): void =>
    engine.variables.set(`CMAKE_PKG_CONFIG_${name}`, [value].flat().join(';'));
  for (const keyword of ['Name', 'Description', 'Version']) set(keyword.toUpperCase(), keywords.get(keyword));
  for (const keyword of ['Conflicts', 'Provides']) set(keyword.toUpperCase(), namesIn(keywords.get(keyword)));
  for (const [name, value] of Object.entries(flagVariables(settings, keywords, ''))) set(name, value);
  for (const [name, value] of Object.entries(flagVariables(settings, keywords, '.private')))
    set(`${name}_PRIVATE`, value);
}

function targetNameOf({ options }: Settings, name: string): string {
  const bound = options.BIND_PC_REQUIRES?.find((binding) => binding.startsWith(`${name}=`));
  return bound?.slice(name.length + 1) ?? `@foreign_pkgcfg::${options.PREFIX ? `${options.PREFIX}_` : ''}${name}`;
}

function declare(engine: Engine, settings: Settings, name: string, keywords: Keywords): void {
  const cflags = flagsIn(keywords.get('Cflags'), '-I', settings);
  const libs = flagsIn(keywords.get('Libs'), '-L', settings);
  const required = namesIn(keywords.get('Requires')).map((other) => targetNameOf(settings, other));
  const target = createTarget(engine, name, 'INTERFACE_LIBRARY', true);
  makeGlobal(target);
  const requirements = {
    INCLUDE_DIRECTORIES: having(cflags, '-I').map((flag) => flag.slice(2)),
    COMPILE_OPTIONS: lacking(cflags, /^-I/),
    LINK_DIRECTORIES: having(libs, '-L').map((flag) => flag.slice(2)),
    LINK_LIBRARIES: [...having(libs, '-l'), ...required],
    LINK_OPTIONS: lacking(libs, /^-[Ll]/),
  };
  for (const [property, values] of Object.entries(requirements))
    target.properties.append(`INTERFACE_${property}`, values.join(';'), engine.origin);
  target.properties.set('VERSION', keywords.get('Version'));
}

/** No target is made unless every package that is needed can be had. */
function populate(engine: Engine, settings: Settings, wanted: Dependency): void {
  const found = new Map<string, Keywords>();
  const visit = (dependency: Dependency, isExact: boolean): void => {
    const name = targetNameOf(settings, dependency.name);
    if (!name.startsWith('@')) return;
    const existing = engine.directory.findTarget(name)?.properties;
    const isNew = !existing && !found.has(name);
    if (isNew) found.set(name, lookUp(engine, settings, dependency.name));
    checkVersion(dependency, existing?.get('VERSION') ?? found.get(name)?.get('Version') ?? '', isExact);
    if (isNew) for (const other of dependenciesIn(found.get(name)!.get('Requires'))) visit(other, false);
  };
  const verdict = `PKGCONFIG_${wanted.name}_FOUND`;
  engine.variables.set(verdict, 'FALSE');
  visit(wanted, settings.options.EXACT);
  for (const [name, keywords] of found) declare(engine, settings, name, keywords);
  engine.variables.set(verdict, 'TRUE');
}

function importTarget(engine: Engine, settings: Settings, wanted: Dependency): void {
  populate(engine, settings, wanted);
  const name = `PkgConfig::${settings.options.NAME ?? wanted.name}`;
  if (engine.hasTarget(name)) return;
  const { properties } = createTarget(engine, name, 'INTERFACE_LIBRARY', true);
  properties.set('INTERFACE_LINK_LIBRARIES', targetNameOf(settings, wanted.name), engine.origin);
}

const actions = new Map([
  ['EXTRACT', extract],
  ['POPULATE', populate],
  ['IMPORT', importTarget],
]);

export function pkgConfig(engine: Engine, args: string[]): void {
  const usage = 'cmake_pkg_config(EXTRACT|POPULATE|IMPORT <package> [<version>] [<option>...])';
  expectArguments(args, usage, 2);
  const action = actions.get(args[0]!);
  const hasVersion = args.length > 2 && !signature.isKeyword(args[2]!);
  if (!action) throw new CommandError(`"${args[0]}" is not expected here. The form is\n  ${usage}`);
  const options = signature.parseStrictly(args, hasVersion ? 3 : 2);
  try {
    action(engine, new Settings(engine, options), { name: args[1]!, requirement: hasVersion ? args[2]! : '' });
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    if (options.REQUIRED) throw new FatalError(error.message);
    if (!options.QUIET) engine.warning(error.message);
  }
}
