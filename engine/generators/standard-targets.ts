// The targets that every build has beside the project's own: install, test, package and so on.
import { isOff } from '../language/truth.ts';
import type { Directory } from '../model/directory.ts';
import type { Planner } from '../plan/planner.ts';
import { mortiseCommand, regenerateCommand } from './regeneration.ts';

export interface StandardTarget {
  readonly name: string;
  readonly description: string;
  /** A shell line that enters its own working directory. */
  readonly command: string;
  /** Whether the directory's "all" is built first. */
  readonly needsAll: boolean;
}

type Entry = readonly [name: string, description: string, command: string, needsAll: boolean];

function installTargets(planner: Planner, { variables }: Directory, config: string): Entry[] {
  const { project } = planner;
  if (!project.hasInstallRules || project.root.variables.isOn('CMAKE_SKIP_INSTALL_RULES')) return [];
  const needsAll = !variables.isOn('CMAKE_SKIP_INSTALL_ALL_DEPENDENCY');
  const chosen = project.generator?.isMultiConfig ? [`-DBUILD_TYPE=${config}`] : [];
  const components = [...project.installComponents]
    .sort()
    .map((name) => `"${name}"`)
    .join(' ');
  const run = (...definitions: string[]): string =>
    mortiseCommand(planner, ...definitions, ...chosen, '-P', 'cmake_install.cmake');
  return [
    ['install', 'Installing the project', run(), needsAll],
    [
      'list_install_components',
      'Listing the components',
      mortiseCommand(planner, '-E', 'echo', `Available install components are: ${components}`),
      false,
    ],
    ['install/local', 'Installing this directory alone', run('-DCMAKE_INSTALL_LOCAL_ONLY=1'), needsAll],
    ['install/strip', 'Installing the project, stripped', run('-DCMAKE_INSTALL_DO_STRIP=1'), needsAll],
  ];
}

function testTargets({ shell, host, project }: Planner, { variables }: Directory, config: string): Entry[] {
  if (!project.root.variables.isOn('CMAKE_TESTING_ENABLED')) return [];
  const args = [
    ...variables.list('CMAKE_CTEST_ARGUMENTS'),
    ...(project.generator?.isMultiConfig ? ['-C', config] : []),
  ];
  const command = [
    shell.quotePath(host.installation.testCommand),
    ...args.map(shell.quote),
    ...(project.generator?.hasMakeVariables && !project.generator.composesCommands ? ['$(ARGS)'] : []),
  ];
  const skipsAll = variables.get('CMAKE_SKIP_TEST_ALL_DEPENDENCY');
  return [['test', 'Running tests', command.join(' '), skipsAll !== undefined && isOff(skipsAll)]];
}

/** Every directory has these, and they take the whole project. */
function packageTargets({ shell, host, project }: Planner, _: Directory, config: string): Entry[] {
  const { variables } = project.root;
  const chosen = project.generator?.isMultiConfig ? ['-C', config] : [];
  const entries = [
    ['package', 'Packaging', 'CPackConfig.cmake', !variables.isOn('CMAKE_SKIP_PACKAGE_ALL_DEPENDENCY')],
    ['package_source', 'Packaging the sources', 'CPackSourceConfig.cmake', false],
  ] as const;
  return entries
    .filter(([, , file]) => host.files.isFile(`${project.binaryDirectory}/${file}`))
    .map(([name, description, file, needsAll]) => {
      const args = [...chosen, '--config', `${project.binaryDirectory}/${file}`];
      return [
        name,
        description,
        [shell.quotePath(host.installation.packCommand), ...args.map(shell.quote)].join(' '),
        needsAll,
      ];
    });
}

export function standardTargets(planner: Planner, directory: Directory, config: string): StandardTarget[] {
  const { shell, host, project } = planner;
  const { windowCommand, terminalEditorCommand } = host.installation;
  // Whether there is a desktop is known only when the target runs, except on Windows.
  const editor = host.paths.windows
    ? shell.quotePath(windowCommand)
    : `${shell.quotePath(terminalEditorCommand)} --or-window`;
  const edit = [editor, '-S', shell.quotePath(project.sourceDirectory), '-B', shell.quotePath(project.binaryDirectory)];
  const entries: Entry[] = [
    ['edit_cache', 'Opening the cache editor', edit.join(' '), false],
    ['rebuild_cache', 'Configuring again', regenerateCommand(planner), false],
    ...[testTargets, installTargets, packageTargets].flatMap((family) => family(planner, directory, config)),
  ];
  const folderOf = (name: string): string => (name.startsWith('package') ? project : directory).binaryDirectory;
  return entries
    .filter(([name]) => !project.targets.has(name))
    .map(([name, description, command, needsAll]) => ({
      name,
      description,
      needsAll,
      command: `${shell.changeDirectory(folderOf(name))} && ${command}`,
    }));
}

/** Those that an IDE offers in a directory. */
export function actionsIn(planner: Planner, directory: Directory, config: string): StandardTarget[] {
  const isTop = directory === planner.project.root;
  return standardTargets(planner, directory, config).filter(({ name }) => isTop || name !== 'package_source');
}
