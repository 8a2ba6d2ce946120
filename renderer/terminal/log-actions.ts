// What can be done with the log. The emulator is loaded when it is first needed.
import { send, useService } from '../service/state.ts';
import { showTab } from '../shell/shown-tab.ts';
import { pickPath } from '../widgets/path-picker.tsx';
import { copyText } from '../widgets/text.ts';

export const FIND_ID = 'log-find';
export const screen = (): Promise<typeof import('./screen.ts')> => import('./screen.ts');

export function findInLog(): void {
  showTab('terminal');
  requestAnimationFrame(() => document.getElementById(FIND_ID)?.focus());
}

export async function copyLog(): Promise<void> {
  copyText((await screen()).textToCopy());
}

export async function saveLog(): Promise<void> {
  const path = await pickPath('save', 'Save the log', `${useService.getState().project.build}/mortise.log`);
  if (path) await send('saveLog', { path });
}
