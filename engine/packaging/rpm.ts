// RPM packages. The standard module CPackRPM writes the spec file and runs rpmbuild.
import { upperCase } from '../host/bytes.ts';
import { findProgramOnPath } from '../host/locations.ts';
import { FatalError } from '../language/errors.ts';
import type { PackageFormat, PackageJob, Part } from './job.ts';

function prepare({ host, variables }: PackageJob): void {
  if (!variables.get('RPMBUILD_EXECUTABLE') && !findProgramOnPath(host, 'rpmbuild')) {
    throw new FatalError('An RPM package needs the program rpmbuild, which is not on PATH.');
  }
  if (variables.isOn('CPACK_RPM_DEBUGINFO_SINGLE_PACKAGE')) {
    throw new FatalError('Mortise does not support CPACK_RPM_DEBUGINFO_SINGLE_PACKAGE.');
  }
  // RPM allows no blank in a name.
  for (const name of ['CPACK_PACKAGE_NAME', 'CPACK_PACKAGE_FILE_NAME']) {
    variables.set(name, variables.text(name).replaceAll(' ', '-'));
  }
}

function write(job: PackageJob, part: Part): string[] {
  const { variables, topDirectory, host } = job;
  const isMain = upperCase(part.name ?? '') === upperCase(variables.text('CPACK_RPM_MAIN_COMPONENT'));
  const name = `${job.fileName}${part.name === undefined || isMain ? '' : `-${part.name}`}.rpm`;
  job.describePart(part, name);
  variables.set('CPACK_RPM_PACKAGE_COMPONENT', part.name);
  variables.set('CPACK_RPM_PACKAGE_COMPONENT_PART_NAME', part.name);
  variables.set('CPACK_RPM_PACKAGE_COMPONENT_PART_PATH', part.directory.slice(job.stagingDirectory.length));
  // The module marks these as configuration files, and leaves them where they are when a package is relocated.
  const absolute = (job.absoluteFiles.get(part) ?? []).join(';');
  variables.set('CPACK_ABSOLUTE_DESTINATION_FILES', absolute);
  if (part.name !== undefined) variables.set(`CPACK_ABSOLUTE_DESTINATION_FILES_${part.name}`, absolute);
  variables.set('GEN_CPACK_OUTPUT_FILES', undefined);
  job.runModule('Internal/CPack/CPackRPM.cmake');
  return variables.list('GEN_CPACK_OUTPUT_FILES').map((path) => host.paths.relative(topDirectory, path));
}

export const rpm: PackageFormat = {
  description: 'An RPM package, made by rpmbuild',
  componentSwitch: 'CPACK_RPM_COMPONENT_INSTALL',
  defaults: { CPACK_PACKAGING_INSTALL_PREFIX: '/usr' },
  usesDestdir: true,
  hasTopFolder: false,
  prepare,
  write,
};
