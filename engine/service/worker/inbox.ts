// Messages from the service to a job that is running. A job is synchronous, so it has to look for them itself.
import { receiveMessageOnPort } from 'node:worker_threads';
import { Stopped } from '../../host/errors.ts';
import { encodeAll } from '../text.ts';
import type { ThreadSetup } from './thread-protocol.ts';

/** How soon a job that waits notices Stop. */
const STOP_CHECK_MS = 50;

export class Inbox {
  constructor(private readonly setup: ThreadSetup) {}

  /** The next message, in byte strings, or undefined. Quick when there is none. */
  take(): unknown {
    const { inbox, inboxCount } = this.setup;
    if (Atomics.load(inboxCount, 0) === 0) return undefined;
    Atomics.sub(inboxCount, 0, 1);
    return encodeAll(receiveMessageOnPort(inbox)?.message);
  }

  /** Throws `Stopped` when the user stops the job. */
  wait(): unknown {
    const { inboxCount, stopFlag } = this.setup;
    while (Atomics.load(stopFlag, 0) === 0) {
      const message = this.take();
      if (message !== undefined) return message;
      Atomics.wait(inboxCount, 0, 0, STOP_CHECK_MS);
    }
    throw new Stopped();
  }
}
