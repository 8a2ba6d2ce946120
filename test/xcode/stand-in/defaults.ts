// The settings that Xcode starts from. The facts are those of the .xcspec files in Apple's swift-build.
import type { Level } from './settings.ts';

export const usualSettings: Level = {
  SYMROOT: '$(SRCROOT)/build',
  BUILD_DIR: '$(SYMROOT)',
  PROJECT_DIR: '$(SRCROOT)',
  CONFIGURATION_BUILD_DIR: '$(BUILD_DIR)/$(CONFIGURATION)$(EFFECTIVE_PLATFORM_NAME)',
  BUILT_PRODUCTS_DIR: '$(CONFIGURATION_BUILD_DIR)',
  TARGET_BUILD_DIR: '$(CONFIGURATION_BUILD_DIR)',
  TARGET_TEMP_DIR: '$(SYMROOT)/$(PROJECT_NAME).build/$(CONFIGURATION)$(EFFECTIVE_PLATFORM_NAME)/$(TARGET_NAME).build',
  ARCHS: '$(ARCHS_STANDARD)',
  NATIVE_ARCH_ACTUAL: 'arm64',
  CURRENT_ARCH: 'undefined_arch',
  GCC_VERSION: 'com.apple.compilers.llvm.clang.1_0',
  GCC_OPTIMIZATION_LEVEL: 's',
  GCC_GENERATE_DEBUGGING_SYMBOLS: 'YES',
  GCC_PFE_FILE_C_DIALECTS: 'c objective-c c++ objective-c++',
  OTHER_CPLUSPLUSFLAGS: '$(OTHER_CFLAGS)',
  EXECUTABLE_NAME: '$(EXECUTABLE_PREFIX)$(PRODUCT_NAME)$(EXECUTABLE_SUFFIX)',
  EXECUTABLE_PATH: '$(EXECUTABLE_NAME)',
  FULL_PRODUCT_NAME: '$(EXECUTABLE_NAME)',
};

const hiding = { GCC_SYMBOLS_PRIVATE_EXTERN: 'YES', GCC_INLINES_ARE_PRIVATE_EXTERN: 'YES' };
const library = {
  MACH_O_TYPE: 'mh_dylib',
  GCC_INLINES_ARE_PRIVATE_EXTERN: 'YES',
  LD_DYLIB_INSTALL_NAME: '$(INSTALL_PATH)/$(EXECUTABLE_PATH)',
};

function wrapper(extension: string, isFlat: boolean): Level {
  const isFramework = extension === 'framework';
  const deep = isFramework ? '/Versions/$(FRAMEWORK_VERSION)' : '/Contents';
  return {
    MACH_O_TYPE: 'mh_bundle',
    WRAPPER_EXTENSION: extension,
    WRAPPER_NAME: '$(PRODUCT_NAME).$(WRAPPER_EXTENSION)',
    FULL_PRODUCT_NAME: '$(WRAPPER_NAME)',
    FRAMEWORK_VERSION: 'A',
    CONTENTS_FOLDER_PATH: `$(WRAPPER_NAME)${isFlat ? '' : deep}`,
    EXECUTABLE_PATH: `$(CONTENTS_FOLDER_PATH)${isFlat || isFramework ? '' : '/MacOS'}/$(EXECUTABLE_NAME)`,
    UNLOCALIZED_RESOURCES_FOLDER_PATH: `$(CONTENTS_FOLDER_PATH)${isFlat ? '' : '/Resources'}`,
    INFOPLIST_PATH: `$(${isFramework ? 'UNLOCALIZED_RESOURCES' : 'CONTENTS'}_FOLDER_PATH)/Info.plist`,
    FRAMEWORKS_FOLDER_PATH: '$(CONTENTS_FOLDER_PATH)/Frameworks',
    PLUGINS_FOLDER_PATH: '$(CONTENTS_FOLDER_PATH)/PlugIns',
    EXTENSIONS_FOLDER_PATH: '$(CONTENTS_FOLDER_PATH)/Extensions',
  };
}

export function productSettings(productType: string | undefined, isFlat: boolean): Level {
  if (productType === undefined) return {};
  const extension = { ...wrapper('appex', isFlat), MACH_O_TYPE: 'mh_execute' };
  const settings = {
    tool: { MACH_O_TYPE: 'mh_execute', ...hiding },
    'library.static': { MACH_O_TYPE: 'staticlib', EXECUTABLE_PREFIX: 'lib', EXECUTABLE_SUFFIX: '.a' },
    'library.dynamic': {
      ...library,
      EXECUTABLE_SUFFIX: '.dylib',
      DYLIB_COMPATIBILITY_VERSION: '1',
      DYLIB_CURRENT_VERSION: '1',
    },
    application: { ...wrapper('app', isFlat), MACH_O_TYPE: 'mh_execute', ...hiding },
    framework: { ...wrapper('framework', isFlat), ...library },
    bundle: wrapper('bundle', isFlat),
    'bundle.unit-test': wrapper('xctest', isFlat),
    'xpc-service': { ...extension, WRAPPER_EXTENSION: 'xpc' },
    'app-extension': extension,
    'extensionkit-extension': extension,
  }[productType.replace('com.apple.product-type.', '')];
  if (!settings) throw new Error(`There is no product type ${productType}`);
  return settings;
}

export const platforms = {
  macosx: { system: 'macos', deployment: 'MACOSX', suffix: '', architectures: 'arm64 x86_64' },
  iphoneos: { system: 'ios', deployment: 'IPHONEOS', suffix: '', architectures: 'arm64' },
  iphonesimulator: { system: 'ios', deployment: 'IPHONEOS', suffix: '-simulator', architectures: 'x86_64' },
};
