// The "codemodel" object: the projects, directories and targets of each configuration.
import type { Directory } from '../../model/directory.ts';
import type { Target } from '../../model/target.ts';
import type { ConfigurationPlan } from '../../plan/build-plan.ts';
import type { Planner } from '../../plan/planner.ts';
import type { BuildSystem } from '../build-system.ts';
import { directoryObjectOf } from './directory.ts';
import type { ReplyFolder } from './reply-folder.ts';
import { targetObjectOf } from './target.ts';
import { ModelFile, nonEmpty } from './values.ts';

const projectNameOf = ({ variables }: Directory): string => variables.text('PROJECT_NAME');

/** The directory whose project() call this one falls under. */
function projectHomeOf(directory: Directory): Directory {
  const { parent } = directory;
  return parent && projectNameOf(parent) === projectNameOf(directory) ? projectHomeOf(parent) : directory;
}

function hasInstallRule({ installRules, children }: Directory): boolean {
  return installRules.some(({ kind }) => kind !== 'subdirectory') || children.some(hasInstallRule);
}

/** For each key, the positions of the items that have it. */
function positionsBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, number[]> {
  const positions = new Map<Key, number[]>();
  items.forEach((item, at) =>
    (positions.get(keyOf(item)) ?? positions.set(keyOf(item), []).get(keyOf(item))!).push(at),
  );
  return positions;
}

function configurationOf(planner: Planner, configuration: ConfigurationPlan, folder: ReplyFolder): object {
  const { directories } = planner.project;
  const { config, targets: plans } = configuration;
  const spelling = new ModelFile(planner);
  const homes = directories.filter((directory) => projectHomeOf(directory) === directory);
  const projectIndexOf = (directory: Directory): number => homes.indexOf(projectHomeOf(directory));
  const all = directories
    .flatMap(({ targets }) => targets)
    .sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
  const [built, abstract] = [all.filter((target) => plans.has(target)), all.filter((target) => !plans.has(target))];
  const suffix = config && `-${config}`;

  const targetsBy = (keyOf: (directory: Directory) => Directory): ((key: Directory) => object) => {
    const [real, other] = [built, abstract].map((list) => positionsBy(list, ({ directory }) => keyOf(directory)));
    return (key) => ({ targetIndexes: real!.get(key), abstractTargetIndexes: other!.get(key) });
  };
  const [inDirectory, inProject] = [targetsBy((directory) => directory), targetsBy(projectHomeOf)];
  const subprojects = positionsBy(homes, ({ parent }) => parent && projectHomeOf(parent));
  const members = positionsBy(directories, projectHomeOf);
  const indexes = new Map([built, abstract].flatMap((list) => list.map((target, index) => [target, index] as const)));
  const describeTarget = (target: Target): object => ({
    name: target.name,
    id: spelling.idOf(target),
    directoryIndex: target.directory.id,
    projectIndex: projectIndexOf(target.directory),
    jsonFile: folder.add(
      `target-${target.name}${suffix}`,
      targetObjectOf(planner.resolve(target, config), configuration),
    ),
  });
  const describeDirectory = (directory: Directory): object => {
    const paths = spelling.pathsOf(directory);
    const minimum = directory.variables.get('CMAKE_MINIMUM_REQUIRED_VERSION');
    const title = `directory-${paths.build.replaceAll('/', '.')}${suffix}`;
    return {
      ...paths,
      parentIndex: directory.parent?.id,
      childIndexes: nonEmpty(directory.children.map(({ id }) => id)),
      projectIndex: projectIndexOf(directory),
      ...inDirectory(directory),
      minimumCMakeVersion: minimum === undefined ? undefined : { string: minimum },
      hasInstallRule: hasInstallRule(directory) || undefined,
      jsonFile: folder.add(title, directoryObjectOf(planner, directory, config, indexes)),
    };
  };
  return {
    name: config,
    directories: directories.map(describeDirectory),
    projects: homes.map((home) => ({
      name: projectNameOf(home),
      parentIndex: home.parent && projectIndexOf(home.parent),
      childIndexes: subprojects.get(home),
      directoryIndexes: members.get(home),
      ...inProject(home),
    })),
    targets: built.map(describeTarget),
    abstractTargets: abstract.map(describeTarget),
  };
}

export function codemodelOf({ planner, configurations }: BuildSystem, folder: ReplyFolder): object {
  const { sourceDirectory: source, binaryDirectory: build } = planner.project;
  return {
    paths: { build, source },
    configurations: configurations.map((each) => configurationOf(planner, each, folder)),
  };
}
