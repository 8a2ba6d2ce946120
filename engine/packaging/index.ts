// Makes the packages that a CPackConfig.cmake describes.
import { lowerCase } from '../host/bytes.ts';
import { directoryOf, nameOf } from '../host/paths.ts';
import { FatalError } from '../language/errors.ts';
import { hashAlgorithms, hashOfFile } from '../language/hashes.ts';
import type { Engine } from '../model/engine.ts';
import { archiveFormats } from './archives.ts';
import { debian } from './debian.ts';
import { external } from './external.ts';
import { PackageJob, type PackageFormat } from './job.ts';
import { nsis } from './nsis/index.ts';
import { rpm } from './rpm.ts';
import { partsOf, stage } from './staging.ts';

export const packageFormats: ReadonlyMap<string, PackageFormat> = new Map(
  Object.entries({ ...archiveFormats, DEB: debian, External: external, NSIS: nsis, NSIS64: nsis, RPM: rpm }),
);

export interface PackageRequest {
  /** Undefined when the variables say it all. */
  readonly configFile: string | undefined;
  /** They win over those of the file. */
  readonly variables: ReadonlyMap<string, string>;
}

function openJob(createEngine: () => Engine, { configFile, variables }: PackageRequest): PackageJob {
  const job = new PackageJob(createEngine(), createEngine);
  const override = (): void => variables.forEach((value, name) => job.variables.set(name, value));
  job.engine.project.properties.set('CMAKE_ROLE', 'CPACK');
  // By this the standard modules tell packaging from configuring.
  job.variables.set('CMAKE_BINARY_DIR', undefined);
  job.runModule('CMakeDetermineSystem.cmake');
  override();
  if (configFile !== undefined) job.runScript(configFile);
  override();
  job.variables.set('CMAKE_MODULE_PATH', job.variables.get('CPACK_MODULE_PATH'));
  return job;
}

function formatNamed(name: string): PackageFormat {
  const format = packageFormats.get(name);
  if (format) return format;
  const known = [...packageFormats.keys()].join(', ');
  throw new FatalError(`Mortise cannot make packages of the kind "${name}". CPACK_GENERATOR can be one of: ${known}.`);
}

function settleVariables(job: PackageJob, generator: string, format: PackageFormat): void {
  const { variables, host } = job;
  const absolute = (path: string): string => host.paths.resolve(host.workingDirectory, path);
  variables.set('CPACK_GENERATOR', generator);
  const projectFile = variables.get('CPACK_PROJECT_CONFIG_FILE');
  if (projectFile && host.files.isFile(absolute(projectFile))) job.runScript(projectFile);
  else if (projectFile)
    job.engine.reporter.warning(`CPACK_PROJECT_CONFIG_FILE is skipped, since it does not exist:\n  ${projectFile}`);
  for (const [name, value] of Object.entries(format.defaults)) job.setDefault(name, value);
  const numbers = ['MAJOR', 'MINOR', 'PATCH'].map((part) => variables.get(`CPACK_PACKAGE_VERSION_${part}`));
  if (numbers.every(Boolean)) job.setDefault('CPACK_PACKAGE_VERSION', numbers.join('.'));
  for (const name of ['CPACK_PACKAGE_NAME', 'CPACK_PACKAGE_VERSION', 'CPACK_PACKAGE_FILE_NAME']) {
    if (!variables.get(name)) throw new FatalError(`${name} is not set. Set it in the project, or with -D.`);
  }
  format.prepare?.(job);
  const descriptionFile = variables.get('CPACK_PACKAGE_DESCRIPTION_FILE');
  if (descriptionFile && !variables.get('CPACK_PACKAGE_DESCRIPTION')) {
    variables.set('CPACK_PACKAGE_DESCRIPTION', host.files.read(descriptionFile));
    const isDefault = descriptionFile === variables.get('CPACK_DEFAULT_PACKAGE_DESCRIPTION_FILE');
    if (isDefault) variables.set('CPACK_USED_DEFAULT_PACKAGE_DESCRIPTION_FILE', 'ON');
  }
  const unknown = variables.list('CPACK_PACKAGE_CHECKSUM').find((name) => !hashAlgorithms.includes(name));
  if (unknown) throw new FatalError(`CPACK_PACKAGE_CHECKSUM takes ${hashAlgorithms.join(', ')}, not "${unknown}".`);

  const directory = absolute(variables.text('CPACK_PACKAGE_DIRECTORY'));
  variables.set('CPACK_PACKAGE_DIRECTORY', directory);
  variables.set('CPACK_OUTPUT_FILE_PREFIX', absolute(variables.get('CPACK_OUTPUT_FILE_PREFIX') || directory));
  const top = `${directory}/_CPack_Packages/${variables.text('CPACK_TOPLEVEL_TAG')}/${generator}`;
  variables.set('CPACK_TOPLEVEL_DIRECTORY', host.paths.normalize(top));
  variables.set('CPACK_TEMPORARY_DIRECTORY', job.stagingDirectory);
  variables.set('CPACK_TEMPORARY_INSTALL_DIRECTORY', job.stagingDirectory);
}

function deliver(job: PackageJob, made: string): void {
  const { files } = job.host;
  const path = `${job.variables.text('CPACK_OUTPUT_FILE_PREFIX')}/${nameOf(made)}`;
  files.makeDirectories(directoryOf(path));
  // An earlier package stays whole until the new one is.
  files.copyFile(made, `${path}.part`);
  files.rename(`${path}.part`, path);
  job.say(`- package: ${path} generated.`);
  for (const algorithm of job.variables.list('CPACK_PACKAGE_CHECKSUM')) {
    const checksumFile = `${path}.${lowerCase(algorithm)}`;
    files.write(checksumFile, `${hashOfFile(algorithm, files, path)}  ${nameOf(path)}\n`);
    job.say(`- checksum file: ${checksumFile} generated.`);
  }
}

/** Runs the part of the work that installs the files. */
type StagingRunner = (work: () => void) => void;

function makeWith(job: PackageJob, generator: string, runStaging: StagingRunner): void {
  const format = formatNamed(generator);
  const runScripts = (variable: string): void => job.variables.list(variable).forEach((file) => job.runScript(file));
  settleVariables(job, generator, format);
  job.say(`Create package using ${generator}`);
  job.host.files.remove(job.topDirectory);
  const parts = partsOf(job, format);
  runStaging(() => stage(job, format, parts));
  runScripts('CPACK_PRE_BUILD_SCRIPTS');
  job.say('Create package');
  const made = format.write(job, parts).map((name) => job.host.paths.resolve(job.topDirectory, name));
  job.variables.set('CPACK_PACKAGE_FILES', made.join(';'));
  runScripts('CPACK_POST_BUILD_SCRIPTS');
  for (const path of made) deliver(job, path);
  job.engine.finish();
}

/** `createEngine` makes engines in script mode. */
export function makePackages(createEngine: () => Engine, request: PackageRequest, runStaging: StagingRunner): void {
  const first = openJob(createEngine, request);
  const generators = first.variables.list('CPACK_GENERATOR');
  if (generators.length === 0)
    throw new FatalError('No kind of package is chosen. Set CPACK_GENERATOR to one, such as TGZ.');
  generators.forEach(formatNamed);
  generators.forEach((generator, index) =>
    makeWith(index === 0 ? first : openJob(createEngine, request), generator, runStaging),
  );
}
