// Where each check of a configure got its answer, and why, for profiles and `mortise --check-cache explain`.
import type { Engine } from '../../model/engine.ts';
import { outermost } from '../../toolchain/languages/modules.ts';

/** "queue" is the compiler too, started ahead of time. */
export type AnswerSource = 'cache' | 'queue' | 'compiler';

export interface JournalEntry {
  /** The check's result variable. */
  readonly name: string;
  /** The innermost call outside the standard modules. */
  readonly place: { readonly file: string; readonly line: number } | undefined;
  readonly source: AnswerSource;
  /** Whole sentences. */
  readonly explanation: string;
}

/** Get it with `state(CheckJournal)` from the outermost engine. */
export class CheckJournal {
  readonly entries: JournalEntry[] = [];
}

export function journalFileOf(buildDirectory: string): string {
  return `${buildDirectory}/CMakeFiles/mortise/checks-1.json`;
}

export function noteCheck(engine: Engine, name: string, answer: Pick<JournalEntry, 'source' | 'explanation'>): void {
  let { origin } = engine;
  while (origin?.caller && origin.file.startsWith(engine.host.installation.root)) origin = origin.caller;
  const place = origin && { file: origin.file, line: origin.line };
  const { source, explanation } = answer;
  outermost(engine).state(CheckJournal).entries.push({ name, place, source, explanation });
}

/** A configure that makes no check leaves the account of the last one that did. */
export function saveJournal(engine: Engine): void {
  const { entries } = engine.state(CheckJournal);
  if (entries.length > 0)
    engine.host.files.write(journalFileOf(engine.project.binaryDirectory), JSON.stringify({ entries }));
}
