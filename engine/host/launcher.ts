// Many short programs in a row, for a caller that can wait asynchronously. All text is byte strings.
import type { ProcessStatus } from './processes.ts';

export interface Launch {
  /** The program, by its absolute path, and its arguments. */
  readonly command: readonly string[];
  readonly directory: string;
  /** On top of the launcher's environment. An undefined value removes a variable. */
  readonly variables: ReadonlyMap<string, string | undefined>;
  /**
   * Slower. What the program leaves running outlives a `kill()` of later ones, and an end by SIGINT or SIGPIPE is
   * told from the exit codes 130 and 141.
   */
  readonly isIsolated: boolean;
  /** Both streams, in the order of arrival. */
  onOutput(text: string): void;
}

export interface Launched {
  readonly status: Promise<ProcessStatus>;
  /** Ends the program and everything that it started. */
  kill(): void;
  /** Signals the program alone. Only an isolated one can be. */
  signal?(name: string): void;
}

export interface Launcher {
  launch(request: Launch): Launched;
  /** Call it once nothing runs. With `killsLeftovers`, what ended programs left running ends too. */
  close(killsLeftovers: boolean): void;
}
