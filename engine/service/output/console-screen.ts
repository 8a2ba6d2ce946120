// Windows' pseudo-console does not pass a program's output on. It draws a screen: it breaks long lines, moves the cursor
// in place of spaces and line ends, and repaints. This plays the drawing in a terminal and reads the lines back.
import { Terminal, type IBufferLine, type IMarker } from '@xterm/headless';

/** The screen is read after each piece, so a piece must not scroll more rows than are kept. */
const PIECE_LENGTH = 2048;
const KEPT_ROWS = 2 * PIECE_LENGTH;

/** Ninja cuts its status to the width of the screen exactly. */
const status = /^\[\d+\/\d+\]/;
const startOfMessage = /^ *(?:\d+>)?(?:[A-Za-z]:|\.\.)[\\/]/;

export class ConsoleScreen {
  private readonly terminal: Terminal;
  /** The first row that has not been reported. A marker follows its row through scrolling and changes of size. */
  private unread: IMarker | undefined;

  /** `onText` receives whole lines, and a status line that may yet change with a carriage return as its end. */
  constructor(
    size: { readonly cols: number; readonly rows: number },
    private readonly onText: (text: string) => void,
  ) {
    this.terminal = new Terminal({ ...size, scrollback: KEPT_ROWS, allowProposedApi: true, logLevel: 'off' });
  }

  write(drawing: string): void {
    for (let at = 0; at < drawing.length; at += PIECE_LENGTH)
      this.terminal.write(drawing.slice(at, at + PIECE_LENGTH), () => this.report(false));
  }

  resize(cols: number, rows: number): void {
    this.terminal.write('', () => this.terminal.resize(cols, rows));
  }

  /** Reports what is left once the program has ended. */
  async finish(): Promise<void> {
    await new Promise<void>((resolve) => this.terminal.write('', resolve));
    this.report(true);
    this.terminal.dispose();
  }

  /** Some versions of Windows end every row with a line break, so a full row is the only sign of a longer line. */
  private goesOn(row: IBufferLine, next: IBufferLine | undefined): boolean {
    if (next?.isWrapped) return true;
    const { cols } = this.terminal;
    const lastTwo = row.translateToString(false, cols - 2, cols);
    const isFull = row.getCell(cols - 1)?.getChars() !== '' && lastTwo.trim() !== '';
    if (!isFull || status.test(row.translateToString())) return false;
    return !startOfMessage.test(next?.translateToString() ?? '');
  }

  private report(isLast: boolean): void {
    const { terminal } = this;
    const screen = terminal.buffer.active;
    const cursorRow = screen.baseY + screen.cursorY;
    // Clearing the screen removes its markers.
    let first = this.unread?.isDisposed ? screen.baseY : (this.unread?.line ?? 0);
    const end = isLast ? screen.length : cursorRow;
    let text = '';
    let line = '';
    for (let y = first; y < end; y++) {
      const row = screen.getLine(y)!;
      const goesOn = this.goesOn(row, screen.getLine(y + 1));
      line += row.translateToString(!goesOn, 0, terminal.cols);
      if (goesOn) continue;
      text += `${line.trimEnd()}\n`;
      line = '';
      first = y + 1;
    }
    this.unread?.dispose();
    this.unread = terminal.registerMarker(first - cursorRow);
    const current = screen.getLine(cursorRow)?.translateToString(true) ?? '';
    if (isLast) text += `${line}\n`;
    else if (status.test(current)) text += `${current}\r`;
    if (text) this.onText(text);
  }
}
