// Install names: the path that a library states for itself, which programs record and Apple's loader follows.
import { readMachO } from '../../formats/mach-o.ts';
import { directoryOf } from '../../host/paths.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import { memoizeShared } from '../memoize.ts';
import type { LinkItem } from '../resolve/link-items.ts';
import type { Planner } from '../planner.ts';
import { artifactsOf, isStub } from '../resolve/artifacts.ts';
import { importedProperty } from '../resolve/imported-settings.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { parseFrameworkPath } from './bundles.ts';
import { libraryAt } from './xcframeworks.ts';

const RUN_PATH = '@rpath/';

export function hasInstallNames({ variables }: ResolvedTarget): boolean {
  return variables.isOn('CMAKE_PLATFORM_HAS_INSTALLNAME');
}

/** Before CMP0068, the settings for run paths governed install names too. `isSet` says that one of them would. */
function followsRunPathSetting(library: ResolvedTarget, isSet: boolean): boolean {
  const { target } = library;
  const status = target.policies.status('CMP0068');
  if (isSet && status === 'WARN') {
    const detail = `The settings for run paths change the install name of "${target.name}".`;
    library.warnOnce(unsetPolicyMessage('CMP0068', detail));
  }
  return isSet && status !== 'NEW';
}

function skipsRunPath(library: ResolvedTarget, tree: 'build' | 'install'): boolean {
  const { variables, properties } = library;
  const isSkipped = tree === 'build' ? properties.isOn('SKIP_BUILD_RPATH') : variables.isOn('CMAKE_SKIP_INSTALL_RPATH');
  return followsRunPathSetting(library, isSkipped || variables.isOn('CMAKE_SKIP_RPATH'));
}

function isBuiltAsInstalled(library: ResolvedTarget): boolean {
  const { properties } = library;
  if (properties.has('BUILD_WITH_INSTALL_NAME_DIR')) return properties.isOn('BUILD_WITH_INSTALL_NAME_DIR');
  return followsRunPathSetting(library, properties.isOn('BUILD_WITH_INSTALL_RPATH'));
}

/** What precedes the file's name in its install name, with its slash. Empty on other platforms. */
export function installNameDirectoryOf(library: ResolvedTarget, tree: 'build' | 'install'): string {
  const { properties, variables } = library;
  if (!hasInstallNames(library)) return '';
  const usesRunPath = !properties.has('MACOSX_RPATH') || properties.isOn('MACOSX_RPATH');
  if (tree === 'build' && !isBuiltAsInstalled(library)) {
    if (skipsRunPath(library, 'build')) return '';
    const { main, bundle } = artifactsOf(library);
    return usesRunPath ? RUN_PATH : `${directoryOf(bundle?.directory ?? main.path)}/`;
  }
  const stated = properties.get('INSTALL_NAME_DIR');
  if (stated === undefined) return usesRunPath ? RUN_PATH : '';
  // The install script knows the prefix best, since --prefix can change it.
  const prefix = tree === 'install' ? '${CMAKE_INSTALL_PREFIX}' : variables.text('CMAKE_INSTALL_PREFIX');
  const directory = library.evaluate(stated.replaceAll('$<INSTALL_PREFIX>', () => prefix));
  return directory === '' || skipsRunPath(library, 'install') ? '' : `${directory}/`;
}

const recordedInstallName = memoizeShared(({ host }: Planner, path: string): string | undefined => {
  const framework = path.endsWith('.framework') ? parseFrameworkPath(path) : undefined;
  return readMachO(host.files, framework ? `${path}/${framework.name}` : path)?.[0]?.installName;
});

/** The file or folder that "@rpath/" must lead to, for a library that someone else has built. */
function entryOfPrebuilt(path: string, installName: string | undefined): string | undefined {
  if (!installName?.startsWith(RUN_PATH)) return undefined;
  const below = installName.slice(RUN_PATH.length);
  const first = below.split('/')[0];
  if (path.endsWith(`/${below}`)) return path.slice(0, -below.length) + first;
  return `${parseFrameworkPath(path)?.parent ?? directoryOf(path)}/${first}`;
}

/** What the loader will look for in the folders of the run path. Undefined when the library is found another way. */
export function runPathEntryOf(head: ResolvedTarget, { name, target: library }: LinkItem): string | undefined {
  const { planner } = head;
  if (!library) {
    if (!planner.host.paths.isAbsolute(name)) return undefined;
    const { path } = libraryAt(head, name);
    return entryOfPrebuilt(path, recordedInstallName(planner, path));
  }
  const { type, isImported } = library.target;
  if ((type !== 'SHARED_LIBRARY' && type !== 'UNKNOWN_LIBRARY') || isStub(library)) return undefined;
  const { main, sonamePath, bundle } = artifactsOf(library);
  if (isImported) {
    const installName = importedProperty(library, 'SONAME') || recordedInstallName(planner, main.path);
    return entryOfPrebuilt(main.path, installName);
  }
  return installNameDirectoryOf(library, 'build').startsWith(RUN_PATH) ? (bundle?.directory ?? sonamePath) : undefined;
}
