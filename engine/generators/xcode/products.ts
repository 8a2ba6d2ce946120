// What a target makes, and the settings that give it the plan's name and place.
import { directoryOf, extensionOf, nameOf } from '../../host/paths.ts';
import { bundleKindOf } from '../../model/bundles.ts';
import { propertyListFileOf } from '../../plan/apple/bundle-contents.ts';
import { frameworkVersionOf } from '../../plan/apple/bundles.ts';
import { architecturesOf } from '../../plan/apple/flags.ts';
import { temporaryFolderOf } from '../../plan/apple/product-folders.ts';
import { artifactsOf } from '../../plan/resolve/artifacts.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import type { Product } from './project-model.ts';
import { asLine, asText, type Settings } from './setting-text.ts';

/** By the kind of bundle, or else the type of target. A product type is "com.apple.product-type." and this name. */
const kinds: Readonly<Record<string, readonly [productType: string, fileType: string]>> = {
  EXECUTABLE: ['tool', 'compiled.mach-o.executable'],
  STATIC_LIBRARY: ['library.static', 'archive.ar'],
  OBJECT_LIBRARY: ['library.static', 'archive.ar'],
  SHARED_LIBRARY: ['library.dynamic', 'compiled.mach-o.dylib'],
  MODULE_LIBRARY: ['library.dynamic', 'compiled.mach-o.bundle'],
  app: ['application', 'wrapper.application'],
  framework: ['framework', 'wrapper.framework'],
  bundle: ['bundle', 'wrapper.plug-in'],
  xctest: ['bundle.unit-test', 'wrapper.cfbundle'],
};

/** Where the product type alone would give another. */
const machOTypes: Readonly<Record<string, string>> = { STATIC_LIBRARY: 'staticlib', MODULE_LIBRARY: 'mh_bundle' };

/** The file or the bundle. Xcode cannot compile without making something, so an object library gets an archive. */
export function productPathOf(resolved: ResolvedTarget): string {
  const { target } = resolved;
  if (!target.hasArtifact) return `${temporaryFolderOf(resolved)}/lib${target.name}.a`;
  const { main, bundle } = artifactsOf(resolved);
  return bundle?.directory ?? main.path;
}

export function productOf(resolved: ResolvedTarget): Product {
  const { target, properties, planner } = resolved;
  const kind = bundleKindOf(target) ?? target.type;
  const [productType, fileType] = kinds[kind === 'bundle' && properties.isOn('XCTEST') ? 'xctest' : kind]!;
  return {
    type: properties.get('XCODE_PRODUCT_TYPE') || `com.apple.product-type.${productType}`,
    fileType: properties.get('XCODE_EXPLICIT_FILE_TYPE') || fileType,
    fileName: asText(planner, nameOf(productPathOf(resolved))),
  };
}

type Texts = Readonly<Record<string, string | undefined>>;

/** The versions in a library's real name become a part of PRODUCT_NAME. */
function plainFileSettings(resolved: ResolvedTarget): Texts {
  const name = nameOf(productPathOf(resolved));
  const affixes = resolved.target.hasArtifact ? artifactsOf(resolved).main : { prefix: 'lib', suffix: '.a' };
  const prefix = name.startsWith(affixes.prefix) ? affixes.prefix : '';
  const suffix = name.endsWith(affixes.suffix) ? affixes.suffix : '';
  return {
    PRODUCT_NAME: name.slice(prefix.length, name.length - suffix.length),
    EXECUTABLE_PREFIX: prefix,
    EXECUTABLE_SUFFIX: suffix,
  };
}

function bundleSettings(resolved: ResolvedTarget): Texts {
  const { target, properties } = resolved;
  const isFramework = bundleKindOf(target) === 'framework';
  const folder = nameOf(productPathOf(resolved));
  const extension = properties.get('BUNDLE_EXTENSION') ?? extensionOf(folder).slice(1);
  const name = folder.slice(0, -`.${extension}`.length);
  const binary = nameOf(artifactsOf(resolved).main.path);
  const start = binary.indexOf(name);
  return {
    PRODUCT_NAME: name,
    WRAPPER_EXTENSION: extension,
    EXECUTABLE_PREFIX: binary.slice(0, start),
    EXECUTABLE_SUFFIX: binary.slice(start + name.length),
    FRAMEWORK_VERSION: isFramework ? frameworkVersionOf(resolved) : undefined,
    INFOPLIST_FILE: propertyListFileOf(resolved),
    PRODUCT_BUNDLE_IDENTIFIER: properties.get(
      isFramework ? 'MACOSX_FRAMEWORK_IDENTIFIER' : 'MACOSX_BUNDLE_GUI_IDENTIFIER',
    ),
  };
}

export function productSettings(resolved: ResolvedTarget): Settings {
  const { target, planner } = resolved;
  const texts: Texts = {
    ...(bundleKindOf(target) ? bundleSettings(resolved) : plainFileSettings(resolved)),
    CONFIGURATION_BUILD_DIR: directoryOf(productPathOf(resolved)),
    TARGET_TEMP_DIR: temporaryFolderOf(resolved),
    MACH_O_TYPE: machOTypes[target.type],
    // The install scripts do the installing. With a path here, an archive of an application would hold its libraries too.
    INSTALL_PATH: '',
  };
  const architectures = architecturesOf(resolved);
  return {
    ...Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, text && asText(planner, text)])),
    ARCHS: asLine(planner, architectures) || undefined,
  };
}
