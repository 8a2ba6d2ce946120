// What a test project takes over from the project that calls try_compile().
import type { PolicyId } from '../../language/policies.ts';
import type { Engine } from '../../model/engine.ts';

/** The state of a test project before its first command. */
export interface Setup {
  readonly languages: readonly string[];
  /** Cache entries, as if from the command line. */
  readonly definitions: Readonly<Record<string, string>>;
  readonly oldPolicies: readonly PolicyId[];
}

const compilerSettings = [
  'COMPILER_EXTERNAL_TOOLCHAIN',
  'COMPILER_TARGET',
  'LINK_NO_PIE_SUPPORTED',
  'LINK_PIE_SUPPORTED',
];
// prettier-ignore
const platformVariables = [
  ...['C', 'CXX', 'CUDA', 'HIP', 'Fortran', 'OBJC', 'OBJCXX'].flatMap((language) =>
    compilerSettings.map((setting) => `${language}_${setting}`)),
  'CUDA_ARCHITECTURES', 'CUDA_RUNTIME_LIBRARY', 'CXX_SCAN_FOR_MODULES', 'CXX_STDLIB_MODULES_JSON', 'ENABLE_EXPORTS',
  'EXECUTABLE_ENABLE_EXPORTS', 'SHARED_LIBRARY_ENABLE_EXPORTS', 'HIP_ARCHITECTURES', 'HIP_PLATFORM',
  'HIP_RUNTIME_LIBRARY', 'ISPC_HEADER_SUFFIX', 'ISPC_INSTRUCTION_SETS', 'LINKER_TYPE', 'LINK_SEARCH_END_STATIC',
  'LINK_SEARCH_START_STATIC', 'MSVC_DEBUG_INFORMATION_FORMAT', 'MSVC_RUNTIME_CHECKS', 'MSVC_RUNTIME_LIBRARY',
  'OSX_ARCHITECTURES', 'OSX_DEPLOYMENT_TARGET', 'OSX_SYSROOT', 'APPLE_ARCH_SYSROOTS', 'POSITION_INDEPENDENT_CODE',
  'SYSROOT', 'SYSROOT_COMPILE', 'SYSROOT_LINK', 'VS_USE_DEBUG_LIBRARIES', 'WARN_DEPRECATED', 'WATCOM_RUNTIME_LIBRARY',
].map((name) => `CMAKE_${name}`);

// prettier-ignore
const honouredPolicies: readonly PolicyId[] = [
  'CMP0083', 'CMP0104', 'CMP0123', 'CMP0126', 'CMP0128', 'CMP0155', 'CMP0157', 'CMP0181', 'CMP0197', 'CMP0210',
];

/** These took effect with the first language, and a variable tells ever since whether they were NEW. */
const settledPolicies: readonly (readonly [PolicyId, string])[] = [
  ['CMP0091', 'CMAKE_MSVC_RUNTIME_LIBRARY_DEFAULT'],
  ['CMP0136', 'CMAKE_WATCOM_RUNTIME_LIBRARY_DEFAULT'],
  ['CMP0141', 'CMAKE_MSVC_DEBUG_INFORMATION_FORMAT_DEFAULT'],
  ['CMP0184', 'CMAKE_MSVC_RUNTIME_CHECKS_DEFAULT'],
];

function valuesOf({ variables }: Engine, names: readonly string[]): Record<string, string> {
  const values: Record<string, string> = {};
  for (const name of names) {
    const value = variables.get(name);
    if (value !== undefined) values[name] = value;
  }
  return values;
}

export function platformSettings(engine: Engine): Record<string, string> {
  const { variables, project } = engine;
  if (variables.isOn('CMAKE_TRY_COMPILE_NO_PLATFORM_VARIABLES')) return {};
  const chosen = variables
    .list('CMAKE_LINKER_TYPE')
    .flatMap((type) => [...project.languages].map((language) => `CMAKE_${language}_USING_LINKER_${type}`));
  const linkerSettings = [...chosen, ...variables.names().filter((name) => name.includes('_USING_LINKER_'))];
  const named = variables.list('CMAKE_TRY_COMPILE_PLATFORM_VARIABLES');
  const settings = valuesOf(engine, [...platformVariables, ...linkerSettings, ...named]);
  const architectures = variables.get('CMAKE_TRY_COMPILE_OSX_ARCHITECTURES');
  return architectures === undefined ? settings : { ...settings, CMAKE_OSX_ARCHITECTURES: architectures };
}

/** The configuration to build, which CMAKE_FLAGS may still change. */
export function configurationSetting({ variables, project }: Engine): Record<string, string> {
  const config = variables.get('CMAKE_TRY_COMPILE_CONFIGURATION');
  if (project.generator!.isMultiConfig) return { CMAKE_CONFIGURATION_TYPES: config || 'Debug' };
  // Left unset, it gets the platform's default, which for MSVC is Debug.
  return config === undefined ? {} : { CMAKE_BUILD_TYPE: config };
}

export function inheritedSetup(
  engine: Engine,
  given: Readonly<Record<string, string>>,
  languages: readonly string[],
): { setup: Setup; inherited: Record<string, string> } {
  const overrides = ['', ...languages.map((language) => `_${language}`)].map(
    (suffix) => `CMAKE_USER_MAKE_RULES_OVERRIDE${suffix}`,
  );
  const inherited = { ...valuesOf(engine, ['CMAKE_MODULE_PATH', ...overrides]), ...platformSettings(engine) };
  const oldPolicies = [
    ...honouredPolicies.filter((id) => !engine.policies.isNew(id)),
    ...settledPolicies.filter(([, variable]) => engine.variables.get(variable) === undefined).map(([id]) => id),
  ];
  const definitions = { ...configurationSetting(engine), ...given, ...inherited };
  return { setup: { languages, definitions, oldPolicies }, inherited };
}

export const standardLanguages = ['C', 'CXX', 'OBJC', 'OBJCXX', 'CUDA', 'HIP'];
export const standardSuffixes = ['STANDARD', 'STANDARD_REQUIRED', 'EXTENSIONS'];

/** The language standard of the calling directory, as target properties. */
export function standardProperties(
  engine: Engine,
  languages: readonly string[],
  given: Readonly<Record<string, string>>,
): Record<string, string> {
  const { variables } = engine;
  const settings = languages
    .flatMap((language) => standardSuffixes.map((suffix) => `${language}_${suffix}`))
    .map((property) => [property, variables.text(`CMAKE_${property}`)] as const)
    .filter(([, value]) => value !== '');
  if (settings.length === 0) return {};
  const isExplicit = Object.keys(given).some((property) => property !== 'LINKER_LANGUAGE');
  const isAsked = !isExplicit && variables.isOn('CMAKE_POLICY_WARNING_CMP0067');
  const detail = `The check ignores ${settings.map(([property]) => `CMAKE_${property}`).join(', ')}.`;
  const isHonoured = isAsked ? engine.policyIsNew('CMP0067', detail) : isExplicit || engine.policies.isNew('CMP0067');
  return isHonoured ? Object.fromEntries(settings) : {};
}
