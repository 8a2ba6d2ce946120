// The keyboard's way to the commands.
import { commands, type CommandId } from '../../engine/service/protocol/commands.ts';
import { runCommand } from './commands.tsx';

const isMac = navigator.userAgent.includes('Mac');
const byShortcut = new Map(Object.entries(commands).map(([id, { shortcut }]) => [shortcut, id as CommandId]));

export function shortcutOf(id: CommandId): string | undefined {
  return commands[id].shortcut?.replace('CmdOrCtrl', isMac ? 'Cmd' : 'Ctrl');
}

export function withShortcut(text: string, id: CommandId): string {
  return shortcutOf(id) ? `${text} (${shortcutOf(id)})` : text;
}

const TEXT_FIELD = 'input:not([type=checkbox], [type=radio]), textarea:not(.xterm-helper-textarea)';

/** Undo belongs to a text field, unless the field says that all its typing has become an edit of the project. */
function isTyping(target: EventTarget | null): boolean {
  return target instanceof HTMLElement && target.matches(TEXT_FIELD) && target.dataset.typing !== 'false';
}

export function listenForShortcuts(): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const modifiers = [
      (isMac ? event.metaKey : event.ctrlKey) && 'CmdOrCtrl',
      event.altKey && 'Alt',
      event.shiftKey && 'Shift',
    ];
    const id = byShortcut.get([...modifiers.filter(Boolean), event.key?.toUpperCase()].join('+'));
    if (!id) return;
    event.preventDefault();
    event.stopPropagation();
    // On a Mac, a key that the page leaves alone goes to the menu bar and not to the field. That suits cut, copy, paste
    // and select all, whose items have Electron's roles. But the menu's Undo is that of the project.
    if ((id === 'undo' || id === 'redo') && isTyping(event.target)) document.execCommand(id);
    else runCommand(id);
  };
  // Captured, because the terminal would keep the keys for its program.
  addEventListener('keydown', onKeyDown, { capture: true });
}
