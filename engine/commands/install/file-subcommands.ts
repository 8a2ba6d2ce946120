// The subcommands of file() that installing is made of.
import { haveSameContent } from '../../host/file-operations.ts';
import { form, type Subcommands } from '../script/subcommands.ts';
import { fileCopy, fileInstall } from './file/copy.ts';
import { readArchitectures } from './file/mach-o.ts';
import { changeRunPath, checkRunPath, readElf, removeRunPath, setRunPath } from './file/run-paths.ts';
import { getRuntimeDependencies } from './file/runtime-dependencies.ts';

export const installFileSubcommands: Subcommands = {
  COPY: fileCopy,
  INSTALL: fileInstall,
  DIFFERENT: form('file(DIFFERENT <variable> FILES <first> <second>)', ({ host, variables }, args) =>
    variables.set(args[1]!, haveSameContent(host.files, args[3]!, args[4]!) ? '0' : '1'),
  ),
  RPATH_CHANGE: changeRunPath,
  RPATH_CHECK: checkRunPath,
  RPATH_REMOVE: removeRunPath,
  RPATH_SET: setRunPath,
  READ_ELF: readElf,
  READ_MACHO: readArchitectures,
  GET_RUNTIME_DEPENDENCIES: getRuntimeDependencies,
};
