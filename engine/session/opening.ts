// Opens a build tree's project in its IDE.
import { loadCache } from '../cache/cache-file.ts';
import type { Host } from '../host/host.ts';
import { succeeded } from '../host/processes.ts';
import { FatalError } from '../language/errors.ts';
import { describeFailure } from '../toolchain/discovery/probe.ts';
import { generatorNamed } from './generator-choice.ts';

/** The command with which the system opens a document in the program that belongs to it. */
function openerOf({ paths, machine }: Host, document: string): string[] {
  if (paths.windows) return ['rundll32.exe', 'url.dll,FileProtocolHandler', document.replaceAll('/', '\\')];
  return [machine.systemName === 'Darwin' ? 'open' : 'xdg-open', document];
}

export function openInIde(host: Host, buildDirectory: string): void {
  const cache = loadCache(host.files, buildDirectory);
  const name = cache?.value('CMAKE_PROJECT_NAME');
  if (!cache || name === undefined) throw new FatalError(`This is not a configured build tree:\n  ${buildDirectory}`);
  const generator = generatorNamed(cache.value('CMAKE_GENERATOR') ?? '');
  if (!generator.documentOf)
    throw new FatalError(
      `The ${generator.capabilities.name} generator writes no project for an IDE, so there is none to open.`,
    );
  const mainFile = `${buildDirectory}/${generator.mainFile(name)}`;
  if (!host.files.isFile(mainFile)) throw new FatalError(`The project has not been generated:\n  ${mainFile}`);
  const command = openerOf(host, generator.documentOf(mainFile));
  const result = host.processes.run({ commands: [command] });
  if (!succeeded(result)) throw new FatalError(`The project could not be opened.\n${describeFailure(command, result)}`);
}
