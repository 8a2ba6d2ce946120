// Takes CodeView debug information, which names the folders of a build, out of a Windows program or a static library.

const ARCHIVE = '!<arch>\n';
const MEMBER_HEADER_SIZE = 60;
const FILE_HEADER_SIZE = 20;
const SECTION_HEADER_SIZE = 40;
/** x86, x64, ARMv7 and ARM64. */
const machines = [0x14c, 0x8664, 0x1c4, 0xaa64];
/** A signature, a GUID, an age and the path of the program database. */
const linkToDatabase = /RSDS[^]{20}[^\0]*\.pdb\0/g;

/** Any other member is returned whole. */
function sectionsOfObject(member: string): string {
  const bytes = Buffer.from(member, 'latin1');
  if (bytes.length < FILE_HEADER_SIZE || !machines.includes(bytes.readUInt16LE(0))) return member;
  const end = FILE_HEADER_SIZE + bytes.readUInt16LE(2) * SECTION_HEADER_SIZE;
  if (end > bytes.length) return member;
  let kept = '';
  for (let header = FILE_HEADER_SIZE; header < end; header += SECTION_HEADER_SIZE) {
    const start = bytes.readUInt32LE(header + 20);
    if (!member.startsWith('.debug$', header)) kept += member.slice(start, start + bytes.readUInt32LE(header + 16));
  }
  return kept;
}

/** A file of another kind is returned as it is. */
export function withoutCodeView(file: string): string {
  if (file.startsWith('MZ')) return file.replace(linkToDatabase, '');
  if (!file.startsWith(ARCHIVE)) return file;
  let kept = '';
  for (let at = ARCHIVE.length; at < file.length;) {
    const size = parseInt(file.slice(at + 48, at + 58), 10);
    if (!(size >= 0)) return file;
    const start = at + MEMBER_HEADER_SIZE;
    kept += sectionsOfObject(file.slice(start, start + size));
    at = start + size + (size % 2);
  }
  return kept;
}
