// The generator External, which describes a project in JSON for another packaging tool, and may run that tool's script.
import { formatJson, parseJson } from '../language/json.ts';
import { isOff } from '../language/truth.ts';
import { Catalogue } from './components.ts';
import type { PackageFormat, PackageJob, Part } from './job.ts';

function describe(job: PackageJob, parts: readonly Part[]): object {
  const { variables } = job;
  const catalogue = new Catalogue(job, parts);
  const hasComponents = catalogue.components.size > 0;
  const ifSet = (name: string): string | undefined => variables.get(name) || undefined;
  const setDestdir = variables.isOn('CPACK_SET_DESTDIR');
  return {
    formatVersionMajor: Number(variables.get('CPACK_EXTERNAL_SELECTED_MAJOR')),
    formatVersionMinor: Number(variables.get('CPACK_EXTERNAL_SELECTED_MINOR')),
    packageName: ifSet('CPACK_PACKAGE_NAME'),
    packageVersion: ifSet('CPACK_PACKAGE_VERSION'),
    packageDescriptionFile: ifSet('CPACK_PACKAGE_DESCRIPTION_FILE'),
    packageDescriptionSummary: ifSet('CPACK_PACKAGE_DESCRIPTION_SUMMARY'),
    buildConfig: ifSet('CPACK_BUILD_CONFIG'),
    defaultDirectoryPermissions: ifSet('CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS'),
    setDestdir,
    packagingInstallPrefix: setDestdir ? variables.text('CPACK_PACKAGING_INSTALL_PREFIX') : undefined,
    stripFiles: !isOff(variables.get('CPACK_STRIP_FILES')),
    warnOnAbsoluteInstallDestination: variables.isOn('CPACK_WARN_ON_ABSOLUTE_INSTALL_DESTINATION'),
    errorOnAbsoluteInstallDestination: variables.isOn('CPACK_ERROR_ON_ABSOLUTE_INSTALL_DESTINATION'),
    components: Object.fromEntries(catalogue.components),
    componentGroups: Object.fromEntries(catalogue.groups),
    installationTypes: Object.fromEntries(catalogue.installationTypes),
    projects: job.projects().map(({ tree, name, component, folder, components }) => ({
      projectName: name,
      component,
      directory: tree,
      subDirectory: folder,
      components: hasComponents ? components : [],
      installationTypes: hasComponents ? catalogue.typesOf(component) : [],
    })),
  };
}

function write(job: PackageJob, parts: readonly Part[]): string[] {
  const { variables, host } = job;
  const file = `${job.topDirectory}/${job.fileName}.json`;
  const description = parseJson(JSON.stringify(describe(job, parts)));
  host.files.write(file, formatJson(description, '', 0));
  const script = variables.get('CPACK_EXTERNAL_PACKAGE_SCRIPT');
  if (!script) return [file];
  job.runScript(script);
  const built = variables.list('CPACK_EXTERNAL_BUILT_PACKAGES');
  return [file, ...built.map((path) => host.paths.resolve(host.workingDirectory, path))];
}

export const external: PackageFormat = {
  description: 'A JSON description, for another packaging tool',
  componentSwitch: undefined,
  stagingSwitch: 'CPACK_EXTERNAL_ENABLE_STAGING',
  defaults: {},
  usesDestdir: false,
  hasTopFolder: false,
  prepare(job) {
    job.variables.set('CPACK_EXTERNAL_KNOWN_VERSIONS', '1.0');
    job.runModule('Internal/CPack/CPackExternal.cmake');
  },
  write,
};
