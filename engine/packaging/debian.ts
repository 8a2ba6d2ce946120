// Debian packages. The standard module CPackDeb works out what they say; this writes them.
import { nameOf } from '../host/paths.ts';
import type { Compression } from '../host/tasks.ts';
import { FatalError } from '../language/errors.ts';
import { hashOfFile } from '../language/hashes.ts';
import { buildTime } from '../language/timestamp.ts';
import { forEachPart, type PackageFormat, type PackageJob, type Part } from './job.ts';

type Fields = Readonly<Record<string, string | undefined>>;

const compressions: Readonly<Record<string, readonly [Compression, extension: string]>> = {
  gzip: ['gzip', '.gz'],
  xz: ['xz', '.xz'],
  zstd: ['zstd', '.zst'],
  bzip2: ['bzip2', '.bz2'],
  lzma: ['lzma', '.lzma'],
  none: ['none', ''],
};

/** Each comes from GEN_CPACK_DEBIAN_PACKAGE_<its name in capitals, without the hyphen>. */
const controlFields = `Source Version Architecture Multi-Arch Maintainer Section Priority Homepage Pre-Depends Depends
  Recommends Suggests Enhances Breaks Conflicts Provides Replaces Description`.split(/\s+/);
const maintainerScripts = new Set(['config', 'postinst', 'postrm', 'preinst', 'prerm']);

/** The regular files below `directory`, relative to it. */
function filesIn(job: PackageJob, directory: string, prefix = ''): string[] {
  return job.namesIn(`${directory}/${prefix}`).flatMap((name) => {
    const kind = job.host.files.statLink(`${directory}/${prefix}${name}`)!.kind;
    return kind === 'directory' ? filesIn(job, directory, `${prefix}${name}/`) : kind === 'file' ? prefix + name : [];
  });
}

function writeControlFiles(job: PackageJob, folder: string, content: string, fields: Fields): void {
  const { files } = job.host;
  const names = filesIn(job, content);
  const kibibytes = names.reduce((sum, name) => sum + Math.ceil(files.stat(`${content}/${name}`)!.size / 1024), 0);
  const lines = Object.entries({ ...fields, 'Installed-Size': String(kibibytes) }).map(([name, value]) =>
    value ? `${name}: ${value.replace(/\n+$/, '')}\n` : '',
  );
  files.write(`${folder}/control`, lines.join(''), 0o644);
  const sums = names.map((name) => `${hashOfFile('MD5', files, `${content}/${name}`)}  ${name}\n`);
  files.write(`${folder}/md5sums`, sums.join(''), 0o644);
}

function writeMaintainerFiles({ host: { files }, variables }: PackageJob, folder: string): void {
  const libraries = variables.get('GEN_CPACK_DEBIAN_PACKAGE_SHLIBS');
  if (libraries) files.write(`${folder}/shlibs`, `${libraries}\n`, 0o644);
  if (variables.isOn('GEN_CPACK_DEBIAN_GENERATE_POSTINST') || variables.isOn('GEN_CPACK_DEBIAN_GENERATE_POSTRM'))
    files.write(`${folder}/triggers`, 'activate-noawait ldconfig\n', 0o644);
  const isStrict = variables.isOn('GEN_CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION');
  for (const extra of variables.list('GEN_CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA')) {
    const content = files.read(extra);
    const strictMode = maintainerScripts.has(nameOf(extra)) ? 0o755 : 0o644;
    files.write(`${folder}/${nameOf(extra)}`, content, isStrict ? strictMode : files.stat(extra)!.mode & 0o777);
  }
}

/** The container is an "ar" archive. */
function writeContainer(job: PackageJob, archive: string, members: readonly string[]): void {
  const { files } = job.host;
  const time = String(Math.floor(buildTime(job.host) / 1000));
  files.write(archive, '!<arch>\n');
  for (const member of members) {
    const { size } = files.stat(member)!;
    files.append(
      archive,
      `${nameOf(member).padEnd(16)}${time.padEnd(12)}0     0     100644  ${String(size).padEnd(10)}\`\n`,
    );
    job.appendFile(archive, member);
    if (size % 2 === 1) files.append(archive, '\n');
  }
}

