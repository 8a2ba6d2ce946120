// Script mode: -P.
import { Cache } from '../cache/cache.ts';
import type { Host } from '../host/host.ts';
import { FatalError, Halt } from '../language/errors.ts';
import type { Reporter } from '../language/reporter.ts';
import type { ScriptLibrary } from '../language/script-library.ts';
import type { Engine } from '../model/engine.ts';
import { Project } from '../model/project.ts';
import { applyCacheEdits, applyWarningChoices } from './cache-edits.ts';
import { createEngine } from './create-engine.ts';
import { guard } from './guard.ts';
import type { ScriptRequest } from './requests.ts';

/** Returns the exit code. */
export function runScript(host: Host, reporter: Reporter, library: ScriptLibrary, request: ScriptRequest): number {
  const { workingDirectory } = host;
  const { file, commandLine, options = {} } = request;
  reporter.sourceDirectory = workingDirectory;
  const cache = new Cache();
  const create = (): Engine =>
    createEngine({
      host,
      reporter,
      library,
      cache,
      mode: 'script',
      options,
      project: new Project(workingDirectory, workingDirectory, undefined),
    });
  let chosenCode: number | undefined;
  const succeeded = guard(reporter, () => {
    if (!host.files.isFile(file)) throw new FatalError(`The script does not exist:\n  ${file}`);
    const engine = create();
    applyCacheEdits(engine, request.cacheEdits ?? [], create);
    applyWarningChoices(cache, reporter, request.warnings);
    engine.variables.set('CMAKE_SCRIPT_MODE_FILE', file);
    engine.variables.set('CMAKE_ARGC', String(commandLine.length));
    commandLine.forEach((word, index) => engine.variables.set(`CMAKE_ARGV${index}`, word));
    try {
      engine.runFile(file);
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      chosenCode = error.exitCode;
    } finally {
      engine.finish();
    }
  });
  return chosenCode ?? (succeeded ? 0 : reporter.failureCode);
}
