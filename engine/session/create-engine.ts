import { builtinsFor } from '../commands/index.ts';
import { installObservers } from '../commands/script/observers.ts';
import { Engine, type EngineSetup } from '../model/engine.ts';

/** An engine with the built-in commands, watched as its options ask. */
export function createEngine(setup: Omit<EngineSetup, 'builtins'>): Engine {
  const engine = new Engine({ ...setup, builtins: builtinsFor(setup.mode) });
  installObservers(engine);
  return engine;
}
