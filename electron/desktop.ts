// The system's own dialogs and applications.
import path from 'node:path';
import { BrowserWindow, dialog, shell } from 'electron';
import type { Desktop } from '../engine/service/context.ts';
import { Refusal } from '../engine/service/refusal.ts';

export const desktop: Omit<Desktop, 'openWindow'> = {
  async pickPath({ kind, title, start }) {
    const window = BrowserWindow.getFocusedWindow() ?? BrowserWindow.getAllWindows()[0]!;
    const options = { title, defaultPath: start ? path.normalize(start) : undefined };
    if (kind === 'save') return (await dialog.showSaveDialog(window, options)).filePath || null;
    const properties = kind === 'folder' ? (['openDirectory', 'createDirectory'] as const) : (['openFile'] as const);
    const [picked] = (await dialog.showOpenDialog(window, { ...options, properties: [...properties] })).filePaths;
    return picked?.replaceAll(path.sep, '/') ?? null;
  },

  async openPath(file) {
    const failure = await shell.openPath(path.normalize(file));
    if (failure) throw new Refusal(`Cannot open ${file}: ${failure}`);
  },
};
