// The target properties that start from a variable: FOO from CMAKE_FOO, unless noted.
import type { TargetType } from './target.ts';

export interface PropertyDefault {
  readonly property: string;
  /** The first that is set wins. */
  readonly variables: readonly string[];
  readonly fallback: string | undefined;
}

const words = (text: string): string[] => text.trim().split(/\s+/);
const perLanguage = (languages: string, endings: string): string[] =>
  words(languages).flatMap((language) => words(endings).map((ending) => `${language}_${ending}`));

const outputDirectories = words('ARCHIVE LIBRARY RUNTIME PDB COMPILE_PDB').map((kind) => `${kind}_OUTPUT_DIRECTORY`);

const whenCompiled = [
  ...outputDirectories,
  ...perLanguage('C CXX CUDA HIP OBJC OBJCXX', 'STANDARD STANDARD_REQUIRED EXTENSIONS'),
  ...perLanguage('C CXX CUDA HIP OBJC OBJCXX Fortran', 'COMPILER_LAUNCHER LINKER_LAUNCHER VISIBILITY_PRESET'),
  ...perLanguage('C CXX OBJC OBJCXX', 'CLANG_TIDY CLANG_TIDY_EXPORT_FIXES_DIR'),
  ...perLanguage('C CXX', 'CPPLINT CPPCHECK ICSTAT INCLUDE_WHAT_YOU_USE PVS_STUDIO'),
  ...perLanguage('CUDA', 'SEPARABLE_COMPILATION ARCHITECTURES RESOLVE_DEVICE_SYMBOLS RUNTIME_LIBRARY'),
  ...perLanguage('HIP', 'ARCHITECTURES RUNTIME_LIBRARY'),
  ...perLanguage('Fortran', 'FORMAT MODULE_DIRECTORY PREPROCESS'),
  ...perLanguage('ISPC', 'COMPILER_LAUNCHER HEADER_DIRECTORY HEADER_SUFFIX INSTRUCTION_SETS'),
  ...perLanguage('Swift', 'LANGUAGE_VERSION MODULE_DIRECTORY COMPILATION_MODE'),
  ...perLanguage(
    'ANDROID',
    `API API_MIN ARCH ASSETS_DIRECTORIES JAVA_SOURCE_DIR STL_TYPE JAR_DIRECTORIES JAR_DEPENDENCIES
    NATIVE_LIB_DIRECTORIES NATIVE_LIB_DEPENDENCIES PROGUARD PROGUARD_CONFIG_PATH SECURE_PROPS_PATH
    ANT_ADDITIONAL_OPTIONS PROCESS_MAX SKIP_ANT_STEP`,
  ),
  ...words(`
    AUTOMOC AUTOMOC_COMPILER_PREDEFINES AUTOMOC_MACRO_NAMES AUTOMOC_MOC_OPTIONS AUTOMOC_PATH_PREFIX AUTOMOC_EXECUTABLE
    AUTOMOC_DEPEND_FILTERS AUTOMOC_INCLUDE_DIRECTORIES AUTOUIC AUTOUIC_OPTIONS AUTOUIC_SEARCH_PATHS AUTOUIC_EXECUTABLE
    AUTORCC AUTORCC_OPTIONS AUTORCC_EXECUTABLE AUTOGEN_ORIGIN_DEPENDS AUTOGEN_PARALLEL AUTOGEN_USE_SYSTEM_INCLUDE
    AUTOGEN_COMMAND_LINE_LENGTH_MAX AUTOGEN_BETTER_GRAPH_MULTI_CONFIG
    COMPILE_WARNING_AS_ERROR INTERPROCEDURAL_OPTIMIZATION NO_SYSTEM_FROM_IMPORTED VISIBILITY_INLINES_HIDDEN
    POSITION_INDEPENDENT_CODE DISABLE_PRECOMPILE_HEADERS PCH_WARN_INVALID PCH_INSTANTIATE_TEMPLATES SKIP_LINTING
    CXX_SCAN_FOR_MODULES CXX_MODULE_STD EXPORT_COMPILE_COMMANDS EXPORT_BUILD_DATABASE OPTIMIZE_DEPENDENCIES
    UNITY_BUILD UNITY_BUILD_UNIQUE_ID UNITY_BUILD_BATCH_SIZE UNITY_BUILD_MODE UNITY_BUILD_RELOCATABLE
    JOB_POOL_COMPILE JOB_POOL_LINK JOB_POOL_PRECOMPILE_HEADER
    LINKER_TYPE LINK_SEARCH_START_STATIC LINK_SEARCH_END_STATIC LINK_WHAT_YOU_USE LINK_DEPENDS_NO_SHARED
    LINK_WARNING_AS_ERROR LINK_LIBRARIES_STRATEGY LINK_INTERFACE_LIBRARIES
    BUILD_RPATH BUILD_RPATH_USE_ORIGIN SKIP_BUILD_RPATH BUILD_WITH_INSTALL_RPATH BUILD_WITH_INSTALL_NAME_DIR
    INSTALL_RPATH INSTALL_RPATH_USE_LINK_PATH INSTALL_REMOVE_ENVIRONMENT_RPATH INSTALL_NAME_DIR
    INSTALL_OBJECT_NAME_STRATEGY INSTALL_OBJECT_ONLY_USE_DESTINATION
    OSX_ARCHITECTURES MACOSX_RPATH MACOSX_BUNDLE FRAMEWORK FRAMEWORK_MULTI_CONFIG_POSTFIX IOS_INSTALL_COMBINED
    WIN32_EXECUTABLE GNUtoMS MSVC_DEBUG_INFORMATION_FORMAT MSVC_RUNTIME_LIBRARY MSVC_RUNTIME_CHECKS
    WATCOM_RUNTIME_LIBRARY VS_JUST_MY_CODE_DEBUGGING VS_NO_COMPILE_BATCHING VS_WINDOWS_TARGET_PLATFORM_MIN_VERSION`),
];

