// The encodings that older Windows programs use in place of UTF-8.
import { isAscii, toBytes, toText } from '../bytes.ts';

/** The system's two, and the one that this process's console has now. Without a console, that is the ANSI one. */
export type CodePage = 'ansi' | 'oem' | 'console';

/** Both leave the text as it is on other systems. */
export interface CodePages {
  /** To UTF-8. */
  decode(bytes: string, page: CodePage): string;
  /** From UTF-8. A letter that the code page lacks becomes "?". */
  encode(bytes: string, page: CodePage): string;
}

/** For text that may be in either. Accented letters of a code page hardly ever form valid UTF-8. */
export function decodeUnlessUtf8(codePages: CodePages, bytes: string, page: CodePage): string {
  return toBytes(toText(bytes)) === bytes ? bytes : codePages.decode(bytes, page);
}

/** Output arrives in pieces, which may end inside a letter of several bytes, or inside a CRLF. */
export class PiecewiseDecoder {
  private held = '';

  constructor(private readonly decode: (bytes: string) => string) {}

  add(piece: string): string {
    const text = this.held + piece;
    // No byte below "0" is part of a longer letter, in any code page.
    let end = text.length;
    while (end > 0 && text[end - 1]! >= '0') end--;
    if (isAscii(text.slice(end))) end = text.length;
    if (end === text.length && text.endsWith('\r')) end--;
    this.held = text.slice(end);
    return this.decode(text.slice(0, end));
  }

  finish(): string {
    const rest = this.decode(this.held);
    this.held = '';
    return rest;
  }
}
