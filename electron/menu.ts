// The native menu bar, made from the same table as the page's own menu.
import { BrowserWindow, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { commands, menus, type CommandId } from '../engine/service/protocol/commands.ts';
import type { Store } from '../engine/service/store.ts';
import { sendTo } from './window.ts';

const isMac = process.platform === 'darwin';
const separator: Item = { type: 'separator' };
const clipboardItems: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }];

const nativeItems: Readonly<Record<string, Item[]>> = {
  File: [isMac ? { role: 'close' } : { role: 'quit' }],
  Edit: clipboardItems,
  View: [{ role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }, { role: 'togglefullscreen' }],
};

/** `furtherOptions` end the menu Options. */
export function installMenu(window: BrowserWindow, store: Store, furtherOptions: Item[]): void {
  const itemFor = (id: CommandId): Item => ({
    id,
    label: commands[id].label,
    type: commands[id].isChecked ? 'checkbox' : 'normal',
    // The page handles the keys, since it knows whether a text field wants them. A Mac ignores registerAccelerator,
    // but gives the page each key before the menu.
    accelerator: commands[id].shortcut,
    registerAccelerator: false,
    click: () => sendTo(window, { type: 'command', command: id }),
  });
  const template = Object.entries(menus).map(([label, groups]): Item => {
    const native = label === 'Options' ? furtherOptions : (nativeItems[label] ?? []);
    const sections = [...groups.map((group) => group.map(itemFor)), native].filter((section) => section.length > 0);
    return { label: `&${label}`, submenu: sections.flatMap((section) => [separator, ...section]).slice(1) };
  });
  const menu = Menu.buildFromTemplate(
    isMac ? [{ role: 'appMenu' }, ...template.slice(0, -1), { role: 'windowMenu' }, ...template.slice(-1)] : template,
  );
  const items = Object.entries(commands).map(([id, command]) => ({ ...command, item: menu.getMenuItemById(id)! }));
  const update = (): void => {
    for (const { item, isEnabled, isChecked } of items) {
      if (isEnabled) item.enabled = isEnabled(store.state);
      if (isChecked) item.checked = isChecked(store.state);
    }
  };
  update();
  store.subscribe(update);
  // A Mac has one menu bar for all windows. Elsewhere the application's menu would replace that of every window.
  if (isMac) window.on('focus', () => Menu.setApplicationMenu(menu));
  if (isMac || BrowserWindow.getAllWindows().length === 1) Menu.setApplicationMenu(menu);
  else window.setMenu(menu);
  window.webContents.on('context-menu', (_, { isEditable, selectionText }) => {
    if (isEditable || selectionText)
      Menu.buildFromTemplate(isEditable ? clipboardItems : [{ role: 'copy' }]).popup({ window });
  });
}
