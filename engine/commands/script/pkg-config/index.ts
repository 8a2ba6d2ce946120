// cmake_pkg_config().
import { CommandError, FatalError } from '../../../language/errors.ts';
import { Signature } from '../../../language/signature.ts';
import { createTarget, makeGlobal } from '../../../model/create-target.ts';
import type { Command, Engine } from '../../../model/engine.ts';
import { dispatcher, form } from '../subcommands.ts';
import { parseRequirements, satisfies, type Requirement } from './package-file.ts';
import { keywords, PackageSearch, type Options } from './search.ts';

type Package = ReadonlyMap<string, string>;

const signature = new Signature(keywords);

function having(flags: readonly string[], prefix: string): string[] {
  return flags.filter((flag) => flag.startsWith(prefix));
}

function lacking(flags: readonly string[], ...prefixes: string[]): string[] {
  return flags.filter((flag) => !prefixes.some((prefix) => flag.startsWith(prefix)));
}

function checkVersion(found: Package, { name, version }: Requirement, isExact: boolean): Package {
  const actual = found.get('Version') ?? '';
  if (satisfies(actual, version, isExact)) return found;
  throw new CommandError(`The package "${name}" has version ${actual}, but "${version}" is asked for.`);
}

function extract(engine: Engine, wanted: Requirement, options: Options): void {
  const search = new PackageSearch(engine, options);
  const found = checkVersion(search.load(wanted.name), wanted, options.EXACT);
  const set = (name: string, value: string | readonly string[] = ''): void =>
    engine.variables.set(`CMAKE_PKG_CONFIG_${name}`, typeof value === 'string' ? value : value.join(';'));
  const namesIn = (keyword: string): string[] => parseRequirements(found.get(keyword)).map(({ name }) => name);
  for (const keyword of ['Name', 'Description', 'Version']) set(keyword.toUpperCase(), found.get(keyword));
  for (const keyword of ['Provides', 'Conflicts']) set(keyword.toUpperCase(), namesIn(keyword));
  for (const [ending, suffix] of [
    ['', ''],
    ['.private', '_PRIVATE'],
  ]) {
    const compile = search.flags(found.get(`Cflags${ending}`), '-I', true);
    const link = search.flags(found.get(`Libs${ending}`), '-L', true);
    set(`REQUIRES${suffix}`, namesIn(`Requires${ending}`));
    set(`CFLAGS${suffix}`, compile.join(' '));
    set(`INCLUDES${suffix}`, having(compile, '-I'));
    set(`COMPILE_OPTIONS${suffix}`, lacking(compile, '-I'));
    set(`LIBS${suffix}`, link.join(' '));
    set(`LIBDIRS${suffix}`, having(link, '-L'));
    set(`LIBNAMES${suffix}`, having(link, '-l'));
    set(`LINK_OPTIONS${suffix}`, lacking(link, '-L', '-l'));
  }
}

function hiddenName(name: string, { PREFIX }: Options): string {
  return `@foreign_pkgcfg::${PREFIX ? `${PREFIX}_` : ''}${name}`;
}

/** The package and all that it requires, without those that have a target already. */
function resolve(
  engine: Engine,
  search: PackageSearch,
  wanted: Requirement,
  options: Options,
  bound: ReadonlyMap<string, string>,
): Map<string, Package> {
  const packages = new Map<string, Package>();
  const pending = [wanted];
  for (const next of pending) {
    const isExact = next === wanted && options.EXACT;
    const existing = engine.project.targets.get(hiddenName(next.name, options));
    const known = existing ? new Map([['Version', existing.properties.get('VERSION') ?? '']]) : packages.get(next.name);
    const found = checkVersion(known ?? search.load(next.name), next, isExact);
    if (known) continue;
    packages.set(next.name, found);
    pending.push(...parseRequirements(found.get('Requires')).filter(({ name }) => !bound.has(name)));
  }
  return packages;
}

function populate(engine: Engine, wanted: Requirement, options: Options): void {
  if (engine.mode === 'script') throw new CommandError('A script has no targets, so it can only EXTRACT.');
  engine.variables.set(`PKGCONFIG_${wanted.name}_FOUND`, 'FALSE');
  const search = new PackageSearch(engine, options);
  const bound = new Map(options.BIND_PC_REQUIRES?.map((pair) => pair.split(/=(.*)/s, 2) as [string, string]));
  for (const [name, found] of resolve(engine, search, wanted, options, bound)) {
    const target = createTarget(engine, hiddenName(name, options), 'INTERFACE_LIBRARY', true);
    makeGlobal(target);
    const compile = search.flags(found.get('Cflags'), '-I', false);
    const link = search.flags(found.get('Libs'), '-L', false);
    const required = parseRequirements(found.get('Requires')).map(
      (other) => bound.get(other.name) ?? hiddenName(other.name, options),
    );
    const properties = {
      VERSION: [found.get('Version') ?? ''],
      INTERFACE_INCLUDE_DIRECTORIES: having(compile, '-I').map((flag) => flag.slice(2)),
      INTERFACE_COMPILE_OPTIONS: lacking(compile, '-I'),
      INTERFACE_LINK_DIRECTORIES: having(link, '-L').map((flag) => flag.slice(2)),
      INTERFACE_LINK_OPTIONS: lacking(link, '-L', '-l'),
      INTERFACE_LINK_LIBRARIES: [...having(link, '-l'), ...required],
    };
    for (const [property, values] of Object.entries(properties))
      target.properties.append(property, values.join(';'), engine.origin);
  }
  engine.variables.set(`PKGCONFIG_${wanted.name}_FOUND`, 'TRUE');
}

function importPackage(engine: Engine, wanted: Requirement, options: Options): void {
  populate(engine, wanted, options);
  const name = `PkgConfig::${options.NAME ?? wanted.name}`;
  if (engine.hasTarget(name)) return;
  createTarget(engine, name, 'INTERFACE_LIBRARY', true).properties.set(
    'INTERFACE_LINK_LIBRARIES',
    hiddenName(wanted.name, options),
    engine.origin,
  );
}

/** A package that is missing or unfit is an error only when it is REQUIRED. */
function subcommand(name: string, run: (engine: Engine, wanted: Requirement, options: Options) => void): Command {
  return form(`cmake_pkg_config(${name} <package> [<version>] [<option>...])`, (engine, args) => {
    const options = signature.parse(args, 2);
    const [version = '', unexpected] = options.unparsed;
    if (unexpected !== undefined) throw new CommandError(`"${unexpected}" is not expected here.`);
    if (options.withoutValue.length > 0) throw new CommandError(`${options.withoutValue[0]} needs a value after it.`);
    try {
      run(engine, { name: args[1]!, version }, options);
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      if (options.REQUIRED) throw new FatalError(error.message);
      if (!options.QUIET) engine.warning(error.message);
    }
  });
}

export const pkgConfig = dispatcher('cmake_pkg_config', {
  EXTRACT: subcommand('EXTRACT', extract),
  POPULATE: subcommand('POPULATE', populate),
  IMPORT: subcommand('IMPORT', importPackage),
});
