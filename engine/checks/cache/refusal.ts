// How the check cache says that it does not understand something, and so will not keep or use an answer.

/** The message is a clause for users, which completes "It is not remembered, because ...". */
export class NotUnderstood extends Error {}

/** Only whoever asked not to wait gets this. */
export class NotKnownYet extends NotUnderstood {}

export function refuse(reason: string): never {
  throw new NotUnderstood(reason);
}

/** The work's result, or its refusal. */
export function orRefusal<Result>(work: () => Result): Result | NotUnderstood {
  try {
    return work();
  } catch (error) {
    if (error instanceof NotUnderstood) return error;
    throw error;
  }
}
