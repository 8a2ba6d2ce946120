// Asks before the window closes over unsaved edits or a running step.
import { setTimeout } from 'node:timers/promises';
import { dialog, type BrowserWindow } from 'electron';
import { reasonFor } from '../engine/service/refusal.ts';
import type { Service } from '../engine/service/service.ts';

const PAGE_TIMEOUT_MS = 500;

async function mayClose(window: BrowserWindow, service: Service): Promise<boolean> {
  // A value that is still being typed becomes an edit when its field loses the focus.
  await Promise.race([
    window.webContents.executeJavaScript('document.activeElement?.blur()'),
    setTimeout(PAGE_TIMEOUT_MS),
  ]);
  const ask = async (message: string, buttons: string[]): Promise<string | undefined> => {
    const options = { type: 'question' as const, message, buttons: [...buttons, 'Cancel'], cancelId: buttons.length };
    return buttons[(await dialog.showMessageBox(window, options)).response];
  };
  const { store } = service.context;
  if (store.state.activity.running) {
    if (!(await ask('A step is still running.', ['Stop and close']))) return false;
    await service.request('stop');
  }
  if (store.state.edits.pending.length === 0) return true;
  const answer = await ask('Save your edits to the cache before closing?', ['Save', 'Discard']);
  if (answer === 'Save') await service.request('saveCache');
  return answer !== undefined;
}

export function confirmBeforeClosing(window: BrowserWindow, service: Service): void {
  let isAsking = false;
  window.on('close', (event) => {
    event.preventDefault();
    if (isAsking) return;
    isAsking = true;
    mayClose(window, service)
      .then((may) => may && window.destroy())
      .catch((error: unknown) => service.context.store.notify('warning', reasonFor(error)))
      .finally(() => (isAsking = false));
  });
}
