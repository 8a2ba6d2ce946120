// `mortise --system-information`: configures the standard module of that name as a project, and shows what it wrote.
import { print } from '../host/node/standard-streams.ts';
import { Session } from '../session/session.ts';
import type { ConfigureCommand } from './configure-options.ts';
import { printEvent } from './console.ts';

/** Prints it when `file` is empty. Returns the exit code. */
export function dumpSystemInformation(command: ConfigureCommand, file: string): number {
  const { host, choices, cacheEdits } = command;
  const { files } = host;
  // The module looks in the folder above for the cache of a build tree to add.
  const folder = command.absolute(`mortise-system-information-${host.machine.processId}`);
  const result = `${folder}/result.txt`;
  try {
    files.write(`${folder}/CMakeLists.txt`, files.read(`${host.installation.root}/Modules/SystemInformation.cmake`));
    const session = new Session(host, (event) => event.type === 'diagnostic' && printEvent(event));
    const succeeded = session.configure({
      ...choices,
      sourceDirectory: folder,
      buildDirectory: folder,
      cacheEdits: [...cacheEdits, { kind: 'define', name: 'RESULT_FILE', type: 'FILEPATH', value: result }],
    });
    if (!succeeded) return 1;
    if (file === '') print('stdout', files.read(result));
    else files.overwrite(command.absolute(file), files.read(result));
    return 0;
  } finally {
    files.remove(folder);
  }
}
