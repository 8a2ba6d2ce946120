// Writes a Windows module definition file from other such files and from the symbols of COFF objects.
import type { Host } from '../host/host.ts';
import { UsageError } from '../language/errors.ts';

const EXTERNAL_SYMBOL = 2;
const SECTION_IS_CODE = 0x20000000;
const SECTION_IS_WRITABLE = 0x80000000;
const MACHINE_X86 = 0x14c;
/** What compilers add for their own use: deleting destructors, constants, import thunks and labels. */
const internalSymbol = /^(?:\?\?_[GE]|__real|__[xyz]mm|__imp_)|\./;

/** The names to export, with " DATA" after those of variables. */
function symbolsOf(object: Buffer): string[] {
  // The "bigobj" form has a longer header, and wider section numbers.
  const isBig = object.readUInt16LE(0) === 0 && object.readUInt16LE(2) === 0xffff;
  const machine = object.readUInt16LE(isBig ? 6 : 0);
  const sections = isBig ? 56 : 20 + object.readUInt16LE(16);
  const [table, count, size] = [
    object.readUInt32LE(isBig ? 48 : 8),
    object.readUInt32LE(isBig ? 52 : 12),
    isBig ? 20 : 18,
  ];
  const textAt = (start: number, limit: number): string =>
    object.toString('latin1', start, Math.min(limit, object.indexOf(0, start) >>> 0));
  const found: string[] = [];
  for (let index = 0; index < count; index += 1 + object.readUInt8(table + (index + 1) * size - 1)) {
    const at = table + index * size;
    const section = isBig ? object.readInt32LE(at + 12) : object.readInt16LE(at + 12);
    if (section <= 0 || object.readUInt8(at + size - 2) !== EXTERNAL_SYMBOL) continue;
    const decorated =
      object.readUInt32LE(at) === 0
        ? textAt(table + count * size + object.readUInt32LE(at + 4), object.length)
        : textAt(at, at + 8);
    if (internalSymbol.test(decorated)) continue;
    const name = machine === MACHINE_X86 ? decorated.replace(/^_([^@]*)(?:@\d+)?$/, '$1') : decorated;
    const flags = object.readUInt32LE(sections + (section - 1) * 40 + 36);
    if (flags & SECTION_IS_WRITABLE) found.push(`${name} DATA`);
    else if (flags & SECTION_IS_CODE || name.startsWith('??_7')) found.push(name);
  }
  return found;
}

function exportsOf({ files }: Host, path: string): string[] {
  const content = files.read(path);
  if (/\.def$/i.test(path))
    return content.split(/\r?\n/).flatMap((line) => (/^\s*(?:LIBRARY|EXPORTS|;|$)/.test(line) ? [] : line.trim()));
  try {
    return /\.res$/i.test(path) ? [] : symbolsOf(Buffer.from(content, 'latin1'));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new UsageError(
      `"${path}" is no COFF object, so its symbols cannot be exported. Objects built with IPO are not.`,
    );
  }
}

export function createDefinitionFile(host: Host, [output, list]: readonly string[]): void {
  const names = new Set(
    host.files
      .read(list!)
      .split('\n')
      .filter(Boolean)
      .flatMap((path) => exportsOf(host, path)),
  );
  host.files.writeIfChanged(
    output!,
    `EXPORTS\n${[...names]
      .sort()
      .map((name) => `  ${name}\n`)
      .join('')}`,
  );
}
