// The window itself: a sandboxed page that can reach nothing but the service.
import path from 'node:path';
import { BrowserWindow, nativeTheme, screen, type Rectangle } from 'electron';
import { IPC_CHANNEL, type ServiceMessage } from '../engine/service/protocol/messages.ts';
import type { Service } from '../engine/service/service.ts';

const MINIMUM_SIZE = { minWidth: 632, minHeight: 600 };
const USUAL_SIZE = { width: 1240, height: 820 };
/** How far a further window lies from the one that it was opened from, so that it does not hide that. */
const CASCADE = 32;
const pageDirectory = path.join(__dirname, '../window');

export function sendTo(window: BrowserWindow, message: ServiceMessage): void {
  if (!window.isDestroyed()) window.webContents.send(IPC_CHANNEL, message);
}

/** A window that was on a screen which has gone keeps only its size. */
function placement(saved: Rectangle | undefined): Partial<Rectangle> {
  const opener = BrowserWindow.getFocusedWindow()?.getNormalBounds();
  if (opener) return { ...opener, x: opener.x + CASCADE, y: opener.y + CASCADE };
  if (!saved) return USUAL_SIZE;
  const { x, y, width, height } = saved;
  const area = screen.getDisplayMatching(saved).workArea;
  const isInSight = x < area.x + area.width && x + width > area.x && y < area.y + area.height && y + height > area.y;
  return isInSight ? { x, y, width, height } : { width, height };
}

function confine({ webContents }: BrowserWindow): void {
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.session.setPermissionRequestHandler((_, permission, decide) =>
    decide(permission === 'clipboard-sanitized-write' || permission === 'clipboard-read'),
  );
  // Otherwise Chromium downloads dictionaries.
  webContents.session.setSpellCheckerLanguages([]);
}

export function openWindow(service: Service): BrowserWindow {
  const { store, settings } = service.context;
  nativeTheme.themeSource = store.state.preferences.theme;
  const window = new BrowserWindow({
    ...placement(settings.content.window),
    ...MINIMUM_SIZE,
    title: 'Mortise',
    icon: path.join(pageDirectory, 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#f4f5f7',
    webPreferences: {
      preload: path.join(__dirname, 'electron-preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (settings.content.window?.isMaximized) window.maximize();
  confine(window);

  const connection = service.connect((message) => sendTo(window, message));
  window.webContents.ipc.on(IPC_CHANNEL, (_, message: unknown) => void connection.receive(message));
  store.subscribe(({ preferences }) => preferences && (nativeTheme.themeSource = preferences.theme));
  window.on('close', () =>
    settings.update({ window: { ...window.getNormalBounds(), isMaximized: window.isMaximized() } }),
  );
  // The state is the service's, so a page that has crashed loses nothing.
  window.webContents.on(
    'render-process-gone',
    (_, { reason }) => ['crashed', 'oom', 'killed'].includes(reason) && window.reload(),
  );
  void window.loadFile(path.join(pageDirectory, 'index.html'));
  return window;
}
