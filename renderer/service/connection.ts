// The page's end of the protocol, over Electron's IPC or a WebSocket.
import type { CommandId } from '../../engine/service/protocol/commands.ts';
import type { RequestMessage, ServiceMessage } from '../../engine/service/protocol/messages.ts';
import type { Parameters, RequestName, Result } from '../../engine/service/protocol/requests.ts';
import type { WindowState } from '../../engine/service/protocol/state.ts';

export type Arguments<Name extends RequestName> = Parameters<Name> extends undefined ? [] : [Parameters<Name>];

const RECONNECT_MS = 2000;
const DISCONNECTED = 'The connection to mortise-gui is lost.';

const waiting = new Map<number, { resolve: (result: never) => void; reject: (error: Error) => void }>();
let requestCount = 0;

/** Whoever cares about a kind of news puts a function here. */
export const listeners = {
  state: (_slices: Partial<WindowState>): void => {},
  command: (_command: CommandId): void => {},
  connection: (_isConnected: boolean): void => {},
};

function receive(message: ServiceMessage): void {
  if (message.type === 'state') return listeners.state(message.slices);
  if (message.type === 'command') return listeners.command(message.command);
  const asker = waiting.get(message.id);
  waiting.delete(message.id);
  if (message.type === 'result') asker?.resolve(message.result as never);
  else asker?.reject(new Error(message.reason));
}

function connectOverSocket(): (message: RequestMessage) => void {
  let socket: WebSocket;
  let unsent: string[] = [];
  function open(isRetry: boolean): void {
    socket = new WebSocket(new URL('socket', location.href).href.replace(/^http/, 'ws'));
    socket.addEventListener('message', ({ data }) => receive(JSON.parse(data as string) as ServiceMessage));
    socket.addEventListener('open', () => {
      for (const text of unsent.splice(0)) socket.send(text);
      if (isRetry) listeners.connection(true);
    });
    socket.addEventListener('close', () => {
      unsent = [];
      for (const id of waiting.keys()) receive({ type: 'refusal', id, reason: DISCONNECTED });
      listeners.connection(false);
      setTimeout(() => open(true), RECONNECT_MS);
    });
  }
  open(false);
  return (message) => {
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
    else if (socket.readyState === WebSocket.CONNECTING) unsent.push(JSON.stringify(message));
    else receive({ type: 'refusal', id: message.id, reason: DISCONNECTED });
  };
}

window.mortise?.listen(receive);
const transmit = window.mortise?.send ?? connectOverSocket();

/** Rejects with the service's reason when it refuses. */
export function request<Name extends RequestName>(name: Name, ...[parameters]: Arguments<Name>): Promise<Result<Name>> {
  return new Promise((resolve, reject) => {
    const id = requestCount++;
    waiting.set(id, { resolve, reject });
    transmit({ id, name, parameters });
  });
}
