/** The system refused something. The message names the action, the path and the cause, for users to read. */
export class HostError extends Error {
  constructor(
    action: string,
    /** The cause alone, such as "No such file or directory". */
    readonly reason: string,
    /** The system's name for the cause, such as "ENOENT". */
    readonly code: string,
  ) {
    super(`Cannot ${action}: ${reason}.`);
  }
}

/** The user pressed Stop. Nothing but the session may catch this. */
export class Stopped extends Error {}
