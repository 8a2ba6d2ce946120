// XCFrameworks: folders that hold one library or framework for each of several platforms.
import { parsePropertyList, type PropertyValue } from '../../formats/property-list.ts';
import { succeeded } from '../../host/processes.ts';
import { memoizeShared } from '../memoize.ts';
import type { Planner } from '../planner.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { platformOf } from './platforms.ts';

export interface ChosenLibrary {
  /** A library or a framework. */
  readonly path: string;
  readonly headers: string | undefined;
}

const readPropertyList = memoizeShared(({ host, project }: Planner, path: string): PropertyValue | undefined => {
  const text = host.files.readIfPresent(path);
  if (text === undefined) return undefined;
  project.inputFiles.add(path);
  if (!text.startsWith('bplist')) return parsePropertyList(text);
  const converted = host.processes.run({ commands: [['/usr/bin/plutil', '-convert', 'xml1', '-o', '-', path]] });
  return succeeded(converted) ? parsePropertyList(converted.stdout) : undefined;
});

function field(dictionary: PropertyValue | undefined, key: string): PropertyValue | undefined {
  return dictionary instanceof Map ? dictionary.get(key) : undefined;
}

function textField(dictionary: PropertyValue | undefined, key: string): string | undefined {
  const value = field(dictionary, key);
  return typeof value === 'string' ? value : undefined;
}

/** The library for the target's platform, or why there is none. */
function choose(resolved: ResolvedTarget, folder: string): ChosenLibrary | string {
  const description = readPropertyList(resolved.planner, `${folder}/Info.plist`);
  if (description === undefined) return 'its Info.plist is missing or is no property list';
  if (field(description, 'CFBundlePackageType') !== 'XFWK')
    return 'the CFBundlePackageType in its Info.plist is not XFWK';
  if (field(description, 'XCFrameworkFormatVersion') !== '1.0') return 'its XCFrameworkFormatVersion is not 1.0';
  const libraries = field(description, 'AvailableLibraries');
  if (!Array.isArray(libraries)) return 'its Info.plist has no list of AvailableLibraries';

  const { name, variant } = platformOf(resolved);
  const library = libraries.find(
    (each) => field(each, 'SupportedPlatform') === name && field(each, 'SupportedPlatformVariant') === variant,
  );
  if (!library) return `it has no library for ${name}${variant ? ` (${variant})` : ''}`;
  const identifier = textField(library, 'LibraryIdentifier');
  const path = textField(library, 'LibraryPath');
  if (!identifier || !path) return `its library for ${name} lacks a LibraryIdentifier or a LibraryPath`;
  const headers = textField(library, 'HeadersPath');
  return { path: `${folder}/${identifier}/${path}`, headers: headers && `${folder}/${identifier}/${headers}` };
}

/** What is linked in place of `path`. Anything but an XCFramework stands for itself. */
export function libraryAt(resolved: ResolvedTarget, path: string): ChosenLibrary {
  const itself = { path, headers: undefined };
  if (!resolved.isApple || !path.endsWith('.xcframework') || !resolved.planner.host.paths.isAbsolute(path))
    return itself;
  const chosen = choose(resolved, path);
  if (typeof chosen !== 'string') return chosen;
  resolved.error(`"${resolved.target.name}" cannot use the XCFramework\n  ${path}\nbecause ${chosen}.`);
  return itself;
}
