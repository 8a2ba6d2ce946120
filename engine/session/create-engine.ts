// Makes the engines that a session runs.
import { Cache } from '../cache/cache.ts';
import { builtinsFor } from '../commands/index.ts';
import { installObservers } from '../commands/script/observers.ts';
import type { Host } from '../host/host.ts';
import type { Reporter } from '../language/reporter.ts';
import { ScriptLibrary } from '../language/script-library.ts';
import { Engine, type EngineSetup } from '../model/engine.ts';
import type { EngineOptions } from '../model/options.ts';
import { Project } from '../model/project.ts';

/** An engine with the built-in commands, watched as its options ask. */
export function createEngine(setup: Omit<EngineSetup, 'builtins'>): Engine {
  const engine = new Engine({ ...setup, builtins: builtinsFor(setup.mode) });
  installObservers(engine);
  return engine;
}

/** For scripts that share nothing with others. Relative paths in them start at `directory`. */
export function createScriptEngine(
  host: Host,
  reporter: Reporter,
  directory: string,
  options: EngineOptions = {},
): Engine {
  const library = new ScriptLibrary(host.installation.root);
  const project = new Project(directory, directory, undefined);
  return createEngine({ host, reporter, library, cache: new Cache(), mode: 'script', options, project });
}
