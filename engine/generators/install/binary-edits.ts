// What is done to an installed program or library: its run path, its install names, stripping and indexing.
import { unsetPolicyMessage } from '../../language/policies.ts';
import { linkedLibrariesOf } from '../../plan/link/order.ts';
import { installNameDirectoryOf, rewritesRunPath, runPathsOf, runPathTextOf } from '../../plan/link/search-paths.ts';
import { artifactsOf } from '../../plan/resolve/artifacts.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { indented, onlyIf, quoted, quotedLive, type Lines } from './script-text.ts';

const hasInstallNames = ({ variables }: ResolvedTarget): boolean => variables.isOn('CMAKE_PLATFORM_HAS_INSTALLNAME');

function runTool({ variables }: ResolvedTarget, variable: string, args: readonly string[]): Lines {
  const tool = variables.get(variable);
  return tool ? [`execute_process(COMMAND ${[quoted(tool), ...args].join(' ')})`] : [];
}

/** Before CMP0095, a project had to escape the run path for this script itself. */
function installedRunPath(resolved: ResolvedTarget): string {
  const text = runPathTextOf(resolved, 'install');
  const status = resolved.target.policies.status('CMP0095');
  if (status === 'WARN' && text.includes('${')) {
    resolved.warnOnce(unsetPolicyMessage('CMP0095', `The run path of "${resolved.target.name}" is not escaped.`));
  }
  return status === 'NEW' ? quoted(text) : `"${text}"`;
}

function warnOfKeptRunPath({ target, planner: { reporter } }: ResolvedTarget): Lines {
  const message = `"${target.name}" will be installed with the run path of the build tree: Mortise changes it only in ELF and Mach-O files, and does not link again. Set BUILD_WITH_INSTALL_RPATH.`;
  if (reporter.isFirstTime(message)) reporter.warning(message, target.origin);
  return [];
}

function changeRunPath(resolved: ResolvedTarget, file: string): Lines {
  const built = runPathTextOf(resolved, 'build');
  if (built === runPathTextOf(resolved, 'install')) return [];
  if (!rewritesRunPath(resolved)) return warnOfKeptRunPath(resolved);
  const options = resolved.properties.isOn('INSTALL_REMOVE_ENVIRONMENT_RPATH')
    ? ['INSTALL_REMOVE_ENVIRONMENT_RPATH']
    : [];
  const words = [`FILE ${file}`, `OLD_RPATH ${quoted(built)}`, `NEW_RPATH ${installedRunPath(resolved)}`, ...options];
  return ['file(RPATH_CHANGE', ...indented(words), ')'];
}

/** A library's install name where it is built and once installed; nothing when the two agree. */
function installNamesOf(library: ResolvedTarget): (readonly [built: string, installed: string])[] {
  if (library.target.type !== 'SHARED_LIBRARY' || library.target.isImported) return [];
  const [built, installed] = [installNameDirectoryOf(library, 'build'), installNameDirectoryOf(library, 'install')];
  const { soname = '' } = artifactsOf(library);
  return built === installed ? [] : [[quoted(built + soname), quotedLive(installed + soname)]];
}

function editMachO(resolved: ResolvedTarget, file: string): Lines {
  const [built, installed] = rewritesRunPath(resolved)
    ? [runPathsOf(resolved, 'build'), runPathsOf(resolved, 'install')]
    : [[], []];
  const libraries = new Set(linkedLibrariesOf(resolved).flatMap(({ item }) => item.target ?? []));
  const edits = [
    ...installNamesOf(resolved).map(([, name]) => `-id ${name}`),
    ...[...libraries].flatMap(installNamesOf).map(([before, after]) => `-change ${before} ${after}`),
    ...built.filter((path) => !installed.includes(path)).map((path) => `-delete_rpath ${quoted(path)}`),
    ...installed.filter((path) => !built.includes(path)).map((path) => `-add_rpath ${quoted(path)}`),
  ];
  return edits.length > 0 ? runTool(resolved, 'CMAKE_INSTALL_NAME_TOOL', [...edits, file]) : [];
}

/** `file` is an argument that names the installed file. */
export function beforeCopying(resolved: ResolvedTarget, file: string): Lines {
  if (!rewritesRunPath(resolved) || hasInstallNames(resolved)) return [];
  return [`file(RPATH_CHECK FILE ${file} RPATH ${installedRunPath(resolved)})`];
}

export function afterCopying(resolved: ResolvedTarget, file: string): Lines {
  const { target, isApple } = resolved;
  if (target.type === 'STATIC_LIBRARY') return isApple ? runTool(resolved, 'CMAKE_RANLIB', [file]) : [];
  const edits = hasInstallNames(resolved) ? editMachO(resolved, file) : changeRunPath(resolved, file);
  const stripFlags = !isApple ? [] : target.type === 'EXECUTABLE' ? ['-u', '-r'] : ['-x'];
  return [...edits, ...onlyIf('CMAKE_INSTALL_DO_STRIP', runTool(resolved, 'CMAKE_STRIP', [...stripFlags, file]))];
}
