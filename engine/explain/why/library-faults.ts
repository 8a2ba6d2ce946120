// What is wrong with a library that a search accepts. Anything that is not ELF, such as a linker script, passes.
import type { FileSystem } from '../../host/file-system.ts';
import type { Engine } from '../../model/engine.ts';

const ARCHIVE_MAGIC = '!<arch>\n';
const MEMBER_HEADER_SIZE = 60;
/** The tables of symbols and names come before an archive's first object. */
const MEMBERS_TO_TRY = 4;

/** With ELF's numbers for each family, and the spellings of CMAKE_SYSTEM_PROCESSOR. */
const families = [
  { name: 'x86', machines: [3, 62], processor: /^(?:x86|amd64|x64|i[3-6]86)/i },
  { name: 'Arm', machines: [40, 183], processor: /^(?:arm|aarch)/i },
  { name: 'PowerPC', machines: [20, 21], processor: /^(?:ppc|powerpc)/i },
  { name: 'MIPS', machines: [8], processor: /^mips/i },
  { name: 'RISC-V', machines: [243], processor: /^riscv/i },
  { name: 'IBM Z', machines: [22], processor: /^s390/i },
  { name: 'LoongArch', machines: [258], processor: /^loong/i },
];

function elfHeaderOf(files: FileSystem, path: string): Buffer | undefined {
  const at = (offset: number): Buffer | undefined => {
    const header = files.readRange(path, offset, 20);
    return header.length === 20 && header.toString('latin1', 0, 4) === '\x7fELF' ? header : undefined;
  };
  if (files.readRange(path, 0, ARCHIVE_MAGIC.length).toString('latin1') !== ARCHIVE_MAGIC) return at(0);
  for (let offset = ARCHIVE_MAGIC.length, left = MEMBERS_TO_TRY; left > 0; left--) {
    const size = parseInt(files.readRange(path, offset + 48, 10).toString('latin1'));
    if (!(size >= 0)) break;
    const header = at(offset + MEMBER_HEADER_SIZE);
    if (header) return header;
    offset += MEMBER_HEADER_SIZE + size + (size % 2);
  }
  return undefined;
}

function foreignArchitecture({ host, variables }: Engine, path: string): string | undefined {
  const header = elfHeaderOf(host.files, path);
  if (!header) return undefined;
  const machine = header[5] === 1 ? header.readUInt16LE(18) : header.readUInt16BE(18);
  const bits = header[4] === 2 ? 64 : 32;
  const own = families.find(({ machines }) => machines.includes(machine));
  const wanted = families.find(({ processor }) => processor.test(variables.text('CMAKE_SYSTEM_PROCESSOR')));
  const wantedBits = 8 * Number(variables.text('CMAKE_SIZEOF_VOID_P')) || bits;
  if (bits === wantedBits && (!wanted || wanted === own)) return undefined;
  const ownName = own?.name ?? `machine ${machine}`;
  return `is for another architecture: ${bits}-bit ${ownName}, while the build is for ${wantedBits}-bit ${wanted?.name ?? 'code'}`;
}

export function danglingLink(files: FileSystem, path: string): string | undefined {
  return files.isSymlink(path) && !files.exists(path) ? `a dangling link to ${files.readLink(path)}` : undefined;
}

/** Completes a sentence that starts with the path. */
export function libraryFault(engine: Engine, path: string): string | undefined {
  const { files } = engine.host;
  const info = files.stat(path);
  if (!info) return danglingLink(files, path) ? `is ${danglingLink(files, path)}` : 'does not exist any more';
  if (info.kind !== 'file') return undefined;
  if (info.size === 0) return 'is empty';
  return files.canAccess(path, 'read') ? foreignArchitecture(engine, path) : 'cannot be read';
}
