// Guesses the answer to a check that is still running. A wrong guess costs time and nothing else.
import type { Engine } from '../../model/engine.ts';
import type { CheckPlan, Result } from '../try-compile/check-plan.ts';
import { scanHeaders } from '../try-compile/header-scan.ts';
import { splitPlainCommand } from '../try-compile/plain-command.ts';

function placeOf({ origin }: Engine): string {
  return `${origin?.file}:${origin?.line}`;
}

/** Empty when the compiler's own are not known. */
function includeFoldersOf({ variables, host }: Engine, { steps }: CheckPlan): string[] {
  const { command, language } = steps[0]!;
  const ofMsvc = host.environment.get('INCLUDE')?.split(';') ?? [];
  const implicit = [...variables.list(`CMAKE_${language}_IMPLICIT_INCLUDE_DIRECTORIES`), ...ofMsvc];
  const words = splitPlainCommand(command) ?? [];
  return implicit.length === 0 ? [] : [...implicit, ...words.map((word) => word.replace(/^-(?:I|isystem)/, ''))];
}

export class Guesser {
  /** By the place of the try_compile(): how many more of its checks have passed than failed. */
  private readonly balances = new Map<string, number>();

  learn(engine: Engine, { exitCode, logs }: Result): void {
    // A missing header can be foreseen, so it says nothing about other checks.
    if (/No such file|file not found/.test(logs[0] ?? '')) return;
    this.balances.set(placeOf(engine), (this.balances.get(placeOf(engine)) ?? 0) + (exitCode === 0 ? 1 : -1));
  }

  /** A check goes as most from its place have gone, and fails if it includes a header that is not there. */
  willPass(engine: Engine, plan: CheckPlan): boolean {
    if ((this.balances.get(placeOf(engine)) ?? 0) < 0) return false;
    const source = plan.files[plan.steps[0]!.source!] ?? '';
    const unconditional = source.split(/^\s*#\s*if/m, 1)[0]!;
    const folders = includeFoldersOf(engine, plan);
    const isPresent = (name: string): boolean =>
      name.startsWith('/') || folders.some((folder) => engine.host.files.exists(`${folder}/${name}`));
    return folders.length === 0 || scanHeaders(unconditional).names.every(isPresent);
  }
}
