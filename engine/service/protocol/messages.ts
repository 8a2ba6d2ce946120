// What travels between a window and the service. Electron's IPC and the WebSocket carry the same messages.
import type { CommandId } from './commands.ts';
import type { WindowState } from './state.ts';

export const IPC_CHANNEL = 'mortise';

export interface RequestMessage {
  readonly id: number;
  readonly name: string;
  readonly parameters: unknown;
}

export type ServiceMessage =
  | { readonly type: 'state'; readonly slices: Partial<WindowState> }
  | { readonly type: 'result'; readonly id: number; readonly result: unknown }
  | { readonly type: 'refusal'; readonly id: number; readonly reason: string }
  | { readonly type: 'command'; readonly command: CommandId };

/** What the preload script gives the page on the desktop. */
export interface DesktopBridge {
  send(message: RequestMessage): void;
  listen(receive: (message: ServiceMessage) => void): void;
  pathOf(file: File): string;
}
