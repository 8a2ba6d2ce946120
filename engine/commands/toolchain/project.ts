// project() and enable_language().
import { CommandError, FatalError } from '../../language/errors.ts';
import { unique } from '../../language/lists.ts';
import { expectArguments, Signature, type ParsedArguments } from '../../language/signature.ts';
import { compareVersions } from '../../language/versions.ts';
import type { Engine } from '../../model/engine.ts';
import { enableLanguages, LanguageProgress } from '../../toolchain/languages/enable.ts';
import { runInjectedCode } from '../../toolchain/languages/modules.ts';
import { DependencyProvider } from '../script/dependency-provider.ts';

const keywords = {
  VERSION: 'value',
  COMPAT_VERSION: 'value',
  SPDX_LICENSE: 'value',
  DESCRIPTION: 'value',
  HOMEPAGE_URL: 'value',
  LANGUAGES: 'optional-list',
} as const;
const signature = new Signature(keywords);
type Options = ParsedArguments<typeof keywords>;

const descriptiveKeywords = ['COMPAT_VERSION', 'SPDX_LICENSE', 'DESCRIPTION', 'HOMEPAGE_URL'] as const;
const versionSuffixes = ['VERSION', 'VERSION_MAJOR', 'VERSION_MINOR', 'VERSION_PATCH', 'VERSION_TWEAK'];
const versionPattern = /^(?:\d+(?:\.\d+){0,3})?$/;

function checkVersions({ VERSION, COMPAT_VERSION }: Options): void {
  for (const version of [VERSION, COMPAT_VERSION]) {
    if (versionPattern.test(version ?? '')) continue;
    throw new FatalError(`"${version}" is not a version. Write one to four numbers with dots between, like 1.2.3.`);
  }
  if (COMPAT_VERSION === undefined) return;
  if (VERSION === undefined) throw new FatalError('COMPAT_VERSION needs a VERSION as well.');
  if (compareVersions(COMPAT_VERSION, VERSION) > 0) throw new FatalError('COMPAT_VERSION must not be above VERSION.');
}

function parseOptions(engine: Engine, args: readonly string[]): Options {
  const options = signature.parse(args, 1);
  const { seen, unparsed } = options;
  const repeated = seen.find((keyword, index) => seen.indexOf(keyword) !== index);
  if (repeated) throw new FatalError(`${repeated} is given more than once.`);
  for (const keyword of options.withoutValue) engine.warning(`${keyword} has no value after it, so it is ignored.`);
  if (unparsed.length > 0 && seen.length > 0) {
    const advice = `Put the languages (${unparsed.join(', ')}) after the keyword LANGUAGES.`;
    if (options.LANGUAGES) engine.warning(advice);
    else if (seen.length > options.withoutValue.length) throw new FatalError(advice);
  }
  checkVersions(options);
  return options;
}

function defineDirectories(engine: Engine, name: string): void {
  const { variables, directory } = engine;
  const values = {
    BINARY_DIR: directory.binaryDirectory,
    SOURCE_DIR: directory.sourceDirectory,
    IS_TOP_LEVEL: directory.parent ? 'OFF' : 'ON',
  };
  for (const [suffix, value] of Object.entries(values)) {
    const variable = `${name}_${suffix}`;
    const wasNormal = variables.getNormal(variable) !== undefined;
    engine.defineCacheEntry(variable, value, 'STATIC', 'Set by project().', true);
    if (wasNormal || engine.policies.isNew('CMP0180')) variables.set(variable, value);
    variables.set(`PROJECT_${suffix}`, value);
  }
}

/** CMAKE_PROJECT_* describe the last project() of the top directory. */
function defineForTopProject(engine: Engine, suffix: string, value: string): void {
  const variable = `CMAKE_PROJECT_${suffix}`;
  if (engine.directory.parent && engine.variables.get(variable) !== undefined) return;
  engine.variables.set(variable, undefined);
  engine.defineCacheEntry(variable, value, 'STATIC', 'Set by project().', true);
}

