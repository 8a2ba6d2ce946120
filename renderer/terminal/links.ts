// Makes each file:line in the terminal a link.
import type { IBufferCellPosition, ILinkProvider, Terminal } from '@xterm/xterm';
import { showSource } from '../problems/source.tsx';

/** A path that starts with a drive may hold spaces and brackets, as "C:\Program Files (x86)" does. */
const pathWithoutExtension = /(?<!\w)[A-Za-z]:[\\/][^:"<>|]*?|[^\s:"'`()<>[\]]+/;
const position = /:(\d+)(?::(\d+))?|\((\d+)(?:,(\d+))?\)/;
const place = new RegExp(`((?:${pathWithoutExtension.source})\\.[A-Za-z][\\w+]*)(?:${position.source})`, 'g');

/** The lines as they were written, from row `first` of the buffer, however the terminal has wrapped them. */
export function wholeLines({ buffer: { active } }: Terminal, first = 0, limit = Infinity): string[] {
  const lines: string[] = [];
  for (let y = first, row; (row = active.getLine(y)); y++) {
    const text = row.translateToString(!active.getLine(y + 1)?.isWrapped);
    if (row.isWrapped && lines.length > 0) lines[lines.length - 1] += text;
    else if (lines.length < limit) lines.push(text);
    else break;
  }
  return lines;
}

export function placeLinks(terminal: Terminal): ILinkProvider {
  return {
    provideLinks(rowNumber, provide) {
      let first = rowNumber - 1;
      while (first > 0 && terminal.buffer.active.getLine(first)?.isWrapped) first--;
      const cellAt = (offset: number): IBufferCellPosition => ({
        x: (offset % terminal.cols) + 1,
        y: first + Math.floor(offset / terminal.cols) + 1,
      });
      const matches = [...(wholeLines(terminal, first, 1)[0] ?? '').slice(0, 2000).matchAll(place)];
      provide(
        matches.map(({ 0: text, 1: file, 2: line, 3: column, 4: msvcLine, 5: msvcColumn, index }) => ({
          text,
          range: { start: cellAt(index), end: cellAt(index + text.length - 1) },
          activate: () =>
            void showSource({ file: file!, line: Number(line ?? msvcLine), column: Number(column ?? msvcColumn ?? 0) }),
        })),
      );
    },
  };
}
