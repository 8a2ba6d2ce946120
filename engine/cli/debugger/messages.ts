// What passes between the engine's thread and the thread that holds the debugger's pipe.
import type { MessagePort } from 'node:worker_threads';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Request } from './requests.ts';

export type FromPipe =
  | { readonly type: 'listening' | 'connected' }
  /** The pipe or the log cannot be made. */
  | { readonly type: 'failed'; readonly reason: string }
  | { readonly type: 'request'; readonly request: Request }
  | { readonly type: 'pause' }
  /** The client has sent something that is no request. */
  | { readonly type: 'complaint'; readonly text: string }
  /** All has been sent, and nothing follows. */
  | { readonly type: 'closed' };

export type ToPipe =
  | { readonly type: 'answer'; readonly request: Request; readonly body: object }
  | { readonly type: 'refusal'; readonly request: Request; readonly reason: string }
  | ({ readonly type: 'event' } & Pick<DebugProtocol.Event, 'event' | 'body'>);

export interface PipeSetup {
  readonly pipe: string;
  readonly log: string | undefined;
  readonly port: MessagePort;
  /** Counts messages from the pipe, so that the engine can sleep until there is one. */
  readonly messageCount: Int32Array;
}

/** CMake code has one thread. */
export const THREAD_ID = 1;
