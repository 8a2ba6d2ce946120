// The folders that compiler and linker must search because of the frameworks and XCFrameworks that a target links.
import { directoryOf } from '../../host/paths.ts';
import { isFramework } from '../../model/bundles.ts';
import type { IncludeDirectory } from '../build-plan.ts';
import { linkedLibrariesOf, type LinkEntry } from '../link/order.ts';
import { memoize } from '../memoize.ts';
import { artifactsOf } from '../resolve/artifacts.ts';
import { importedProperty } from '../resolve/imported-settings.ts';
import { linkerLanguageOf } from '../resolve/link-language.ts';
import { withoutRepeats } from '../resolve/requirements.ts';
import { isSystemLibrary } from '../resolve/system-libraries.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { isFrameworkFeature, parseFrameworkPath } from './bundles.ts';
import { libraryAt } from './xcframeworks.ts';

/** The path of the entry's framework, if it is one whose folder must be searched. */
function frameworkOf(
  head: ResolvedTarget,
  { item, feature }: LinkEntry,
  tool: 'compiler' | 'linker',
): string | undefined {
  const library = item.target;
  if (library && !library.target.hasArtifact) return undefined;
  const path = library ? artifactsOf(library).main.path : libraryAt(head, item.name).path;
  const parts = parseFrameworkPath(path);
  const framework = parts?.parent ? `${parts.parent}/${parts.name}.framework` : undefined;
  if (isFrameworkFeature(feature)) return parts ? framework : `${path}.framework`;
  if (path.endsWith('.framework')) return framework;
  // The path names the library inside a framework, so the linker need not search for it.
  const isSearched = library ? isFramework(library.target) : tool === 'compiler';
  return isSearched ? framework : undefined;
}

function frameworkFolders(head: ResolvedTarget, tool: 'compiler' | 'linker'): IncludeDirectory[] {
  const implicit = [
    ...head.variables.list('CMAKE_PLATFORM_IMPLICIT_LINK_FRAMEWORK_DIRECTORIES'),
    ...head.variables.list(`CMAKE_${linkerLanguageOf(head)}_IMPLICIT_LINK_FRAMEWORK_DIRECTORIES`),
  ];
  const folders = linkedLibrariesOf(head).flatMap((entry): IncludeDirectory[] => {
    const { item, from } = entry;
    const path = frameworkOf(head, entry, tool);
    const value = path && directoryOf(path);
    if (!path || !value || implicit.includes(value)) return [];
    const isSystem = item.target !== undefined && isSystemLibrary(head, item.target);
    return [{ value, origin: item.origin, owner: from.target, isSystem, framework: { path, isSystem } }];
  });
  return withoutRepeats(folders);
}

function xcframeworkHeaders(head: ResolvedTarget): IncludeDirectory[] {
  const folders = linkedLibrariesOf(head).flatMap(({ item, from }): IncludeDirectory[] => {
    const library = item.target;
    const value = library
      ? libraryAt(library, importedProperty(library, 'LOCATION') ?? '').headers
      : libraryAt(head, item.name).headers;
    return value ? [{ value, origin: item.origin, owner: from.target, isSystem: false }] : [];
  });
  return withoutRepeats(folders);
}

/** For the compiler. Those that the toolchain searches anyway are left out. */
export const frameworkDirectoriesOf = memoize((head): readonly IncludeDirectory[] => [
  ...xcframeworkHeaders(head),
  ...frameworkFolders(head, 'compiler'),
]);

export function linkerFrameworkDirectoriesOf(head: ResolvedTarget): readonly IncludeDirectory[] {
  return head.isApple ? frameworkFolders(head, 'linker') : [];
}
