// The symbol table of a COFF object, which is what compilers for Windows write.

export const Machine = {
  x86: 0x14c,
  x64: 0x8664,
  arm: 0x1c0,
  armThumb2: 0x1c4,
  arm64: 0xaa64,
  arm64ec: 0xa641,
} as const;
const knownMachines = new Set<number>([0, ...Object.values(Machine)]);

const EXTERNAL_STORAGE = 2;
const SECTION_IS_EXECUTABLE = 0x20000000;
const SECTION_IS_WRITABLE = 0x80000000;
const SECTION_HEADER_SIZE = 40;
/** Tells the "bigobj" form from other headers that start like it, such as those of objects compiled with /GL. */
const BIG_OBJECT_CLASS = Buffer.from('c7a1bad1eebaa94baf20faf66aa4dcb8', 'hex');

export interface DefinedSymbol {
  readonly name: string;
  /** What its section holds. */
  readonly kind: 'code' | 'variable' | 'constant';
}

export interface CoffObject {
  readonly machine: number;
  /** Those that it defines for other objects. */
  readonly symbols: readonly DefinedSymbol[];
}

interface Layout {
  readonly machine: number;
  readonly sectionTable: number;
  readonly symbolTable: number;
  readonly symbolCount: number;
  /** The bytes of a section's number. The "bigobj" form has 4, so that it can hold more than 65,279 sections. */
  readonly numberWidth: 2 | 4;
}

function layoutOf(file: Buffer): Layout | undefined {
  if (file.subarray(12, 28).equals(BIG_OBJECT_CLASS)) {
    return {
      machine: file.readUInt16LE(6),
      sectionTable: 56,
      symbolTable: file.readUInt32LE(48),
      symbolCount: file.readUInt32LE(52),
      numberWidth: 4,
    };
  }
  const machine = file.readUInt16LE(0);
  const isOtherForm = machine === 0 && file.readUInt16LE(2) === 0xffff;
  if (isOtherForm || !knownMachines.has(machine)) return undefined;
  return {
    machine,
    sectionTable: 20 + file.readUInt16LE(16),
    symbolTable: file.readUInt32LE(8),
    symbolCount: file.readUInt32LE(12),
    numberWidth: 2,
  };
}

/** Ends at a zero byte, or at `limit`. */
function textAt(file: Buffer, start: number, limit: number): string {
  const field = file.subarray(start, limit);
  const end = field.indexOf(0);
  return field.toString('latin1', 0, end < 0 ? field.length : end);
}

/** Zero for a symbol that lies in no section: one that is undefined, absolute or for debuggers. */
function sectionNumberAt(file: Buffer, offset: number, { numberWidth }: Layout): number {
  if (numberWidth === 4) return Math.max(0, file.readInt32LE(offset));
  const number = file.readUInt16LE(offset);
  return number < 0xff00 ? number : 0;
}

function kindOfSection(file: Buffer, { sectionTable }: Layout, number: number): DefinedSymbol['kind'] {
  const flags = file.readUInt32LE(sectionTable + (number - 1) * SECTION_HEADER_SIZE + 36);
  if (flags & SECTION_IS_WRITABLE) return 'variable';
  return flags & SECTION_IS_EXECUTABLE ? 'code' : 'constant';
}

function symbolsOf(file: Buffer, layout: Layout): DefinedSymbol[] {
  // A record: name (8 bytes), value (4), section number, type (2), storage class (1), count of extra records (1).
  const recordSize = 16 + layout.numberWidth;
  const stringTable = layout.symbolTable + layout.symbolCount * recordSize;
  const symbols: DefinedSymbol[] = [];
  for (let start = layout.symbolTable; start < stringTable;) {
    const end = start + recordSize;
    const section = sectionNumberAt(file, start + 12, layout);
    if (section > 0 && file.readUInt8(end - 2) === EXTERNAL_STORAGE) {
      const isLong = file.readUInt32LE(start) === 0;
      const name = isLong
        ? textAt(file, stringTable + file.readUInt32LE(start + 4), file.length)
        : textAt(file, start, start + 8);
      symbols.push({ name, kind: kindOfSection(file, layout, section) });
    }
    start = end + file.readUInt8(end - 1) * recordSize;
  }
  return symbols;
}

/** Undefined for any other file, and for one that is cut short. */
export function readCoffObject(file: Buffer): CoffObject | undefined {
  try {
    const layout = layoutOf(file);
    return layout && { machine: layout.machine, symbols: symbolsOf(file, layout) };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
