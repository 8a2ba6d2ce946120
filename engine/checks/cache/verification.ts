// MORTISE_CHECK_CACHE=verify: compares a remembered answer with a fresh one.
import { FatalError } from '../../language/errors.ts';
import type { CheckPlan, Result } from '../try-compile/check-plan.ts';
import { withoutTemporaryNames } from './driver-inquiry.ts';
import { digestOf } from './fingerprints.ts';

export function wrongAnswer(command: string, part: string, remembered: string, fresh: string): FatalError {
  const indented = (text: string): string => text.replace(/^(?=.)/gm, '  ');
  return new FatalError(
    `The check cache had a wrong answer, which is now removed, for\n  ${command}\n` +
      `${part} was remembered as\n${indented(remembered)}\nbut is now\n${indented(fresh)}`,
  );
}

/** Two builds give the same bytes unless they hold their folder or the time, or optimize at link time. */
function isReproducible(artifact: string | undefined): artifact is string {
  return !!artifact?.startsWith('\x7fELF') && !/TryCompile-|\.gnu\.lto_|\.zdebug/.test(artifact);
}

/** The error to report, if the two differ. */
export function differenceBetween({ steps }: CheckPlan, remembered: Result, fresh: Result): FatalError | undefined {
  const command = steps.map((step) => step.command).join('\n  ');
  if (remembered.exitCode !== fresh.exitCode)
    return wrongAnswer(command, 'Its exit code', String(remembered.exitCode), String(fresh.exitCode));
  const before = withoutTemporaryNames(remembered.logs.join(''));
  const now = withoutTemporaryNames(fresh.logs.join(''));
  if (before !== now) return wrongAnswer(command, 'Its output', before, now);
  const hasDebugInformation = steps.some((step) => / -g/.test(step.command));
  if (hasDebugInformation || !isReproducible(remembered.artifact) || !isReproducible(fresh.artifact)) return undefined;
  if (remembered.artifact === fresh.artifact) return undefined;
  return wrongAnswer(command, 'The SHA-1 of what it built', digestOf(remembered.artifact), digestOf(fresh.artifact));
}
