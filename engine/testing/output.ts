// A test's output, kept within bounds.
import type { Host } from '../host/host.ts';
import { decodeUnlessUtf8, PiecewiseDecoder } from '../host/windows/code-pages.ts';

const KEPT_BYTES = 8 * 2 ** 20;

export const truncations = ['tail', 'middle', 'head'] as const;
export type Truncation = (typeof truncations)[number];

/** Of a flood it keeps the start and the end. */
export class BoundedOutput {
  private start = '';
  private end = '';
  private total = 0;

  get isFlooded(): boolean {
    return this.total > 2 * KEPT_BYTES;
  }

  add(text: string): void {
    this.total += text.length;
    if (this.start.length < KEPT_BYTES) this.start += text;
    else this.end += text;
    if (this.end.length > 2 * KEPT_BYTES) this.end = this.end.slice(-KEPT_BYTES);
  }

  toString(): string {
    if (!this.isFlooded) return this.start + this.end;
    const end = this.end.slice(-KEPT_BYTES);
    const dropped = this.total - this.start.length - end.length;
    return `${this.start}\n[The test flooded its output: ${dropped} bytes are left out here.]\n${end}`;
  }
}

/** For Windows, where a test prints UTF-8 or the console's code page, and its expressions expect lines to end in "\n". */
export function decoderOfTestOutput({ machine }: Host): PiecewiseDecoder {
  return new PiecewiseDecoder((bytes) =>
    decodeUnlessUtf8(machine.codePages, bytes, 'console').replaceAll('\r\n', '\n'),
  );
}

/** `part` is the one to remove. A limit of 0, or CTEST_FULL_OUTPUT in the text, keeps all. */
export function truncate(output: string, limit: number, part: Truncation): string {
  if (limit <= 0 || output.length <= limit || output.includes('CTEST_FULL_OUTPUT')) return output;
  const first = { tail: limit, middle: Math.floor(limit / 2), head: 0 }[part];
  const note = [
    part === 'head' ? '' : '...\n',
    `[${output.length - limit} bytes are left out here, to keep within ${limit} bytes.]\n`,
    part === 'tail' ? '' : '...',
  ].join('');
  // A slice would keep the whole of a large string alive.
  const kept = output.slice(0, first) + note + output.slice(output.length - (limit - first));
  return Buffer.from(kept, 'latin1').toString('latin1');
}
