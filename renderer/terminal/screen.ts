// The terminal emulator, which lives as long as the page and pulls the log as fast as it can draw it.
import { FitAddon } from '@xterm/addon-fit';
import { SearchAddon } from '@xterm/addon-search';
import { Terminal, type ITheme } from '@xterm/xterm';
import { request } from '../service/connection.ts';
import { send, useService } from '../service/state.ts';
import { useTheme } from '../shell/theme.ts';
import { copyText } from '../widgets/text.ts';
import { placeLinks, wholeLines } from './links.ts';

const SCROLLBACK_LINES = 10_000;
const SKIPPED =
  '\x1b[0m\r\n\x1b[2m[Output came faster than it could be shown. Save the log to see all of it.]\x1b[0m\r\n';

const token = (name: string): string => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

function theme(): ITheme {
  const tokens = {
    Red: 'error',
    Green: 'success',
    Yellow: 'warning',
    Blue: 'accent',
    Magenta: 'special',
    Cyan: 'teal',
  };
  const colours = Object.entries(tokens).flatMap(([colour, name]) => [
    [colour.toLowerCase(), token(name)],
    [`bright${colour}`, token(name)],
  ]);
  return {
    ...Object.fromEntries(colours),
    background: token('surface'),
    foreground: token('text'),
    cursor: token('text-muted'),
    selectionBackground: token('selection'),
    selectionInactiveBackground: token('selection'),
    scrollbarSliderBackground: token('line-strong'),
  };
}

await document.fonts.load(`12px ${token('font-code')}`);

const terminal = new Terminal({
  fontFamily: token('font-code'),
  fontSize: 12,
  lineHeight: 1.1,
  scrollback: SCROLLBACK_LINES,
  // Windows' pseudo-console starts by clearing the screen, which holds the output of the step before.
  scrollOnEraseInDisplay: true,
  cursorInactiveStyle: 'none',
  minimumContrastRatio: 4.5,
  theme: theme(),
});
const [fitter, searcher] = [new FitAddon(), new SearchAddon()];
const element = Object.assign(document.createElement('div'), { className: 'screen' });

terminal.loadAddon(fitter);
terminal.loadAddon(searcher);
terminal.registerLinkProvider(placeLinks(terminal));
terminal.onData((keys) => void send('typeInTerminal', { keys }));
terminal.onResize(({ cols, rows }) => void send('resizeTerminal', { columns: cols, rows }));
terminal.attachCustomKeyEventHandler((event) => {
  const isCopy = event.key.toLowerCase() === 'c' && (event.ctrlKey || event.metaKey) && terminal.hasSelection();
  if (isCopy && event.type === 'keydown') copyText(terminal.getSelection());
  // Tab leaves the terminal, so that the keyboard is never trapped in it.
  return !isCopy && event.key !== 'Tab';
});
useTheme.subscribe(() => (terminal.options.theme = theme()));
new ResizeObserver(() => element.isConnected && fitter.fit()).observe(element);

let shown = { epoch: -1, end: 0 };
let isPulling = false;

async function pull(): Promise<void> {
  for (let log; (log = useService.getState().log).epoch !== shown.epoch || log.end > shown.end;) {
    if (log.epoch !== shown.epoch) {
      terminal.reset();
      shown = { epoch: log.epoch, end: 0 };
    }
    const { epoch, from, text } = await request('readLog', { from: shown.end });
    if (epoch !== shown.epoch) continue;
    await new Promise<void>((drawn) => terminal.write(from > shown.end ? SKIPPED + text : text, drawn));
    shown.end = from + text.length;
  }
}

function keepUp(): void {
  if (isPulling || !terminal.element) return;
  isPulling = true;
  // A lost connection is reported elsewhere, and the next state resumes the pulling.
  void pull()
    .catch(() => {})
    .finally(() => (isPulling = false));
}

useService.subscribe(keepUp);

export function attach(parent: HTMLElement): void {
  parent.append(element);
  if (!terminal.element) terminal.open(element);
  fitter.fit();
  terminal.scrollToBottom();
  keepUp();
}

export function focus(): void {
  terminal.focus();
}

export function find(text: string, direction: 'again' | 'next' | 'previous'): boolean {
  return direction === 'previous'
    ? searcher.findPrevious(text)
    : searcher.findNext(text, { incremental: direction === 'again' });
}

/** The selection, or else everything. */
export function textToCopy(): string {
  return terminal.getSelection() || `${wholeLines(terminal).join('\n').trimEnd()}\n`;
}
