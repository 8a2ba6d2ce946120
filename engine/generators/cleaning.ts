// Removing more paths than a command line may hold.
import { quoteForScript } from '../language/quoting.ts';
import type { Planner } from '../plan/planner.ts';
import { mortiseCommand } from './regeneration.ts';

/** Writes `script`, and returns the command that runs it. */
export function removalByScript(planner: Planner, script: string, paths: readonly string[]): string {
  const lines = paths.map((path) => `file(REMOVE_RECURSE ${quoteForScript(path)})\n`);
  planner.host.files.writeIfChanged(script, lines.join(''));
  return mortiseCommand(planner, '-P', script);
}
