// The engine holds every value as one character per byte. These convert at the system and window boundaries.
const nonAscii = /[^\x00-\x7f]/;

export function isAscii(text: string): boolean {
  return !nonAscii.test(text);
}

/** Unicode text to its UTF-8 bytes. */
export function toBytes(text: string): string {
  return isAscii(text) ? text : Buffer.from(text, 'utf8').toString('latin1');
}

/** UTF-8 bytes to Unicode text. Invalid sequences become U+FFFD, so keep the bytes of anything written back. */
export function toText(bytes: string): string {
  return isAscii(bytes) ? bytes : Buffer.from(bytes, 'latin1').toString('utf8');
}

/** Whether `toText` loses nothing. */
export function isUtf8(bytes: string): boolean {
  return isAscii(bytes) || toBytes(toText(bytes)) === bytes;
}

/** JavaScript's own case mapping would corrupt bytes above 127. */
export function upperCase(bytes: string): string {
  return isAscii(bytes) ? bytes.toUpperCase() : bytes.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

export function lowerCase(bytes: string): string {
  return isAscii(bytes) ? bytes.toLowerCase() : bytes.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

/** Like `trim()`, which would also take byte 0xA0, the second half of "à". */
export function strip(bytes: string): string {
  let start = 0;
  let end = bytes.length;
  while (start < end && isSpace(bytes.charCodeAt(start))) start++;
  while (end > start && isSpace(bytes.charCodeAt(end - 1))) end--;
  return bytes.slice(start, end);
}

export const UTF8_BOM = '\xef\xbb\xbf';

/** The wide encoding that a byte-order mark announces, if any. */
export function wideEncodingOf(bytes: string): string | undefined {
  if (bytes.startsWith('\xff\xfe\0\0')) return 'UTF-32LE';
  if (bytes.startsWith('\0\0\xfe\xff')) return 'UTF-32BE';
  if (bytes.startsWith('\xff\xfe')) return 'UTF-16LE';
  if (bytes.startsWith('\xfe\xff')) return 'UTF-16BE';
  return undefined;
}
