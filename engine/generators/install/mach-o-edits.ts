// What is done to an installed Mach-O file: its install names, its run paths, stripping, and signing it again.
import { unique } from '../../language/lists.ts';
import { installNameDirectoryOf } from '../../plan/apple/install-names.ts';
import { isEmbedded } from '../../plan/apple/platforms.ts';
import { linkedLibrariesOf } from '../../plan/link/order.ts';
import { rewritesRunPath, runPathsOf } from '../../plan/link/search-paths.ts';
import { artifactsOf } from '../../plan/resolve/artifacts.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { onlyIf, quoted, quotedLive, runTool, type Lines } from './script-text.ts';

/** A library's install name where it is built and once installed; nothing when the two agree. */
function installNamesOf(library: ResolvedTarget): { built: string; installed: string }[] {
  if (library.target.type !== 'SHARED_LIBRARY' || library.target.isImported) return [];
  const built = installNameDirectoryOf(library, 'build');
  const installed = installNameDirectoryOf(library, 'install');
  const { soname = '' } = artifactsOf(library);
  return built === installed ? [] : [{ built: quoted(built + soname), installed: quotedLive(installed + soname) }];
}

function nameEdits(resolved: ResolvedTarget): string[] {
  const libraries = unique(linkedLibrariesOf(resolved).flatMap(({ item }) => item.target ?? []));
  return [
    ...installNamesOf(resolved).map(({ installed }) => `-id ${installed}`),
    ...libraries.flatMap(installNamesOf).map(({ built, installed }) => `-change ${built} ${installed}`),
  ];
}

/**
 * The arguments of each run of install_name_tool. It only appends, and refuses to delete and add one path in one run.
 * So the paths that are already in their places stay, and the others go and come back in the order of INSTALL_RPATH.
 */
function runPathEdits(resolved: ResolvedTarget): { deleting: string[]; adding: string[] } {
  if (!rewritesRunPath(resolved)) return { deleting: [], adding: [] };
  const installed = runPathsOf(resolved, 'install');
  const deleting: string[] = [];
  let kept = 0;
  for (const path of runPathsOf(resolved, 'build')) {
    if (path === installed[kept]) kept++;
    else deleting.push(`-delete_rpath ${quoted(path)}`);
  }
  // Before CMP0095, a project had to escape the run path for this script itself.
  const quote = resolved.target.policies.isNew('CMP0095') ? quoted : quotedLive;
  return { deleting, adding: installed.slice(kept).map((path) => `-add_rpath ${quote(path)}`) };
}

function strip({ target, variables }: ResolvedTarget, file: string): Lines {
  const tool = variables.get('CMAKE_STRIP');
  if (target.type !== 'EXECUTABLE') return runTool(tool, ['-x', file]);
  // Apple's strip must be told to keep the symbols that plug-ins look up. Others do not know these options.
  const asApples = runTool(tool, ['-u', '-r', file, 'RESULT_VARIABLE _strip_failed ERROR_QUIET']);
  return [...asApples, ...onlyIf('_strip_failed', runTool(tool, [file]))];
}

function warnOfCombinedInstall(resolved: ResolvedTarget): void {
  const { target, properties, planner } = resolved;
  if (!properties.isOn('IOS_INSTALL_COMBINED') || !isEmbedded(resolved)) return;
  const message = `IOS_INSTALL_COMBINED of "${target.name}" has no effect: Mortise does not build for a second SDK while installing. Make an XCFramework instead.`;
  if (planner.reporter.isFirstTime(message)) planner.reporter.warning(message, target.origin);
}

/** `file` is an argument that names the installed file. */
export function editMachO(resolved: ResolvedTarget, file: string): Lines {
  const { target, variables, planner } = resolved;
  warnOfCombinedInstall(resolved);
  // The linker rejects an archive that is newer than its table of contents.
  if (target.type === 'STATIC_LIBRARY') return runTool(variables.get('CMAKE_RANLIB'), [file]);

  const { deleting, adding } = runPathEdits(resolved);
  const edits = [[...nameEdits(resolved), ...deleting], adding].flatMap((args) =>
    args.length > 0 ? runTool(variables.get('CMAKE_INSTALL_NAME_TOOL'), [...args, file]) : [],
  );
  const built = quoted(artifactsOf(resolved).main.path);
  const sign = runTool(planner.host.installation.command, ['-E', 'sign_again', file, built]);
  if (edits.length === 0) return onlyIf('CMAKE_INSTALL_DO_STRIP', [...strip(resolved, file), ...sign]);
  return [...edits, ...onlyIf('CMAKE_INSTALL_DO_STRIP', strip(resolved, file)), ...sign];
}
