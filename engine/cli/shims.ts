// `mortise --make-shims`: a folder of programs named cmake, ctest, cpack and ccmake, for scripts that expect those.
import type { Host } from '../host/host.ts';
import { print } from '../host/node/standard-streams.ts';
import { pathInLauncher } from '../host/windows/batch-files.ts';
import { UsageError } from '../language/errors.ts';
import { posixShell } from '../plan/shell.ts';

const MARK = 'A shim made by Mortise.';

export function makeShims(host: Host, [folder, ...extra]: readonly string[]): number {
  const { files, paths, installation } = host;
  if (!folder || extra.length > 0) throw new UsageError('--make-shims takes one folder.');
  const directory = paths.resolve(host.workingDirectory, folder);
  const programs = {
    cmake: installation.command,
    ctest: installation.testCommand,
    cpack: installation.packCommand,
    ccmake: installation.terminalEditorCommand,
  };
  const shims = Object.entries(programs).map(([name, program]) =>
    paths.windows
      ? {
          path: `${directory}/${name}.cmd`,
          text: `@rem ${MARK}\r\n@"${pathInLauncher(host, directory, program)}" %*\r\n`,
        }
      : { path: `${directory}/${name}`, text: `#!/bin/sh\n# ${MARK}\nexec ${posixShell.quotePath(program)} "$@"\n` },
  );
  const foreign = shims.find(({ path }) => files.statLink(path) && !files.readIfPresent(path)?.includes(MARK));
  if (foreign)
    throw new UsageError(`This is in the way, and is left as it is:\n  ${foreign.path}\nChoose another folder.`);
  for (const { path, text } of shims) files.write(path, text, 0o755);
  print('stdout', `cmake, ctest, cpack and ccmake are in ${directory}. Put that folder first on PATH.\n`);
  return 0;
}
