// Has Make read the dependency files that tools write. Those escape only blanks, "#" and "$", so that in a path with
// "=", ":" or "|" Make would see an assignment or another kind of rule. Where that can happen it reads a mended copy.
import type { CompileSettings } from '../../plan/build-plan.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { mortiseCommand } from '../regeneration.ts';

export interface DepfileUse {
  readonly included: string;
  /** They run after the tool. */
  readonly commands: readonly string[];
}

const MENDING = String.raw`s/=/$(EQUALS)/g;s/|/\\|/g;s/\([^\\]\):\([^ ]\)/\1\\:\2/g`;

export function isMisread({ planner }: ResolvedTarget, path: string): boolean {
  return planner.shell.isWindows ? path.includes('=') : /[=:|]/.test(path);
}

export function hasMisreadFolders(resolved: ResolvedTarget): boolean {
  const { sourceDirectory, binaryDirectory } = resolved.target.directory;
  return isMisread(resolved, sourceDirectory + binaryDirectory);
}

export function hasMisreadHeaders(resolved: ResolvedTarget, { includes, flags, language }: CompileSettings): boolean {
  const folders = [
    resolved.variables.text(`CMAKE_${language}_IMPLICIT_INCLUDE_DIRECTORIES`),
    ...includes.map(({ value }) => value),
    ...flags.flatMap(({ value }) => value.match(/\/\S*\//g) ?? []),
  ];
  return hasMisreadFolders(resolved) || folders.some((folder) => isMisread(resolved, folder));
}

/** The folders outside which headers are ignored; none when all count. */
export function watchedFolders({ variables, planner }: ResolvedTarget): string[] {
  const { sourceDirectory, binaryDirectory } = planner.project;
  return variables.isOn('CMAKE_DEPENDS_IN_PROJECT_ONLY') ? [sourceDirectory, binaryDirectory] : [];
}

export function useOfDepfile(
  resolved: ResolvedTarget,
  depfile: string,
  output: string,
  mayBeMisread: boolean,
  onlyBelow: readonly string[] = [],
): DepfileUse {
  const { planner } = resolved;
  const target = resolved.commandPath(output);
  // Compilers do not escape the name that they are given for the rule's target.
  const hasOddTarget = /[ #$%=|]|(?<!^[A-Za-z]):/.test(target);
  const needsRewriting = hasOddTarget || onlyBelow.length > 0;
  if (!mayBeMisread && !needsRewriting) return { included: depfile, commands: [] };
  const included = `${depfile}.make`;
  if (needsRewriting || planner.shell.isWindows)
    return {
      included,
      commands: [mortiseCommand(planner, '-E', 'mend_depfile', depfile, included, target, ...onlyBelow)],
    };
  const [from, to] = [depfile, included].map((path) => resolved.shellPath(path));
  return { included, commands: [`test ! -f ${from} || LC_ALL=C sed ${planner.shell.quote(MENDING)} ${from} > ${to}`] };
}
