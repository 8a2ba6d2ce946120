// The page's only way out of its sandbox.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { IPC_CHANNEL, type DesktopBridge } from '../engine/service/protocol/messages.ts';

const bridge: DesktopBridge = {
  send: (message) => ipcRenderer.send(IPC_CHANNEL, message),
  listen: (receive) => void ipcRenderer.on(IPC_CHANNEL, (_, message) => receive(message)),
  // Before Electron 29 there is no webUtils, and the file itself knows its path.
  pathOf: (file) => webUtils?.getPathForFile(file) ?? (file as File & { path: string }).path,
};

contextBridge.exposeInMainWorld('mortise', bridge);
