// Guesses the answer to a check that is still running. A wrong guess costs time and nothing else.
import type { Host } from '../../host/host.ts';
import type { TrackedRecipe } from '../memory/check-memory.ts';
import { readDriverCommand } from '../memory/driver-command.ts';
import { scanHeaders } from '../memory/header-scan.ts';

export class Guesser {
  constructor(private readonly host: Host) {}

  /** Most checks pass, unless they include a header that is not there. */
  willPass({ recipe, tracking }: TrackedRecipe): boolean {
    const { files } = this.host;
    const { source, command } = recipe.steps[0]!;
    const unconditional = (recipe.files[source!] ?? '').split(/^\s*#\s*if/m, 1)[0]!;
    const directories = [...readDriverCommand(command)!.includeDirectories, ...tracking[0]!.includeDirectories];
    const isPresent = (name: string): boolean =>
      name.startsWith('/') || directories.some((directory) => files.exists(`${directory}/${name}`));
    return scanHeaders(unconditional).names.every(isPresent);
  }
}
