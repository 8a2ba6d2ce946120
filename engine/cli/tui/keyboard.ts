// The keys that the user presses, in order. Node's readline decodes them, also when one arrives in pieces.
import readline from 'node:readline';

/** A printable key is its character. Others have names such as `up`, `enter` and `ctrl+a`. */
export type Key = string;

/** How long a lone Escape waits for the rest of a sequence. */
const ESCAPE_MS = 50;

export function isCharacter(key: Key): boolean {
  return [...key].length === 1;
}

function keysOf({ name, ctrl, meta, sequence = '' }: readline.Key): Key[] {
  // Escape and a letter that come together are two keys, since no key here needs Alt.
  if (meta && sequence.length === 2 && sequence[1]! >= ' ') return ['escape', sequence[1]!];
  if (name === 'return') return ['enter'];
  if (ctrl) return [`ctrl+${name}`];
  if (/^[^\p{Cc}]$/u.test(sequence)) return [sequence];
  return name && !isCharacter(name) ? [name] : [];
}

export class Keyboard {
  /** Takes Ctrl+C at once, instead of its waiting in line. */
  onInterrupt: (() => void) | undefined;
  private waiting: Key[] = [];
  private wake = (): void => {};

  constructor() {
    readline.emitKeypressEvents(process.stdin, { escapeCodeTimeout: ESCAPE_MS } as unknown as readline.Interface);
    process.stdin.on('keypress', (_text: unknown, key: readline.Key) => keysOf(key).forEach((each) => this.take(each)));
  }

  /** Keys that were typed during a step are not lost. */
  async next(): Promise<Key> {
    while (this.waiting.length === 0) await new Promise<void>((resolve) => (this.wake = resolve));
    return this.waiting.shift()!;
  }

  open(): void {
    process.stdin.setRawMode(true);
    process.stdin.resume();
  }

  close(): void {
    process.stdin.setRawMode(false);
    process.stdin.pause();
  }

  private take(key: Key): void {
    if (key === 'ctrl+c' && this.onInterrupt) {
      // They were meant for the outcome that will now not come.
      this.waiting = [];
      this.onInterrupt();
    } else {
      this.waiting.push(key);
      this.wake();
    }
  }
}
