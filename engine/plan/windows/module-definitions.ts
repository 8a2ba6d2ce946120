// The module definition file that tells the linker what a DLL exports.
import { isOff } from '../../language/truth.ts';
import type { Requirement } from '../build-plan.ts';
import { sourcesOfKind } from '../link/objects.ts';
import { intermediateDirectoryOf } from '../resolve/artifacts.ts';
import { fromToolchain } from '../resolve/requirements.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { joinFragments } from '../shell.ts';
import { toolPlaceholder } from '../tool-variables.ts';
import { withConfigDot } from './spelling.ts';

export interface ModuleDefinition {
  readonly flag: readonly Requirement[];
  /** The .def files among the sources. */
  readonly inputs: readonly string[];
  /** They write the file, when it has to be merged from several or derived from the objects. */
  readonly commands: readonly string[];
}

const noDefinition: ModuleDefinition = { flag: [], inputs: [], commands: [] };

function mergeCommand(resolved: ResolvedTarget, output: string, inputs: readonly string[]): string {
  const { planner, variables } = resolved;
  const nm = variables.text('CMAKE_NM');
  const list = `${output}.objs`;
  planner.supportFiles.set(planner.host.paths.normalize(list), inputs.map((path) => `${path}\n`).join(''));
  return joinFragments([
    `${toolPlaceholder(resolved, 'CMAKE_COMMAND', 'LINK')} -E __create_def`,
    planner.shell.quotePath(output),
    planner.shell.quotePath(list),
    isOff(nm) ? '' : `--nm=${planner.shell.quotePath(nm)}`,
  ]);
}

export function moduleDefinitionOf(
  resolved: ResolvedTarget,
  objects: readonly string[],
  language: string,
): ModuleDefinition {
  const { variables, properties, target } = resolved;
  const canExport =
    target.type === 'SHARED_LIBRARY' || target.type === 'MODULE_LIBRARY' || target.isExecutableWithExports;
  if (!canExport || !resolved.isDllPlatform) return noDefinition;
  const inputs = sourcesOfKind(resolved, 'module-definition');
  const flag = variables.get(`CMAKE_${language}_LINK_DEF_FILE_FLAG`) ?? variables.get('CMAKE_LINK_DEF_FILE_FLAG');
  // Without the variable, as with Cygwin, a project passes the file in a link option of its own.
  const flagFor = (path: string): Requirement[] =>
    flag === undefined ? [] : [fromToolchain(flag + resolved.shellPath(path))];
  const exportsAll =
    properties.isOn('WINDOWS_EXPORT_ALL_SYMBOLS') && variables.isOn('CMAKE_SUPPORT_WINDOWS_EXPORT_ALL_SYMBOLS');
  if (!exportsAll && inputs.length <= 1) return { flag: inputs.flatMap(flagFor), inputs, commands: [] };
  const merged = withConfigDot(resolved, `${intermediateDirectoryOf(resolved)}/exports.def`);
  const commands = [mergeCommand(resolved, merged, exportsAll ? [...objects, ...inputs] : inputs)];
  return { flag: flagFor(merged), inputs, commands };
}
