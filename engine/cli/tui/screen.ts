// The terminal, as lines of styled text. terminal-kit knows the terminals, and sends only the cells that have changed.
import { ScreenBuffer, stringWidth, terminal } from 'terminal-kit';
import { Keyboard } from './keyboard.ts';

const styles = {
  plain: {},
  strong: { bold: true },
  faint: { dim: true },
  bar: { inverse: true },
  on: { color: 'green' },
  off: { color: 'red' },
  path: { color: 'yellow' },
  text: { color: 'cyan' },
  choice: { color: 'magenta' },
  error: { color: 'red', bold: true },
  warning: { color: 'yellow', bold: true },
} satisfies Record<string, ScreenBuffer.Attributes>;

export type Style = keyof typeof styles;
export type Span = readonly [text: string, style: Style];
export type Line = readonly Span[];

export interface Picture {
  readonly lines: readonly Line[];
  /** Hidden, where there is none. */
  readonly cursor?: { readonly x: number; readonly y: number };
}

/** A project's text must not be able to steer the terminal. */
function printable(text: string): string {
  return text.replaceAll('\t', ' ').replace(/[\p{Cc}\p{Cs}]/gu, '\ufffd');
}

export function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(printable(text));
}

/** As much of the start as fits in `width` cells. */
export function startOf(text: string, width: number): string {
  let start = '';
  let used = 0;
  for (const character of text) {
    used += widthOf(character);
    if (used > width) break;
    start += character;
  }
  return start;
}

/** Cut or padded to `width` cells. */
export function fit(text: string, width: number): string {
  const cut = widthOf(text) > width ? `${startOf(text, width - 1)}\u2026` : text;
  return cut + ' '.repeat(Math.max(0, width - widthOf(cut)));
}

/** Breaks after a space where there is one. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  let rest = text;
  do {
    const fitting = startOf(rest, Math.max(width, 2));
    const afterSpace = fitting.lastIndexOf(' ') + 1;
    const line = fitting.length < rest.length && afterSpace > width / 2 ? fitting.slice(0, afterSpace) : fitting;
    lines.push(line);
    rest = rest.slice(line.length);
  } while (rest !== '');
  return lines;
}

function attributesOf(style: Style): ScreenBuffer.Attributes {
  const { color, ...others }: ScreenBuffer.Attributes = styles[style];
  const foreground = color === undefined || process.env.NO_COLOR ? { defaultColor: true } : { color };
  return { ...others, ...foreground, bgDefaultColor: true };
}

export class Screen {
  readonly keyboard = new Keyboard();
  private buffer: ScreenBuffer | undefined;

  private isOpen = false;

  constructor() {
    // A terminal that has hung up fails every call, and the running step must still be ended.
    for (const stream of [process.stdin, process.stdout]) stream.on('error', () => {});
    // Also after a crash, the user gets the terminal back.
    process.once('exit', () => this.close());
    this.open();
  }

  /** A terminal that does not know its size says 0. */
  get width(): number {
    return process.stdout.columns || 80;
  }

  get height(): number {
    return process.stdout.rows || 24;
  }

  /** The next picture is drawn whole. */
  forget(): void {
    this.buffer = undefined;
  }

  draw({ lines, cursor }: Picture): void {
    const { width, height } = this;
    if (this.buffer?.width !== width || this.buffer.height !== height) {
      Object.assign(terminal, { width, height });
      terminal.clear();
      this.buffer = new ScreenBuffer({ dst: terminal, width, height });
    }
    const { buffer } = this;
    buffer.fill({ attr: attributesOf('plain') });
    lines.slice(0, height).forEach((line, y) => {
      let x = 0;
      for (const [text, style] of line) {
        const shown = startOf(printable(text), width - x);
        buffer.put({ x, y, attr: attributesOf(style), wrap: false, dx: 1, dy: 0 }, shown);
        x += widthOf(shown);
      }
    });
    terminal.hideCursor(true);
    buffer.draw({ delta: true });
    if (!cursor) return;
    terminal.moveTo(cursor.x + 1, cursor.y + 1);
    terminal.hideCursor(false);
  }

  /** Does what Ctrl+Z does outside raw mode, and returns once the shell has brought the job back. */
  suspend(): void {
    if (process.platform === 'win32') return;
    this.close();
    process.kill(0, 'SIGTSTP');
    this.open();
  }

  private open(): void {
    this.isOpen = true;
    this.keyboard.open();
    terminal.fullscreen(true);
    this.forget();
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    terminal.styleReset();
    terminal.hideCursor(false);
    terminal.fullscreen(false);
    this.keyboard.close();
  }
}
