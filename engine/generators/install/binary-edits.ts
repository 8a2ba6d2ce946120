// What is done to an installed program or library: changing its run path, and stripping it.
import type { Origin } from '../../language/origin.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import { hasInstallNames } from '../../plan/apple/install-names.ts';
import { rewritesRunPath, runPathTextOf } from '../../plan/link/search-paths.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { editMachO } from './mach-o-edits.ts';
import { indented, onlyIf, quoted, runTool, type Lines } from './script-text.ts';

/** Before CMP0095, a project had to escape the run path for this script itself. */
function installedRunPath(resolved: ResolvedTarget): string {
  const text = runPathTextOf(resolved, 'install');
  return resolved.target.policies.isNew('CMP0095') ? quoted(text) : `"${text}"`;
}

/** `origin` is that of the install rule. */
export function warnOfUnescapedRunPath(resolved: ResolvedTarget, origin: Origin | undefined): void {
  const { target } = resolved;
  if (target.policies.status('CMP0095') !== 'WARN' || !rewritesRunPath(resolved)) return;
  if (!runPathTextOf(resolved, 'install').includes('${')) return;
  resolved.warnOnce(unsetPolicyMessage('CMP0095', `The run path of "${target.name}" is not escaped.`), origin);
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

/** `file` is an argument that names the installed file. */
export function beforeCopying(resolved: ResolvedTarget, file: string): Lines {
  if (!rewritesRunPath(resolved) || hasInstallNames(resolved)) return [];
  return [`file(RPATH_CHECK FILE ${file} RPATH ${installedRunPath(resolved)})`];
}

export function afterCopying(resolved: ResolvedTarget, file: string): Lines {
  if (hasInstallNames(resolved)) return editMachO(resolved, file);
  if (resolved.target.type === 'STATIC_LIBRARY') return [];
  const strip = runTool(resolved.variables.get('CMAKE_STRIP'), [file]);
  return [...changeRunPath(resolved, file), ...onlyIf('CMAKE_INSTALL_DO_STRIP', strip)];
}
