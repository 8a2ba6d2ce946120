// The build settings that the generator may write, as the .xcspec files of Apple's swift-build define them.
const yesOrNo = /^(?:YES|NO)$/;
const version = /^(?:\d+(?:\.\d+){0,2})?$/;
const path = /^(?:\/.*)?$/;
const text = /^/;
/** The only kind whose value may be written as a list. */
const list = /^/;

export const appleSettings: Record<string, RegExp> = {
  ALWAYS_SEARCH_USER_PATHS: yesOrNo,
  ARCHS: list,
  CONFIGURATION_BUILD_DIR: path,
  DYLIB_COMPATIBILITY_VERSION: version,
  DYLIB_CURRENT_VERSION: version,
  EXCLUDED_SOURCE_FILE_NAMES: list,
  EXECUTABLE_PREFIX: text,
  EXECUTABLE_SUFFIX: text,
  FRAMEWORK_SEARCH_PATHS: list,
  FRAMEWORK_VERSION: text,
  GCC_GENERATE_DEBUGGING_SYMBOLS: yesOrNo,
  GCC_INLINES_ARE_PRIVATE_EXTERN: yesOrNo,
  GCC_OPTIMIZATION_LEVEL: /^(?:[0-3sz]|fast)$/,
  GCC_PFE_FILE_C_DIALECTS: list,
  GCC_PRECOMPILE_PREFIX_HEADER: yesOrNo,
  GCC_PREFIX_HEADER: path,
  GCC_PREPROCESSOR_DEFINITIONS: list,
  GCC_SYMBOLS_PRIVATE_EXTERN: yesOrNo,
  GCC_VERSION: text,
  HEADER_SEARCH_PATHS: list,
  INFOPLIST_FILE: path,
  INSTALL_PATH: path,
  IPHONEOS_DEPLOYMENT_TARGET: version,
  LD_DYLIB_INSTALL_NAME: text,
  LIBRARY_SEARCH_PATHS: list,
  MACH_O_TYPE: /^(?:mh_execute|mh_dylib|mh_bundle|staticlib|mh_object)$/,
  MACOSX_DEPLOYMENT_TARGET: version,
  ONLY_ACTIVE_ARCH: yesOrNo,
  OTHER_CFLAGS: list,
  OTHER_CPLUSPLUSFLAGS: list,
  OTHER_LDFLAGS: list,
  OTHER_LIBTOOLFLAGS: list,
  PRODUCT_BUNDLE_IDENTIFIER: text,
  PRODUCT_NAME: text,
  SDKROOT: text,
  SYMROOT: path,
  SYSTEM_FRAMEWORK_SEARCH_PATHS: list,
  SYSTEM_HEADER_SEARCH_PATHS: list,
  TARGET_TEMP_DIR: path,
  USE_HEADERMAP: yesOrNo,
  WRAPPER_EXTENSION: text,
};

/** As [name, value], for the project and all its targets. */
export function allSettingsIn(project): [string, unknown][] {
  return [project, ...project.targets]
    .flatMap(({ buildConfigurationList }) => buildConfigurationList.buildConfigurations)
    .flatMap(({ buildSettings }) => Object.entries(buildSettings));
}

/** Xcode lets a project define settings of its own, and Mortise's have its name in front. */
export function isAppleSetting([name, value]: [string, unknown]): boolean {
  const kind = appleSettings[name];
  if (!kind) return name.startsWith('MORTISE_');
  return Array.isArray(value) ? kind === list : kind.test(String(value));
}
