// Guesses the answer to a check that is still running. A wrong guess costs time and nothing else.
import type { Host } from '../../host/host.ts';
import type { Engine } from '../../model/engine.ts';
import type { TrackedPlan } from '../cache/check-cache.ts';
import { readDriverCommand } from '../cache/driver-command.ts';
import { scanHeaders } from '../cache/header-scan.ts';
import type { Result } from '../try-compile/check-plan.ts';

function placeOf({ origin }: Engine): string {
  return `${origin?.file}:${origin?.line}`;
}

export class Guesser {
  /** By the place of the try_compile(): how many more of its checks have passed than failed. */
  private readonly balances = new Map<string, number>();

  constructor(private readonly host: Host) {}

  learn(engine: Engine, { exitCode, logs }: Result): void {
    // A missing header can be foreseen, so it says nothing about other checks.
    if (/No such file|file not found/.test(logs[0] ?? '')) return;
    this.balances.set(placeOf(engine), (this.balances.get(placeOf(engine)) ?? 0) + (exitCode === 0 ? 1 : -1));
  }

  /** A check goes as most from its place have gone, and fails if it includes a header that is not there. */
  willPass(engine: Engine, { plan, tracking }: TrackedPlan): boolean {
    if ((this.balances.get(placeOf(engine)) ?? 0) < 0) return false;
    const { files } = this.host;
    const { source, command } = plan.steps[0]!;
    const unconditional = (plan.files[source!] ?? '').split(/^\s*#\s*if/m, 1)[0]!;
    const directories = [...readDriverCommand(command)!.includeDirectories, ...tracking[0]!.includeDirectories];
    const isPresent = (name: string): boolean =>
      name.startsWith('/') || directories.some((directory) => files.exists(`${directory}/${name}`));
    return scanHeaders(unconditional).names.every(isPresent);
  }
}
