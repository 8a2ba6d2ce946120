// RPM packages. The standard module CPackRPM writes the spec file and runs rpmbuild.
import { upperCase } from '../host/bytes.ts';
import { findProgramOnPath } from '../host/locations.ts';
import { FatalError } from '../language/errors.ts';
import { unique } from '../language/lists.ts';
import type { PackageFormat, PackageJob, Part } from './job.ts';

function prepare(job: PackageJob): void {
  const { host, variables } = job;
  if (!variables.get('RPMBUILD_EXECUTABLE') && !findProgramOnPath(host, 'rpmbuild')) {
    throw new FatalError('An RPM package needs the program rpmbuild, which is not on PATH.');
  }
  // A source package has the project at its top, where its spec file builds it.
  if (!variables.isOn('CPACK_RPM_PACKAGE_SOURCES')) job.setDefault('CPACK_PACKAGING_INSTALL_PREFIX', '/usr');
  // RPM allows no blank in a name.
  for (const name of ['CPACK_PACKAGE_NAME', 'CPACK_PACKAGE_FILE_NAME']) {
    variables.set(name, variables.text(name).replaceAll(' ', '-'));
  }
}

function isMain({ variables }: PackageJob, { name = '' }: Part): boolean {
  return upperCase(name) === upperCase(variables.text('CPACK_RPM_MAIN_COMPONENT'));
}

function writePart(job: PackageJob, part: Part): string[] {
  const { variables, topDirectory, host } = job;
  // A component may be called "a::b" or "a/b", and a package may not.
  const suffix = part.name?.replace(/[^\w.+-]/g, '_');
  const name = `${job.fileName}${suffix === undefined || isMain(job, part) ? '' : `-${suffix}`}.rpm`;
  job.describePart(part, name);
  variables.set('CPACK_RPM_PACKAGE_COMPONENT', part.name);
  variables.set('CPACK_RPM_PACKAGE_COMPONENT_PART_NAME', suffix);
  variables.set('CPACK_RPM_PACKAGE_COMPONENT_PART_PATH', part.directory.slice(job.stagingDirectory.length));
  // The module marks these as configuration files, and leaves them where they are when a package is relocated.
  const absolute = (job.absoluteFiles.get(part) ?? []).join(';');
  variables.set('CPACK_ABSOLUTE_DESTINATION_FILES', absolute);
  if (part.name !== undefined) variables.set(`CPACK_ABSOLUTE_DESTINATION_FILES_${part.name}`, absolute);
  variables.set('GEN_CPACK_OUTPUT_FILES', undefined);
  job.runModule('Internal/CPack/CPackRPM.cmake');
  return variables.list('GEN_CPACK_OUTPUT_FILES').map((path) => host.paths.relative(topDirectory, path));
}

/** The other parts only leave their sections for the main part's spec file, and one run of rpmbuild makes them all. */
function writeWithSingleDebugPackage(job: PackageJob, parts: readonly Part[]): string[] {
  const { variables } = job;
  const main = parts.length === 1 ? parts[0] : parts.find((part) => isMain(job, part));
  if (!main) {
    const names = parts.map(({ name }) => name).join(', ');
    throw new FatalError(`CPACK_RPM_DEBUGINFO_SINGLE_PACKAGE needs CPACK_RPM_MAIN_COMPONENT to be one of ${names}.`);
  }
  const names = parts.flatMap(({ name = '' }) => [name, upperCase(name)]);
  const isChosen = names.some((name) => variables.isOn(`CPACK_RPM_${name}_DEBUGINFO_PACKAGE`));
  if (!isChosen) variables.set('CPACK_RPM_DEBUGINFO_PACKAGE', 'ON');
  variables.set('GENERATE_SPEC_PARTS', 'ON');
  for (const part of parts) if (part !== main) writePart(job, part);
  variables.set('GENERATE_SPEC_PARTS', 'OFF');
  return writePart(job, main);
}

function write(job: PackageJob, parts: readonly Part[]): string[] {
  const main = job.variables.get('CPACK_RPM_MAIN_COMPONENT');
  if (main !== undefined && parts[0]?.name !== undefined && !parts.some((part) => isMain(job, part))) {
    const names = parts.map(({ name }) => name).join(', ');
    throw new FatalError(`CPACK_RPM_MAIN_COMPONENT is "${main}", which is none of ${names}.`);
  }
  if (job.variables.isOn('CPACK_RPM_DEBUGINFO_SINGLE_PACKAGE')) return writeWithSingleDebugPackage(job, parts);
  // The module lists every package that it finds, so also those of the earlier parts.
  return unique(parts.flatMap((part) => writePart(job, part)));
}

export const rpm: PackageFormat = {
  description: 'An RPM package, made by rpmbuild',
  componentSwitch: 'CPACK_RPM_COMPONENT_INSTALL',
  defaults: {},
  usesDestdir: true,
  hasTopFolder: false,
  prepare,
  write,
};
