// On Windows, CMake reads and writes text files in the C library's text mode, which has CRLF on the disk.
import type { Host } from './host.ts';

export function toTextFile({ paths }: Host, text: string): string {
  return paths.windows ? text.replaceAll('\n', '\r\n') : text;
}

export function fromTextFile({ paths }: Host, content: string): string {
  return paths.windows ? content.replaceAll('\r\n', '\n') : content;
}
