// What the steps after generating have to work with. The runner provides it.
import type { BuildRequest } from '../../session/requests.ts';
import type { Log } from '../output/log.ts';
import type { Ending } from '../output/terminal.ts';
import type { OpenProject } from '../project/open-project.ts';
import type { BuildOptions, Step } from '../protocol/schemas.ts';
import type { TestBoard } from '../tests/test-board.ts';
import type { EngineThread } from '../worker/engine-thread.ts';
import type { JobEvent } from '../worker/jobs.ts';

export type Variables = Readonly<Record<string, string>>;

/** A step failed, and the Problems or the Tests tab already says why. */
export class Failed extends Error {}

/** A step that is under way, in a tree whose build files are up to date. */
export interface Job {
  readonly project: OpenProject;
  readonly options: BuildOptions;
  readonly engine: EngineThread;
  readonly log: Log;
  readonly tests: TestBoard;
  /** With the configure preset's variables, unless those of another preset are given. */
  readonly environmentWith: (ofPreset?: Variables) => Variables;
  /** Rejects when the build fails. `step` is what the window calls it. */
  readonly build: (step: Step, request: BuildRequest) => Promise<void>;
  /** In the terminal. */
  readonly execute: (argv: readonly string[], folder: string, environment: Variables) => Promise<Ending>;
  /** Passes the engine's output and diagnostics on to the window. */
  readonly receive: (event: JobEvent) => void;
  readonly show: (step: Step, fraction?: number) => void;
  readonly throwIfStopped: () => void;
}