function describe(engine: Engine, name: string, suffix: string, value: string): void {
  engine.variables.set(`PROJECT_${suffix}`, value);
  engine.variables.set(`${name}_${suffix}`, value);
  defineForTopProject(engine, suffix, value);
}

function defineVersion(engine: Engine, name: string, version: string): void {
  const written = version === '' ? [] : version.split('.');
  const parts = engine.policies.isNew('CMP0096') ? written : written.map((part) => `${BigInt(part) % 2n ** 32n}`);
  const values = [parts.join('.'), ...parts];
  versionSuffixes.forEach((suffix, index) => describe(engine, name, suffix, values[index] ?? ''));
}

/** A project without a version must not show that of an earlier one. */
function clearVersion({ variables, directory }: Engine, name: string): void {
  for (const prefix of directory.parent ? ['PROJECT', name] : ['PROJECT', name, 'CMAKE_PROJECT']) {
    for (const variable of versionSuffixes.map((suffix) => `${prefix}_${suffix}`)) {
      if (variables.get(variable)) variables.set(variable, '');
    }
  }
}

function languagesOf({ LANGUAGES, unparsed }: Options): string[] {
  const named = [...unparsed, ...(LANGUAGES ?? [])];
  if (named.length > 0) return named;
  return LANGUAGES ? ['NONE'] : ['C', 'CXX'];
}

function enable(engine: Engine, languages: readonly string[]): void {
  const repeated = unique(languages.filter((language, index) => languages.indexOf(language) !== index));
  if (repeated.length > 0)
    engine.warning(`Name each language once; these are repeated: ${repeated.join(', ')}`, 'author');
  enableLanguages(engine, languages, () => {
    const provider = engine.state(DependencyProvider);
    provider.isAccepting = true;
    runInjectedCode(engine, 'CMAKE_PROJECT_TOP_LEVEL_INCLUDES');
    provider.isAccepting = false;
  });
}

export function project(engine: Engine, args: string[]): void {
  expectArguments(args, 'project(<name> [VERSION <version>] [LANGUAGES <language>...])', 1);
  const name = args[0]!;
  if (signature.isKeyword(name)) {
    engine.warning(`The project is named "${name}", which is a keyword. Its name goes first.`, 'author');
  }
  if (!engine.directory.parent && engine.variables.get('CMAKE_MINIMUM_REQUIRED_VERSION') === undefined) {
    engine.warning('Call cmake_minimum_required() before project(), because policies affect it.', 'author');
  }
  engine.state(LanguageProgress).hasProject = true;
  runInjectedCode(engine, 'CMAKE_PROJECT_INCLUDE_BEFORE');
  runInjectedCode(engine, `CMAKE_PROJECT_${name}_INCLUDE_BEFORE`);
  defineDirectories(engine, name);
  engine.variables.set('PROJECT_NAME', name);
  defineForTopProject(engine, 'NAME', name);

  const options = parseOptions(engine, args);
  if (options.VERSION === undefined) clearVersion(engine, name);
  else defineVersion(engine, name, options.VERSION);
  for (const keyword of descriptiveKeywords) describe(engine, name, keyword, options[keyword] ?? '');
  enable(engine, languagesOf(options));
  runInjectedCode(engine, 'CMAKE_PROJECT_INCLUDE');
  runInjectedCode(engine, `CMAKE_PROJECT_${name}_INCLUDE`);
}

export function enableLanguage(engine: Engine, args: string[]): void {
  const languages = args.filter((word) => word !== 'OPTIONAL');
  expectArguments(languages, 'enable_language(<language>... [OPTIONAL])', 1);
  if (!engine.state(LanguageProgress).hasProject) {
    const advice = 'Call project() before enable_language().';
    if (engine.policyIsNew('CMP0165', advice)) throw new CommandError(advice);
  }
  enable(engine, languages);
}
