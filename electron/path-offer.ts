// The menu item by which the packaged application offers to put its commands on PATH.
import { dialog, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import { toText } from '../engine/host/bytes.ts';
import { NodeHost } from '../engine/host/node/node-host.ts';
import { directoryOf } from '../engine/host/paths.ts';
import type { ServiceOptions } from '../engine/service/context.ts';
import { reasonFor } from '../engine/service/refusal.ts';
import { planPathChange } from './user-path.ts';

async function offer(window: BrowserWindow, installation: ServiceOptions): Promise<void> {
  const host = new NodeHost(installation);
  const change = planPathChange(host, directoryOf(host.installation.command));
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: 'Put mortise, mortise-test, mortise-pack, mortise-gui and mortise-tui on PATH?',
    detail: toText(change.description),
    buttons: ['Put on PATH', 'Cancel'],
    cancelId: 1,
  });
  if (response !== 0) return;
  try {
    change.apply();
    await dialog.showMessageBox(window, { message: 'The commands are on PATH from the next time that you log in.' });
  } catch (error) {
    const detail = reasonFor(error);
    await dialog.showMessageBox(window, { type: 'error', message: 'PATH was not changed.', detail });
  }
}

export function pathOfferItem(window: BrowserWindow, installation: ServiceOptions): MenuItemConstructorOptions {
  return { id: 'putOnPath', label: 'Put the commands on PATH…', click: () => void offer(window, installation) };
}
