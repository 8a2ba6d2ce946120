// Installs a build tree, by running its install script once for each configuration and component.
import { defaultConfigurationsIn } from '../generators/install/default-configurations.ts';
import type { Host } from '../host/host.ts';
import { commandText } from '../instrumentation/recorder.ts';
import { UsageError } from '../language/errors.ts';
import type { Reporter } from '../language/reporter.ts';
import { recorderFor } from './recording.ts';
import type { CacheEdit, InstallRequest, ScriptRequest } from './requests.ts';

/** Returns the exit code. */
type RunScript = (request: ScriptRequest) => number;

function eachOrOnce(values: readonly string[]): readonly (string | undefined)[] {
  return values.length > 0 ? values : [undefined];
}

function runRounds(host: Host, file: string, request: InstallRequest, runScript: RunScript): number {
  const variables = new Map(request.variables);
  const configs = variables.has('CMAKE_INSTALL_CONFIG_NAME') ? [] : defaultConfigurationsIn(host.files.read(file));
  const commandLine = [host.installation.command, '-P', file];
  for (const config of eachOrOnce(configs)) {
    for (const component of eachOrOnce(request.components)) {
      // Given this way, the script says which configuration it installs.
      if (config !== undefined) variables.set('BUILD_TYPE', config);
      if (component !== undefined) variables.set('CMAKE_INSTALL_COMPONENT', component);
      const cacheEdits: CacheEdit[] = [];
      for (const [name, value] of variables) cacheEdits.push({ kind: 'define', name, type: 'UNINITIALIZED', value });
      const code = runScript({ file, commandLine, cacheEdits, options: { debugOutput: request.isVerbose } });
      if (code !== 0) return code;
    }
  }
  return 0;
}

/** Returns the exit code. */
export function installTree(host: Host, reporter: Reporter, request: InstallRequest, runScript: RunScript): number {
  const { buildDirectory, commandLine } = request;
  const file = host.paths.resolve(buildDirectory, 'cmake_install.cmake');
  if (!host.files.isFile(file))
    throw new UsageError(`There is no install script at\n  ${file}\nConfigure and build first.`);
  const install = (): number => runRounds(host, file, request, runScript);
  const recorder = recorderFor(host, buildDirectory, (stream, text) => reporter.write(stream, text));
  if (!recorder) return install();
  const work = { role: 'cmakeInstall', workingDir: buildDirectory, command: commandText(commandLine) } as const;
  const code = recorder.time(work, install);
  recorder.reach('postCMakeInstall');
  return code;
}
