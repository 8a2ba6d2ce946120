// Xcode's names for the types of files.
import { extensionOf } from '../../host/paths.ts';
import type { Planner } from '../../plan/planner.ts';
import type { Source } from '../../plan/resolve/sources.ts';
import type { ListedFile } from './project-model.ts';

/** The languages that Xcode compiles for us. */
export const typesByLanguage: Readonly<Record<string, string>> = {
  C: 'sourcecode.c.c',
  CXX: 'sourcecode.cpp.cpp',
  OBJC: 'sourcecode.c.objc',
  OBJCXX: 'sourcecode.cpp.objcpp',
  ASM: 'sourcecode.asm',
};

const typesByExtension: readonly (readonly [RegExp, string])[] = [
  [/^\.h$/, 'sourcecode.c.h'],
  [/^\.(?:hh|hpp|hxx|h\+\+|inl|txx)$/, 'sourcecode.cpp.h'],
  [/^\.(?:txt|cmake|in)$/, 'text'],
  [/^\.o$/, 'compiled.mach-o.objfile'],
  [/^\.a$/, 'archive.ar'],
  [/^\.dylib$/, 'compiled.mach-o.dylib'],
  [/^\.tbd$/, 'sourcecode.text-based-dylib-definition'],
  [/^\.framework$/, 'wrapper.framework'],
  [/^\.xcframework$/, 'wrapper.xcframework'],
  [/^\.xcconfig$/, 'text.xcconfig'],
];

/** Xcode compiles these as resources, and chooses the tool by what is inside. */
const resourceTypes: Readonly<Record<string, string>> = {
  '.xib': 'file.xib',
  '.storyboard': 'file.storyboard',
  '.xcassets': 'folder.assetcatalog',
  '.strings': 'text.plist.strings',
  '.plist': 'text.plist.xml',
};

export function usualTypeOf({ host }: Planner, path: string): ListedFile['type'] {
  const extension = extensionOf(path);
  const explicitFileType = typesByExtension.find(([pattern]) => pattern.test(extension))?.[1];
  if (explicitFileType) return { explicitFileType };
  if (extension !== '') return { lastKnownFileType: resourceTypes[extension] };
  return host.files.isDirectory(path) ? { lastKnownFileType: 'folder' } : { explicitFileType: 'default' };
}

/** Where Objective-C is not enabled, its sources count as C or C++, and the compiler goes by their extension. */
export function dialectOf({ path, language, properties }: Source): string {
  if (properties.has('LANGUAGE')) return language!;
  if (language === 'C' && extensionOf(path) === '.m') return 'OBJC';
  if (language === 'CXX' && /^\.(?:mm|M)$/.test(extensionOf(path))) return 'OBJCXX';
  return language!;
}

export function typeOfSource(planner: Planner, source: Source): ListedFile['type'] {
  const { path, properties, language } = source;
  const explicitFileType = properties.get('XCODE_EXPLICIT_FILE_TYPE');
  if (explicitFileType) return { explicitFileType };
  const lastKnownFileType = properties.get('XCODE_LAST_KNOWN_FILE_TYPE');
  if (lastKnownFileType) return { lastKnownFileType };
  const ofLanguage = language && typesByLanguage[dialectOf(source)];
  return ofLanguage ? { explicitFileType: ofLanguage } : usualTypeOf(planner, path);
}
