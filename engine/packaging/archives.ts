// Packages that are archives.
import { compressLzw } from '../formats/lzw.ts';
import { upperCase } from '../host/bytes.ts';
import type { ArchiveFormat, Compression } from '../host/tasks.ts';
import { FatalError } from '../language/errors.ts';
import { forEachPart, type PackageFormat, type PackageJob, type Part } from './job.ts';

function baseNameOf({ variables, fileName }: PackageJob, { name }: Part): string {
  const common = variables.get('CPACK_ARCHIVE_FILE_NAME') || fileName;
  return name === undefined
    ? common
    : variables.get(`CPACK_ARCHIVE_${upperCase(name)}_FILE_NAME`) || `${common}-${name}`;
}

function isOwnedByRoot({ variables }: PackageJob): boolean {
  const owners = ['CPACK_ARCHIVE_UID', 'CPACK_ARCHIVE_GID'].map((name) => variables.get(name) || '0');
  if (owners.every((id) => id === '0')) return true;
  if (owners.every((id) => id === '-1')) return false;
  throw new FatalError('Mortise supports CPACK_ARCHIVE_UID and CPACK_ARCHIVE_GID only when both are 0 or both are -1.');
}

type Finisher = (job: PackageJob, archive: string) => void;

function archiveFormat(
  extension: string,
  format: ArchiveFormat,
  compression: Compression,
  finish?: Finisher,
): PackageFormat {
  return {
    description: `A ${extension} file`,
    componentSwitch: 'CPACK_ARCHIVE_COMPONENT_INSTALL',
    defaults: { CPACK_INCLUDE_TOPLEVEL_DIRECTORY: '1' },
    usesDestdir: false,
    hasTopFolder: true,
    write: forEachPart((job, part) => {
      const { variables, topDirectory, fileName } = job;
      const ending = variables.get('CPACK_ARCHIVE_FILE_EXTENSION')?.replace(/^\.?/, '.') ?? extension;
      const name = baseNameOf(job, part) + ending;
      const isWrapped = !part.components && variables.isOn('CPACK_INCLUDE_TOPLEVEL_DIRECTORY');
      const level = variables.get('CPACK_ARCHIVE_COMPRESSION_LEVEL') ?? variables.get('CPACK_COMPRESSION_LEVEL');
      job.pack({
        archive: `${topDirectory}/${name}`,
        directory: isWrapped ? topDirectory : part.directory,
        paths: job.namesIn(part.directory).map((each) => (isWrapped ? `${fileName}/${each}` : each)),
        format,
        compression,
        level: Number(level) || undefined,
        ownedByRoot: isOwnedByRoot(job),
      });
      finish?.(job, `${topDirectory}/${name}`);
      return [name];
    }),
  };
}

function compressWithLzw({ host: { files } }: PackageJob, archive: string): void {
  files.write(archive, compressLzw(files.readRange(archive, 0, files.stat(archive)!.size)));
}

/** Puts the standard shell script that unpacks the archive in front of it. */
function makeSelfExtracting(job: PackageJob, archive: string): void {
  const { files, installation } = job.host;
  const { variables } = job;
  variables.set('CPACK_AT_SIGN', '@');
  variables.set(
    'CPACK_RESOURCE_FILE_LICENSE_CONTENT',
    files.readIfPresent(variables.text('CPACK_RESOURCE_FILE_LICENSE')),
  );
  const template =
    variables.get('CPACK_STGZ_HEADER_FILE') || `${installation.root}/Modules/Internal/CPack/CPack.STGZ_Header.sh.in`;
  const header = files.read(template).replace(/@(\w+)@/g, (_, name: string) => variables.text(name));
  files.rename(archive, `${archive}.payload`);
  files.write(archive, header.replace('###CPACK_HEADER_LENGTH###', String(header.split('\n').length)), 0o755);
  job.appendFile(archive, `${archive}.payload`);
}

export const archiveFormats: Readonly<Record<string, PackageFormat>> = {
  '7Z': archiveFormat('.7z', '7zip', 'lzma'),
  '7Z_BZ2': archiveFormat('.7z', '7zip', 'bzip2'),
  '7Z_DEFLATE': archiveFormat('.7z', '7zip', 'gzip'),
  '7Z_LZMA': archiveFormat('.7z', '7zip', 'lzma'),
  '7Z_LZMA2': archiveFormat('.7z', '7zip', 'xz'),
  '7Z_PPMD': archiveFormat('.7z', '7zip', 'ppmd'),
  '7Z_STORE': archiveFormat('.7z', '7zip', 'none'),
  '7Z_ZSTD': archiveFormat('.7z', '7zip', 'zstd'),
  STGZ: {
    ...archiveFormat('.sh', 'paxr', 'gzip', makeSelfExtracting),
    description: 'A shell script that unpacks itself',
    defaults: { CPACK_INCLUDE_TOPLEVEL_DIRECTORY: '0' },
  },
  TAR: archiveFormat('.tar', 'gnutar', 'none'),
  TBZ2: archiveFormat('.tar.bz2', 'paxr', 'bzip2'),
  TGZ: archiveFormat('.tar.gz', 'paxr', 'gzip'),
  TXZ: archiveFormat('.tar.xz', 'paxr', 'xz'),
  TZ: archiveFormat('.tar.Z', 'paxr', 'none', compressWithLzw),
  TZST: archiveFormat('.tar.zst', 'paxr', 'zstd'),
  ZIP: archiveFormat('.zip', 'zip', 'gzip'),
  ZIP_BZ2: archiveFormat('.zip', 'zip', 'bzip2'),
  ZIP_DEFLATE: archiveFormat('.zip', 'zip', 'gzip'),
  ZIP_LZMA: archiveFormat('.zip', 'zip', 'lzma'),
  ZIP_LZMA2: archiveFormat('.zip', 'zip', 'xz'),
  ZIP_STORE: archiveFormat('.zip', 'zip', 'none'),
  ZIP_ZSTD: archiveFormat('.zip', 'zip', 'zstd'),
};
