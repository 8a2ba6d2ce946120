// The slices of the window's state that describe the open project.
import { COLOUR_ENTRY, isShown } from '../../cache/entry-kinds.ts';
import { findGenerator } from '../../generators/index.ts';
import { nameOf } from '../../host/paths.ts';
import { splitList } from '../../language/lists.ts';
import { withExcerpt } from '../output/problems.ts';
import type { EntryValue, Switches } from '../protocol/schemas.ts';
import type { Entry, ProjectState, TreeState, WindowState } from '../protocol/state.ts';
import { isNotFound, isOff, isOn } from '../protocol/values.ts';
import { encode } from '../text.ts';
import { routeOf } from './choices.ts';
import { canRestore } from './fresh-start.ts';
import { ownerMismatchOf } from './moved-tree.ts';
import type { OpenProject } from './open-project.ts';
import { folderHintOf, folderMistakeOf } from './wrong-folders.ts';

function obstacleOf(project: OpenProject): string | undefined {
  const { source, build, context } = project;
  if (source === '') return project.saved.damage;
  if (!context.isFolder(source)) return `The source folder does not exist: ${source}`;
  if (!context.isFile(`${source}/CMakeLists.txt`)) return `There is no CMakeLists.txt in ${source}`;
  if (context.isFile(build)) return `The build folder is a file: ${build}`;
  return ownerMismatchOf(project) ?? project.saved.damage;
}

function projectState(project: OpenProject): ProjectState {
  const { source, build, isConfigured, nextStep } = project;
  const name = project.value('CMAKE_PROJECT_NAME') ?? nameOf(source);
  const mainFile = project.record.generated?.mainFile;
  const projectFile = mainFile && (findGenerator(project.setup.generator)?.documentOf?.(mainFile) ?? mainFile);
  const mistake = folderMistakeOf(project);
  const obstacle = mistake?.text ?? obstacleOf(project);
  const isMoved = obstacle !== undefined && obstacle === ownerMismatchOf(project);
  const remedy = isMoved ? ({ kind: 'startAfresh' } as const) : undefined;
  const hint = obstacle ? undefined : folderHintOf(project);
  return { source, build, name, isConfigured, nextStep, projectFile, obstacle, mistake, hint, remedy };
}

/** Only a path that something was found at is expected to exist; an installation prefix, say, is not. */
function isMissingPath(project: OpenProject, name: string, { type, value }: EntryValue): boolean {
  const wasFound = project.record.declarations[name]?.isFound ?? /(?:INCLUDE_DIR|_DIR|_ROOT)$/.test(name);
  if (!(type === 'FILEPATH' || (type === 'PATH' && wasFound)) || isNotFound(value)) return false;
  const { paths, host } = project.context;
  return splitList(value).some((path) => paths.isAbsolute(path) && !host.files.exists(encode(path)));
}

function entriesOf(project: OpenProject): Entry[] {
  const { saved, presets, record } = project;
  return [...new Set([...saved.entries.keys(), ...presets.variables.keys()])].flatMap((name): Entry[] => {
    const entry = project.baseline(name);
    if (!entry || !isShown(entry)) return [];
    const stored = saved.entries.get(name);
    const chosenBy = routeOf(project, name);
    return [
      {
        isFound: false,
        isForced: false,
        ...record.declarations[name],
        name,
        value: entry.value,
        type: entry.type,
        help: entry.help,
        defaultValue: project.defaultOf(name),
        choices: stored?.choices,
        presetValue: presets.variables.get(name)?.value,
        isAdvanced: (stored?.isAdvanced ?? false) || name === COLOUR_ENTRY,
        isNew: project.newNames.has(name),
        isChosen: chosenBy !== undefined && (chosenBy !== 'preset' || !presets.variables.has(name)),
        chosenBy,
        isMissingPath: isMissingPath(project, name, entry),
      },
    ];
  });
}

/** The user's own switches win over the preset's, and those over what the cache remembers. */
function switchesOf(project: OpenProject): Switches {
  const { warnings = {}, options = {} } = project.presets.settings ?? {};
  const isSetOff = (name: string): boolean => project.value(name) !== undefined && isOff(project.value(name));
  return {
    dev: warnings.dev ?? !isOn(project.value('CMAKE_SUPPRESS_DEVELOPER_WARNINGS')),
    deprecated: warnings.deprecated ?? !isSetOff('CMAKE_WARN_DEPRECATED'),
    devAsErrors: warnings.devAsErrors ?? isSetOff('CMAKE_SUPPRESS_DEVELOPER_ERRORS'),
    deprecatedAsErrors: warnings.deprecatedAsErrors ?? isOn(project.value('CMAKE_ERROR_DEPRECATED')),
    warnUninitialized: options.warnUninitialized,
    debugOutput: options.debugOutput,
    debugFind: options.debugFind,
    ...project.record.switches,
  };
}

export function treeState(project: OpenProject): TreeState {
  const { environment, favourites, buildOptions, runSettings, targets } = project.record;
  // A tree that CMake made may have a generator that we lack. Its cache then tells.
  const isMultiConfig = findGenerator(project.setup.generator)?.capabilities.isMultiConfig ?? true;
  return {
    environment,
    favourites,
    buildOptions,
    runSettings,
    switches: switchesOf(project),
    isInferring: project.choices.needsInference,
    canUndoFresh: canRestore(project, 'undo'),
    canRedoFresh: canRestore(project, 'redo'),
    targets: targets.map(({ name, type }) => ({ name, type })),
    configurations: isMultiConfig ? splitList(project.value('CMAKE_CONFIGURATION_TYPES')) : [],
  };
}

/** What an edit changes. It leaves out the entries, of which there may be thousands. */
export function editSlices(project: OpenProject): Partial<WindowState> {
  return { project: projectState(project), edits: project.edits.state, setup: project.setup };
}

export function allSlices(project: OpenProject): Partial<WindowState> {
  const { state } = project.presets;
  const presets = { ...state, problem: state.problem && withExcerpt(project.context, state.problem) };
  return { ...editSlices(project), presets, entries: entriesOf(project), tree: treeState(project) };
}