function writePackage(
  job: PackageJob,
  name: string,
  content: string,
  fields: Fields,
  addFiles?: typeof writeMaintainerFiles,
): string {
  const { variables, topDirectory } = job;
  const type = variables.get('GEN_CPACK_DEBIAN_COMPRESSION_TYPE') || 'gzip';
  if (!Object.hasOwn(compressions, type))
    throw new FatalError(
      `CPACK_DEBIAN_COMPRESSION_TYPE is "${type}". It takes ${Object.keys(compressions).join(', ')}.`,
    );
  const [compression, extension] = compressions[type]!;
  const work = `${topDirectory}/${name}.parts`;
  const tar = (file: string, directory: string, method: Compression): string => {
    const level = Number(variables.get('GEN_CPACK_DEBIAN_COMPRESSION_LEVEL')) || undefined;
    const layout = { format: 'gnutar', namePrefix: './', ownedByRoot: true } as const;
    job.pack({
      archive: `${work}/${file}`,
      directory,
      paths: job.namesIn(directory),
      compression: method,
      level: method === compression ? level : undefined,
      ...layout,
    });
    return `${work}/${file}`;
  };
  writeControlFiles(job, `${work}/DEBIAN`, content, fields);
  addFiles?.(job, `${work}/DEBIAN`);
  job.host.files.write(`${work}/debian-binary`, '2.0\n');
  writeContainer(job, `${topDirectory}/${name}`, [
    `${work}/debian-binary`,
    tar('control.tar.gz', `${work}/DEBIAN`, 'gzip'),
    tar(`data.tar${extension}`, content, compression),
  ]);
  return name;
}

function debugFieldsOf({ variables }: PackageJob, fields: Fields): Fields {
  const { Package, Source, Version, Architecture, Maintainer } = fields;
  return {
    Package: `${Package}-dbgsym`,
    'Package-Type': 'ddeb',
    Source,
    Version,
    Architecture,
    Maintainer,
    Section: 'debug',
    Priority: 'optional',
    Depends: `${Package} (= ${Version})`,
    'Auto-Built-Package': 'debug-symbols',
    'Build-Ids': variables.get('GEN_BUILD_IDS'),
    Description: `debug symbols for ${Package}`,
  };
}

function write(job: PackageJob, part: Part): string[] {
  const { variables } = job;
  const name = `${job.fileName}${part.name === undefined ? '' : `-${part.name}`}.deb`;
  job.describePart(part, name);
  variables.set('CPACK_DEB_PACKAGE_COMPONENT', part.name);
  variables.set('CPACK_DEB_PACKAGE_COMPONENT_PART_PATH', part.directory.slice(job.stagingDirectory.length));
  job.runModule('Internal/CPack/CPackDeb.cmake');
  const valueOf = (field: string): string =>
    variables.text(`GEN_CPACK_DEBIAN_PACKAGE_${field.replace('-', '').toUpperCase()}`);
  const fields = {
    Package: valueOf('Name').toLowerCase(),
    ...Object.fromEntries(controlFields.map((field) => [field, valueOf(field)])),
  };
  const main = writePackage(
    job,
    variables.text('GEN_CPACK_OUTPUT_FILE_NAME'),
    part.directory,
    fields,
    writeMaintainerFiles,
  );
  const symbols = variables.get('GEN_DBGSYMDIR');
  if (!symbols || !variables.isOn('GEN_CPACK_DEBIAN_DEBUGINFO_PACKAGE')) return [main];
  return [
    main,
    writePackage(job, variables.text('GEN_CPACK_DBGSYM_OUTPUT_FILE_NAME'), symbols, debugFieldsOf(job, fields)),
  ];
}

export const debian: PackageFormat = {
  description: 'A Debian package',
  componentSwitch: 'CPACK_DEB_COMPONENT_INSTALL',
  defaults: { CPACK_PACKAGING_INSTALL_PREFIX: '/usr' },
  usesDestdir: true,
  hasTopFolder: false,
  write: forEachPart(write),
};
