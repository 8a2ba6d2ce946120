// Gathers the files of each package in a folder: by the project's install scripts, or by copying its sources.
import { findGenerator } from '../generators/index.ts';
import { upperCase } from '../host/bytes.ts';
import { describeStatus, succeeded } from '../host/processes.ts';
import { FatalError } from '../language/errors.ts';
import { matchesRegex } from '../language/regex.ts';
import { splitUnixCommand } from '../language/shell-words.ts';
import { isOff } from '../language/truth.ts';
import type { PackageFormat, PackageJob, Part } from './job.ts';

const groupings = ['ONE_PER_GROUP', 'IGNORE', 'ALL_COMPONENTS_IN_ONE'];

export function partsOf(job: PackageJob, format: PackageFormat): Part[] {
  const { variables, stagingDirectory } = job;
  const components = job.projects().flatMap((project) => project.components);
  const { componentSwitch } = format;
  const isSplit = componentSwitch === undefined || variables.isOn(componentSwitch);
  if (components.length === 0 || !isSplit || variables.isOn('CPACK_MONOLITHIC_INSTALL'))
    return [{ name: undefined, components: undefined, directory: stagingDirectory }];
  const grouping = componentSwitch ? variables.get('CPACK_COMPONENTS_GROUPING') || 'ONE_PER_GROUP' : 'IGNORE';
  if (!groupings.includes(grouping))
    throw new FatalError(`CPACK_COMPONENTS_GROUPING is "${grouping}". It takes ${groupings.join(', ')}.`);
  if (grouping === 'ALL_COMPONENTS_IN_ONE')
    return [{ name: undefined, components, directory: `${stagingDirectory}/${grouping}` }];
  const groupOf = (component: string): string =>
    (grouping === 'ONE_PER_GROUP' && variables.get(`CPACK_COMPONENT_${upperCase(component)}_GROUP`)) || component;
  return [...new Set(components.map(groupOf))].map((name) => ({
    name,
    components: [...new Set(components)].filter((component) => groupOf(component) === name),
    directory: `${stagingDirectory}/${name}`,
  }));
}

interface Destination {
  /** The value of DESTDIR. */
  readonly root: string | undefined;
  readonly prefix: string;
}

function destinationOf({ variables, fileName }: PackageJob, format: PackageFormat, part: Part): Destination {
  const isWrapped =
    part.components && format.hasTopFolder && variables.isOn('CPACK_COMPONENT_INCLUDE_TOPLEVEL_DIRECTORY');
  const directory = isWrapped ? `${part.directory}/${fileName}` : part.directory;
  const below = (variable: string): string => `/${variables.text(variable)}`.replace(/^\/+/, '/').replace(/\/$/, '');
  if (variables.isOn('CPACK_SET_DESTDIR')) return { root: directory, prefix: below('CPACK_INSTALL_PREFIX') };
  const prefix = below('CPACK_PACKAGING_INSTALL_PREFIX');
  return format.usesDestdir ? { root: directory, prefix } : { root: undefined, prefix: directory + prefix };
}

function runCommand({ host }: PackageJob, command: readonly string[]): void {
  const result = host.processes.run({ commands: [command], stderr: 'stdout' });
  if (succeeded(result)) return;
  const output = result.stdout.replace(/^/gm, '  ');
  throw new FatalError(`"${command.join(' ')}" ${describeStatus(result.statuses[0]!)}:\n${output}`);
}

/** Returns the files that had an absolute destination. */
function runInstallScript(job: PackageJob, file: string, { root, prefix }: Destination, component?: string): string[] {
  const { variables } = job;
  const absolute: string[] = [];
  for (const configuration of variables.text('CPACK_BUILD_CONFIG').split(';')) {
    const engine = job.createEngine();
    const given = {
      CMAKE_INSTALL_PREFIX: prefix,
      BUILD_TYPE: configuration || undefined,
      CMAKE_INSTALL_COMPONENT: component,
      CMAKE_INSTALL_DO_STRIP: isOff(variables.get('CPACK_STRIP_FILES')) ? undefined : '1',
      CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS: variables.get('CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS'),
      // Without DESTDIR, such a file lands on this machine and not in the package.
      CMAKE_WARN_ON_ABSOLUTE_INSTALL_DESTINATION: root
        ? variables.get('CPACK_WARN_ON_ABSOLUTE_INSTALL_DESTINATION')
        : '1',
      CMAKE_ERROR_ON_ABSOLUTE_INSTALL_DESTINATION: variables.get('CPACK_ERROR_ON_ABSOLUTE_INSTALL_DESTINATION'),
    };
    for (const [name, value] of Object.entries(given)) engine.variables.set(name, value);
    for (const assignment of variables.list('CPACK_CUSTOM_INSTALL_VARIABLES')) {
      const [name = '', value = ''] = assignment.split(/=(.*)/s);
      engine.variables.set(name, value);
    }
    job.runScript(file, engine);
    absolute.push(...engine.variables.list('CMAKE_ABSOLUTE_DESTINATION_FILES'));
    engine.finish();
  }
  return absolute;
}

