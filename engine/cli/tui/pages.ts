// Text that fills the screen: a step's output, the help, an answer or a question.
import type { Key } from './keyboard.ts';
import { fit, wrap, type Line, type Picture, type Screen, type Style } from './screen.ts';

const FOOTER_HEIGHT = 2;

const moves: Readonly<Record<Key, (page: number) => number>> = {
  down: () => 1,
  j: () => 1,
  'ctrl+n': () => 1,
  up: () => -1,
  k: () => -1,
  'ctrl+p': () => -1,
  pagedown: (page) => page,
  'ctrl+d': (page) => page,
  pageup: (page) => -page,
  'ctrl+u': (page) => -page,
  home: () => -Infinity,
  end: () => Infinity,
};

/** By how many lines a key moves, where a page has `page` of them. */
export function moveOf(key: Key, page: number): number | undefined {
  return moves[key]?.(page);
}

export function clamp(index: number, last: number): number {
  return Math.max(0, Math.min(last, index));
}

/** `body`, with as many empty lines as put `footer` at the bottom. */
export function withFooter(body: readonly Line[], footer: readonly Line[], height: number): Line[] {
  const room = Math.max(0, height - footer.length);
  return [...Array.from({ length: room }, (_, index) => body[index] ?? []), ...footer];
}

function styleOf(line: string): Style {
  if (/^CMake (?:Deprecation )?Error/.test(line)) return 'error';
  return /^CMake (?:Deprecation )?Warning/.test(line) ? 'warning' : 'plain';
}

export class Page {
  /** The first line in sight. Drawing keeps it within the text. */
  top = 0;
  private wrapped: { width: number; lines: Line[] } | undefined;

  constructor(
    private readonly title: string,
    private readonly text: readonly string[],
    private readonly keys: string,
  ) {}

  /** Starts at the first error, or else at the first warning. */
  showFirstProblem({ width }: Screen): void {
    const lines = this.linesFor(width);
    const firstOf = (wanted: Style): number => lines.findIndex((line) => line[0]![1] === wanted);
    this.top = [firstOf('error'), firstOf('warning')].find((index) => index >= 0) ?? Infinity;
  }

  press(key: Key, { height }: Screen): void {
    this.top += moveOf(key === ' ' ? 'pagedown' : key, height - FOOTER_HEIGHT) ?? 0;
  }

  draw({ width, height }: Screen): Picture {
    const lines = this.linesFor(width);
    const room = height - FOOTER_HEIGHT;
    this.top = clamp(this.top, lines.length - room);
    const more = this.top + room < lines.length ? ' (more below)' : '';
    const footer: Line[] = [[[fit(this.title + more, width), 'bar']], [[this.keys, 'plain']]];
    return { lines: withFooter(lines.slice(this.top, this.top + room), footer, height) };
  }

  private linesFor(width: number): Line[] {
    if (this.wrapped?.width !== width) {
      const lines = this.text.flatMap((line) => wrap(line, width).map((part): Line => [[part, styleOf(line)]]));
      this.wrapped = { width, lines };
    }
    return this.wrapped.lines;
  }
}
