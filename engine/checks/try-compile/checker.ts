// The door through which try_compile() and try_run() get their answers.
import type { ProcessRequest, ProcessResult } from '../../host/processes.ts';
import type { Engine } from '../../model/engine.ts';
import type { Artifact, CheckRequest, Outcome } from './check-plan.ts';
import type { ProjectCheck } from './whole-project.ts';

export interface Checker {
  /** The directory is where the check ran. */
  checkSources(engine: Engine, request: CheckRequest): Outcome & { readonly directory: string };
  checkProject(engine: Engine, check: ProjectCheck): Outcome;
  /** `request` gets the path that the program has while it runs. */
  runProgram(program: Artifact, request: (path: string) => ProcessRequest): ProcessResult;
  /** A path for a test project's build tree. */
  newDirectory(): string;
}

/** Holds the checker of an outermost engine: the real one, or the one that guesses while running ahead. */
export class CheckerSlot {
  checker: Checker | undefined;
}