function installProjects(job: PackageJob, part: Part, destination: Destination): void {
  for (const { tree, name: project, component: chosen, components: offered, folder } of job.projects()) {
    job.say(`- Install project: ${project} [${job.variables.text('CPACK_BUILD_CONFIG')}]`);
    const components = part.components?.filter((name) => offered.includes(name));
    const prefix = folder === '/' ? destination.prefix : `${destination.prefix}/${folder.replace(/^\//, '')}`;
    for (const component of components ?? [chosen === 'ALL' ? undefined : chosen]) {
      if (components) job.say(`-   Install component: ${component}`);
      const absolute = runInstallScript(job, `${tree}/cmake_install.cmake`, { ...destination, prefix }, component);
      job.absoluteFiles.set(part, [...(job.absoluteFiles.get(part) ?? []), ...absolute]);
    }
  }
}

/** Links stay links. A folder goes in when it is empty or something in it does. */
function copyFolder(job: PackageJob, from: string, to: string, isIgnored: (path: string) => boolean): void {
  const { files } = job.host;
  const entries = files.list(from);
  if (entries.length === 0) files.makeDirectories(to);
  for (const { name, kind } of entries) {
    const [source, copy] = [`${from}/${name}`, `${to}/${name}`];
    if (kind === 'other' || name === '_CPack_Packages' || isIgnored(kind === 'directory' ? `${source}/` : source))
      continue;
    files.makeDirectories(to);
    if (kind === 'directory') copyFolder(job, source, copy, isIgnored);
    else if (kind === 'symlink') files.makeSymlink(files.readLink(source), copy);
    else {
      files.copyFile(source, copy);
      files.setModified(copy, files.stat(source)!.modifiedMs);
    }
  }
}

function installExtras(job: PackageJob, destination: Destination): void {
  const { variables, host } = job;
  const directory = (destination.root ?? '') + destination.prefix;
  host.files.makeDirectories(directory);
  host.environment.set('CMAKE_INSTALL_PREFIX', directory);
  for (const line of variables.list('CPACK_INSTALL_COMMANDS')) runCommand(job, splitUnixCommand(line));
  host.environment.set('CMAKE_INSTALL_PREFIX', undefined);
  variables.set('CMAKE_INSTALL_PREFIX', destination.prefix);
  for (const name of ['CMAKE_CURRENT_BINARY_DIR', 'CMAKE_CURRENT_SOURCE_DIR']) variables.set(name, directory);
  for (const script of variables.list(
    variables.get('CPACK_INSTALL_SCRIPTS') ? 'CPACK_INSTALL_SCRIPTS' : 'CPACK_INSTALL_SCRIPT',
  )) {
    job.say(`- Install script: ${script}`);
    job.runScript(script);
  }
  const patterns = variables.list('CPACK_IGNORE_FILES');
  const isIgnored = (path: string): boolean => patterns.some((pattern) => matchesRegex(pattern, path));
  for (const [folder, place] of job.tuples('CPACK_INSTALLED_DIRECTORIES', 2)) {
    const from = host.paths.resolve(host.workingDirectory, folder!);
    if (!host.files.isDirectory(from)) throw new FatalError(`CPACK_INSTALLED_DIRECTORIES names no folder:\n  ${from}`);
    job.say(`- Install directory: ${from}`);
    copyFolder(job, from, host.paths.normalize(`${directory}/${place}`), isIgnored);
  }
}

/** As with CMake, packaging a tree of Makefiles builds it first. */
function buildFirst(job: PackageJob): void {
  if (!findGenerator(job.variables.text('CPACK_CMAKE_GENERATOR'))?.capabilities.buildsBeforePackaging) return;
  for (const { tree, name } of job.projects()) {
    job.say(`- Build project: ${name}`);
    runCommand(job, [job.host.installation.command, '--build', tree]);
  }
}

export function stage(job: PackageJob, format: PackageFormat, parts: readonly Part[]): void {
  const { files, environment } = job.host;
  const outerRoot = environment.get('DESTDIR');
  job.say('Install projects');
  if (format.stagingSwitch && !job.variables.isOn(format.stagingSwitch)) return;
  buildFirst(job);
  for (const part of parts) {
    const destination = destinationOf(job, format, part);
    files.makeDirectories(part.directory);
    environment.set('DESTDIR', destination.root);
    if (part === parts[0]) installExtras(job, destination);
    installProjects(job, part, destination);
  }
  environment.set('DESTDIR', outerRoot);
}
