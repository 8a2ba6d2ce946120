// Where a target's Fortran modules go, and the flags that tell the compiler so.
import { withConfigFolder } from '../resolve/artifacts.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

export function moduleDirectoryOf(resolved: ResolvedTarget): string {
  const { binaryDirectory } = resolved.target.directory;
  const stated = resolved.evaluatedProperty('Fortran_MODULE_DIRECTORY');
  const directory = stated ? resolved.planner.host.paths.resolve(binaryDirectory, stated) : binaryDirectory;
  return stated && stated !== resolved.properties.get('Fortran_MODULE_DIRECTORY')
    ? directory
    : withConfigFolder(resolved, directory);
}

export function moduleDirectoryFlags(resolved: ResolvedTarget): string[] {
  const { variables, properties } = resolved;
  const modules = moduleDirectoryOf(resolved);
  const [outputFlag, searchFlag] = ['FLAG', 'INCLUDE_FLAG'].map((name) =>
    variables.text(`CMAKE_Fortran_MODDIR_${name}`),
  );
  const isElsewhere = modules !== resolved.commandDirectory || properties.has('Fortran_MODULE_DIRECTORY');
  const flags = outputFlag && isElsewhere ? [outputFlag, searchFlag].filter(Boolean) : [];
  return [variables.text('CMAKE_Fortran_MODOUT_FLAG'), ...flags.map((flag) => flag + resolved.shellPath(modules))];
}
