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

/** Undo belongs to a field while there is typing in it to undo. */
function isTyping(target: EventTarget | null): boolean {
  return target instanceof HTMLInputElement && (target.type === 'search' || target.dataset.typing === 'true');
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
    const isInDialog = document.querySelector('.dialog') !== null;
    if ((id === 'undo' || id === 'redo') && (isInDialog || isTyping(event.target))) return;
    event.preventDefault();
    event.stopPropagation();
    runCommand(id);
  };
  // Captured, because the terminal would keep the keys for its program.
  addEventListener('keydown', onKeyDown, { capture: true });
}
