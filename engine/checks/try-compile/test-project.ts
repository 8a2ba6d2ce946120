// The small project that a source check builds, as plain data: equal descriptions give equal compiler commands.
import { upperCase } from '../../host/bytes.ts';
import { extensionOf } from '../../host/paths.ts';
import { CommandError } from '../../language/errors.ts';
import { splitList, unique } from '../../language/lists.ts';
import type { Engine } from '../../model/engine.ts';
import { importsFor } from './imported-targets.ts';
import { inheritedSetup, standardProperties, type Setup } from './inherited-settings.ts';

/** A command's name and its arguments. */
export type Call = readonly [name: string, ...args: string[]];

/** Modules expect this form of name in a check's output. */
export const TEST_TARGET = 'cmTC_00000';

export interface SourceCheck {
  /** Absolute paths. */
  readonly sources: readonly string[];
  /** The values of CMAKE_FLAGS. */
  readonly definitions: Readonly<Record<string, string>>;
  readonly compileDefinitions: readonly string[];
  readonly linkOptions: readonly string[];
  readonly linkLibraries: readonly string[] | undefined;
  /** LINKER_LANGUAGE, and the likes of C_STANDARD. */
  readonly properties: Readonly<Record<string, string>>;
  readonly isStaticLibrary: boolean;
}

export interface TestProject {
  /** What leads up to project(). Most checks of a build tree have the same. */
  readonly setup: Setup;
  /** Set after project(). */
  readonly variables: Readonly<Record<string, string>>;
  readonly calls: readonly Call[];
  /** For the configure log: the variables that the calling project passed on. */
  readonly inherited: Readonly<Record<string, string>>;
}

function languageOf({ variables, project }: Engine, source: string): string[] {
  const extension = extensionOf(source).slice(1);
  const enabled = [...project.languages];
  const lists = (language: string, kind: string): boolean =>
    variables.list(`CMAKE_${language}_${kind}_EXTENSIONS`).includes(extension);
  const language = enabled.findLast((candidate) => lists(candidate, 'SOURCE_FILE'));
  if (language) return [language];
  if (enabled.some((candidate) => lists(candidate, 'IGNORE'))) return [];
  throw new CommandError(
    `None of the enabled languages (${enabled.join(', ')}) compiles\n  ${source}\n` +
      'Enable its language first, with project() or enable_language().',
  );
}

/** The flags of the calling directory replace the toolchain's defaults. */
function callersFlags(engine: Engine, languages: readonly string[]): Record<string, string> {
  const { variables, policies } = engine;
  const config = upperCase(variables.text('CMAKE_TRY_COMPILE_CONFIGURATION')) || 'DEBUG';
  const isAsked = variables.isOn('CMAKE_POLICY_WARNING_CMP0066');
  const perConfig = isAsked
    ? engine.policyIsNew('CMP0066', "The check ignores the project's flags for its configuration.")
    : policies.isNew('CMP0066');
  const suffixes = ['FLAGS', ...(perConfig ? [`FLAGS_${config}`] : [])];
  if (policies.isNew('CMP0210')) suffixes.push('LINK_FLAGS', `LINK_FLAGS_${config}`);
  const names = languages.flatMap((language) => suffixes.map((suffix) => `CMAKE_${language}_${suffix}`));
  return Object.fromEntries([...names, 'CMAKE_EXE_LINKER_FLAGS'].map((name) => [name, variables.text(name)]));
}

function targetCalls(check: SourceCheck, properties: Record<string, string>, libraries: readonly string[]): Call[] {
  const { sources, linkOptions, isStaticLibrary } = check;
  const property = (name: string, ...values: string[]): Call => [
    'set_property',
    'TARGET',
    TEST_TARGET,
    'PROPERTY',
    name,
    ...values,
  ];
  const calls: Call[] = [
    isStaticLibrary ? ['add_library', TEST_TARGET, 'STATIC', ...sources] : ['add_executable', TEST_TARGET, ...sources],
    ...Object.entries(properties).map(([name, value]) => property(name, value)),
  ];
  if (linkOptions.length > 0)
    calls.push(property(isStaticLibrary ? 'STATIC_LIBRARY_OPTIONS' : 'LINK_OPTIONS', ...linkOptions));
  if (libraries.length > 0) calls.push(['target_link_libraries', TEST_TARGET, ...libraries]);
  return calls;
}

export function describeTestProject(engine: Engine, check: SourceCheck): TestProject {
  const { COMPILE_DEFINITIONS, EXE_LINKER_FLAGS, INCLUDE_DIRECTORIES, LINK_DIRECTORIES, LINK_LIBRARIES, ...others } =
    check.definitions;
  const linker = check.properties.LINKER_LANGUAGE;
  const languages = unique(check.sources.flatMap((source) => languageOf(engine, source))).sort();
  if (linker && !languages.includes(linker)) {
    throw new CommandError(`LINKER_LANGUAGE is ${linker}, but none of the sources is in that language.`);
  }
  const { setup, inherited } = inheritedSetup(engine, others, languages);
  const flags = callersFlags(engine, languages);
  const variables = { ...flags };
  for (const language of languages) variables[`CMAKE_${language}_FLAGS`] += ` ${COMPILE_DEFINITIONS ?? ''}`;
  variables.CMAKE_EXE_LINKER_FLAGS += ` ${EXE_LINKER_FLAGS ?? ''}`;

  const directoryCalls: Call[] = [
    ['include_directories', ...splitList(INCLUDE_DIRECTORIES)],
    ['link_directories', ...splitList(LINK_DIRECTORIES)],
    ['add_definitions', ...check.compileDefinitions.flatMap(splitList)],
  ];
  const properties = { ...standardProperties(engine, languages, check.properties), ...check.properties };
  const calls = [
    ...directoryCalls.filter((call) => call.length > 1),
    ...importsFor(engine, check.linkLibraries ?? []),
    ...targetCalls(check, properties, check.linkLibraries?.filter(Boolean) ?? splitList(LINK_LIBRARIES)),
  ];
  return { setup, variables, calls, inherited: { ...inherited, ...flags } };
}