const ofExecutables = words(`
  ANDROID_GUI CROSSCOMPILING_EMULATOR TEST_LAUNCHER DEBUGGER_WORKING_DIRECTORY
  VS_DEBUGGER_COMMAND VS_DEBUGGER_COMMAND_ARGUMENTS VS_DEBUGGER_ENVIRONMENT VS_DEBUGGER_WORKING_DIRECTORY`);

const fallbacks: Readonly<Record<string, string>> = {
  PCH_WARN_INVALID: 'ON',
  PCH_INSTANTIATE_TEMPLATES: 'ON',
  ISPC_HEADER_SUFFIX: '_ispc.h',
  SKIP_BUILD_RPATH: 'OFF',
  BUILD_WITH_INSTALL_RPATH: 'OFF',
  INSTALL_RPATH: '',
  INSTALL_RPATH_USE_LINK_PATH: 'OFF',
  UNITY_BUILD_BATCH_SIZE: '8',
  UNITY_BUILD_MODE: 'BATCH',
};

function propertiesFor(type: TargetType, isImported: boolean, configs: readonly string[]): string[] {
  const perConfig = (names: readonly string[]): string[] =>
    configs.flatMap((config) => names.map((name) => `${name}_${config}`));
  const [isExecutable, isShared] = [type === 'EXECUTABLE', type === 'SHARED_LIBRARY'];
  const hasNoFiles = type === 'UTILITY' || type === 'INTERFACE_LIBRARY';
  const hasArtifact = !hasNoFiles && type !== 'OBJECT_LIBRARY';
  const groups: readonly (readonly [boolean, readonly string[]])[] = [
    [true, words('FOLDER VERIFY_INTERFACE_HEADER_SETS VERIFY_PRIVATE_HEADER_SETS')],
    [!isImported, words('DOTNET_SDK VS_USE_DEBUG_LIBRARIES EXPORT_FIND_PACKAGE_NAME')],
    [!isImported && !hasNoFiles, whenCompiled],
    [!isImported && type !== 'UTILITY', ['LINK_LIBRARIES_ONLY_TARGETS']],
    [type !== 'UTILITY', perConfig(['MAP_IMPORTED_CONFIG'])],
    [type !== 'INTERFACE_LIBRARY', words('DOTNET_TARGET_FRAMEWORK DOTNET_TARGET_FRAMEWORK_VERSION')],
    [hasArtifact, perConfig([...outputDirectories, 'INTERPROCEDURAL_OPTIMIZATION'])],
    [!hasNoFiles && !isExecutable, configs.map((config) => `${config}_POSTFIX`)],
    [hasArtifact && type !== 'MODULE_LIBRARY', perConfig(['FRAMEWORK_MULTI_CONFIG_POSTFIX'])],
    [isExecutable, ofExecutables],
    [isShared, ['DLL_NAME_WITH_SOVERSION']],
    [isShared && !isImported, ['AIX_SHARED_LIBRARY_ARCHIVE']],
    [isExecutable || isShared, words('ENABLE_EXPORTS WINDOWS_EXPORT_ALL_SYMBOLS AIX_EXPORT_ALL_SYMBOLS')],
  ];
  return groups.flatMap(([applies, names]) => (applies ? names : []));
}

/** `configs` are in upper case. */
export function propertyDefaults(type: TargetType, isImported: boolean, configs: readonly string[]): PropertyDefault[] {
  const exportVariables = [`CMAKE_${type}_ENABLE_EXPORTS`, ...(type === 'EXECUTABLE' ? ['CMAKE_ENABLE_EXPORTS'] : [])];
  return propertiesFor(type, isImported, configs).map((property) => ({
    property,
    variables: property === 'ENABLE_EXPORTS' ? exportVariables : [`CMAKE_${property}`],
    fallback: fallbacks[property],
  }));
}
