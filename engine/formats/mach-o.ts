// The load commands of a Mach-O file: its architectures, its install name, what it loads and where it looks.
import type { FileSystem } from '../host/file-system.ts';

const THIN_32 = 0xfeedface;
const THIN_64 = 0xfeedfacf;
const UNIVERSAL_32 = 0xcafebabe;
const UNIVERSAL_64 = 0xcafebabf;
/** A Java class file starts like a universal one, but has its version, at least 45, in place of the count. */
const MOST_SLICES = 44;

const COMMAND_INSTALL_NAME = 0xd;
const COMMAND_CODE_SIGNATURE = 0x1d;
const COMMAND_RUN_PATH = 0x8000001c;
/** Plain, lazy, weak, re-exported and upward. */
const libraryCommands = new Set([0xc, 0x20, 0x80000018, 0x8000001f, 0x80000023]);

/** The high byte of a subtype holds capabilities, which do not change the architecture's name. */
const SUBTYPE_MASK = 0x00ffffff;
/** By processor type, then by subtype. */
const architectureNames: Readonly<Record<number, Readonly<Record<number, string>>>> = {
  0x7: { 3: 'i386' },
  0xc: { 0: 'arm', 6: 'armv6', 9: 'armv7', 11: 'armv7s', 12: 'armv7k', 14: 'armv6m', 15: 'armv7m', 16: 'armv7em' },
  0x12: { 0: 'ppc', 9: 'ppc750', 10: 'ppc7400', 11: 'ppc7450', 100: 'ppc970' },
  0x1000007: { 3: 'x86_64', 8: 'x86_64h' },
  0x100000c: { 0: 'arm64', 1: 'arm64', 2: 'arm64e' },
  0x1000012: { 0: 'ppc64' },
  0x200000c: { 0: 'arm64_32', 1: 'arm64_32' },
};

export interface Extent {
  readonly offset: number;
  readonly size: number;
}

/** The code for one architecture. A thin file has one slice, a universal file several. */
export interface Slice {
  /** As -arch spells it, or "unknown". */
  readonly architecture: string;
  /** Where it starts in the file. */
  readonly offset: number;
  readonly installName: string | undefined;
  /** The install names of the libraries that it loads. */
  readonly libraries: readonly string[];
  readonly runPaths: readonly string[];
  /** Counted from the start of the slice. */
  readonly signature: Extent | undefined;
}

/** Throws a RangeError for what lies beyond the end of the file. */
type Reader = (offset: number, size: number) => Buffer;

function sliceOffsets(read: Reader): number[] {
  const header = read(0, 8);
  const magic = header.readUInt32BE(0);
  const count = header.readUInt32BE(4);
  if ((magic !== UNIVERSAL_32 && magic !== UNIVERSAL_64) || count > MOST_SLICES) return [0];
  const entrySize = magic === UNIVERSAL_64 ? 32 : 20;
  const table = read(8, count * entrySize);
  return Array.from({ length: count }, (_, index) => {
    const at = index * entrySize + 8;
    return magic === UNIVERSAL_64 ? Number(table.readBigUInt64BE(at)) : table.readUInt32BE(at);
  });
}

function readSlice(read: Reader, offset: number): Slice {
  const header = read(offset, 28);
  const isBigEndian = [THIN_32, THIN_64].includes(header.readUInt32BE(0));
  const word = (bytes: Buffer, at: number): number => (isBigEndian ? bytes.readUInt32BE(at) : bytes.readUInt32LE(at));
  const magic = word(header, 0);
  if (magic !== THIN_32 && magic !== THIN_64) throw new RangeError('This is no Mach-O header.');

  // A command that names something holds the place of the name within itself.
  const nameIn = (command: Buffer): string => {
    const start = word(command, 8);
    const end = command.indexOf(0, start);
    return command.toString('latin1', start, end < 0 ? command.length : end);
  };
  const libraries: string[] = [];
  const runPaths: string[] = [];
  let installName: string | undefined;
  let signature: Extent | undefined;
  let rest = read(offset + (magic === THIN_64 ? 32 : 28), word(header, 20));
  for (let left = word(header, 16); left > 0; left--) {
    const kind = word(rest, 0);
    const size = word(rest, 4);
    if (size < 8 || size > rest.length) throw new RangeError('A load command has an impossible size.');
    const command = rest.subarray(0, size);
    rest = rest.subarray(size);
    if (libraryCommands.has(kind)) libraries.push(nameIn(command));
    else if (kind === COMMAND_RUN_PATH) runPaths.push(nameIn(command));
    else if (kind === COMMAND_INSTALL_NAME) installName = nameIn(command);
    else if (kind === COMMAND_CODE_SIGNATURE) signature = { offset: word(command, 8), size: word(command, 12) };
  }
  const architecture = architectureNames[word(header, 4)]?.[word(header, 8) & SUBTYPE_MASK] ?? 'unknown';
  return { architecture, offset, installName, libraries, runPaths, signature };
}

/** Undefined when the file is no Mach-O file, or a damaged one. A static library is none. */
export function readMachO(files: FileSystem, path: string): readonly Slice[] | undefined {
  const info = files.stat(path);
  if (info?.kind !== 'file' || !files.canAccess(path, 'read')) return undefined;
  const read: Reader = (offset, size) => {
    if (offset + size > info.size) throw new RangeError('The file is too short.');
    return files.readRange(path, offset, size);
  };
  try {
    const slices = sliceOffsets(read).map((offset) => readSlice(read, offset));
    return slices.length > 0 ? slices : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
