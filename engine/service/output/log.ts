// The terminal's text. All of it goes to a file, and only its end stays in memory for windows to fetch.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { stripVTControlCharacters } from 'node:util';
import { removeTree } from '../../host/node/remove-tree.ts';
import type { Result } from '../protocol/requests.ts';
import type { Store } from '../store.ts';

const TAIL_LENGTH = 2 ** 21;
/** What a terminal draws well within a frame. */
const PIECE_LENGTH = 2 ** 15;

export const colours = { heading: '1;36', error: '31', warning: '33', success: '32' } as const;

export class Log {
  private folder: string | undefined;
  private descriptor: number | undefined;
  /** Pieces of at most PIECE_LENGTH, the first of which starts at `tailStart`. */
  private tail: string[] = [];
  private tailStart = 0;

  constructor(private readonly store: Store) {}

  /** Text as a program wrote it to a terminal. */
  append(text: string): void {
    this.record(text);
    for (let rest = (this.tail.pop() ?? '') + text; rest !== ''; rest = rest.slice(PIECE_LENGTH))
      this.tail.push(rest.slice(0, PIECE_LENGTH));
    const { epoch, end } = this.store.state.log;
    while (this.tail.length * PIECE_LENGTH > TAIL_LENGTH) this.tailStart += this.tail.shift()!.length;
    this.store.set({ log: { epoch, end: end + text.length } });
  }

  /** Text with plain line ends. */
  print(text: string, colour?: keyof typeof colours): void {
    const lines = text.replace(/\r?\n/g, '\r\n');
    this.append(colour ? `\x1b[${colours[colour]}m${lines}\x1b[0m` : lines);
  }

  read(wanted: number): Result<'readLog'> {
    const from = Math.max(wanted, this.tailStart);
    const offset = from - this.tailStart;
    const text = this.tail[Math.floor(offset / PIECE_LENGTH)]?.slice(offset % PIECE_LENGTH) ?? '';
    return { epoch: this.store.state.log.epoch, from, text };
  }

  clear(): void {
    this.close();
    [this.tail, this.tailStart] = [[], 0];
    this.store.set({ log: { epoch: this.store.state.log.epoch + 1, end: 0 } });
  }

  /** Without colours, and with each redraw of a status line as a line of its own. */
  async save(destination: string): Promise<void> {
    if (!this.folder) return fs.promises.writeFile(destination, '');
    const input = fs.createReadStream(path.join(this.folder, 'log'));
    async function* plainLines(): AsyncIterable<string> {
      for await (const line of createInterface({ input, crlfDelay: Infinity }))
        yield `${stripVTControlCharacters(line)}\n`;
    }
    await pipeline(plainLines, fs.createWriteStream(destination));
  }

  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    if (this.folder) removeTree(this.folder);
    this.folder = this.descriptor = undefined;
  }

  private record(text: string): void {
    try {
      this.folder ??= fs.mkdtempSync(path.join(os.tmpdir(), 'mortise-log-'));
      this.descriptor ??= fs.openSync(path.join(this.folder, 'log'), 'w');
      fs.writeSync(this.descriptor, text);
    } catch (error) {
      this.store.notify('warning', `A saved log will be incomplete: ${(error as NodeJS.ErrnoException).code}.`);
    }
  }
}
