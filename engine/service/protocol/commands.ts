// The commands of the menus and the keyboard. The native menu bar and the page's own menu are both made from this.
import type { Preferences, Switches } from './schemas.ts';
import type { WindowState } from './state.ts';
import { hasFailed } from './tests.ts';

export interface Command {
  readonly label: string;
  /** In Electron's notation. */
  readonly shortcut?: string;
  readonly isEnabled?: (state: WindowState) => boolean;
  /** Present for a command that shows a tick. */
  readonly isChecked?: (state: WindowState) => boolean;
}

const isIdle = ({ activity }: WindowState): boolean => !activity.running;
const hasProject = ({ project }: WindowState): boolean => project.source !== '' && project.build !== '';
const canRun = (state: WindowState): boolean => isIdle(state) && hasProject(state);
const hasTree = (state: WindowState): boolean => isIdle(state) && state.project.build !== '';
const isPaused = ({ debugging }: WindowState): boolean => debugging.pause !== undefined;

const engineSwitch = (label: string, name: keyof Switches): Command => ({
  label,
  isEnabled: hasProject,
  isChecked: ({ tree }) => tree.switches[name] ?? false,
});
const theme = (label: string, name: Preferences['theme']): Command => ({
  label,
  isChecked: ({ preferences }) => preferences.theme === name,
});

const definitions = {
  openSource: { label: 'Open source folder…', shortcut: 'CmdOrCtrl+O', isEnabled: isIdle },
  openBuild: { label: 'Open build folder…', shortcut: 'CmdOrCtrl+Shift+O', isEnabled: isIdle },
  openExample: { label: 'Open the example', isEnabled: isIdle },
  newWindow: { label: 'New window', shortcut: 'CmdOrCtrl+Shift+N', isEnabled: ({ about }) => about.isDesktop },
  duplicateTree: {
    label: 'Duplicate this build folder…',
    isEnabled: (state) => canRun(state) && state.project.isConfigured,
  },
  saveCache: {
    label: 'Save cache',
    shortcut: 'CmdOrCtrl+S',
    isEnabled: (state) => hasTree(state) && state.edits.pending.length > 0,
  },
  reloadCache: { label: 'Reload cache', isEnabled: hasTree },
  startAfresh: { label: 'Start afresh and keep my choices', isEnabled: canRun },
  deleteCache: { label: 'Delete cache…', isEnabled: hasTree },
  undoFresh: {
    label: 'Undo the last switch, fresh start or deletion',
    isEnabled: (state) => hasTree(state) && state.tree.canUndoFresh === true,
  },
  redoFresh: { label: 'Redo it', isEnabled: (state) => hasTree(state) && state.tree.canRedoFresh === true },
  showChanges: { label: 'Show and export my changes…', shortcut: 'CmdOrCtrl+E', isEnabled: hasProject },
  saveLog: { label: 'Save log…' },

  undo: { label: 'Undo', shortcut: 'CmdOrCtrl+Z', isEnabled: ({ edits }) => edits.canUndo },
  redo: { label: 'Redo', shortcut: 'CmdOrCtrl+Shift+Z', isEnabled: ({ edits }) => edits.canRedo },
  addEntry: { label: 'Add entry…', shortcut: 'CmdOrCtrl+I', isEnabled: hasProject },
  searchCache: { label: 'Search the cache', shortcut: 'CmdOrCtrl+F', isEnabled: hasProject },
  findInLog: { label: 'Find in log', shortcut: 'CmdOrCtrl+Shift+F', isEnabled: hasProject },
  copyLog: { label: 'Copy log', isEnabled: hasProject },

  // These need no project to be enabled: the folder may still be in its field, and is taken as they are pressed.
  configure: { label: 'Configure', shortcut: 'F5', isEnabled: isIdle },
  configureWithoutCheckCache: { label: 'Configure without remembered checks', isEnabled: canRun },
  generate: { label: 'Generate', shortcut: 'F6', isEnabled: isIdle },
  build: { label: 'Build', shortcut: 'F7', isEnabled: isIdle },
  buildAll: {
    label: 'Build all',
    shortcut: 'Shift+F7',
    isEnabled: (state) => canRun(state) && state.buildFolders.length > 1,
  },
  run: { label: 'Run', shortcut: 'CmdOrCtrl+F5', isEnabled: isIdle },
  debug: { label: 'Debug', shortcut: 'CmdOrCtrl+Shift+F5', isEnabled: canRun },
  runSettings: {
    label: 'Run settings…',
    isEnabled: ({ tree }) => tree.targets.some(({ type }) => type === 'EXECUTABLE'),
  },
  clean: { label: 'Clean', isEnabled: canRun },
  install: { label: 'Install', isEnabled: canRun },
  test: { label: 'Run tests', shortcut: 'F9', isEnabled: canRun },
  testFailed: {
    label: 'Run failed tests',
    shortcut: 'Shift+F9',
    isEnabled: (state) => canRun(state) && state.tests.some(hasFailed),
  },
  package: { label: 'Package', isEnabled: canRun },
  workflow: { label: 'Run a workflow…', isEnabled: (state) => canRun(state) && state.presets.workflow.length > 0 },
  findTarget: { label: 'Find a target…', shortcut: 'CmdOrCtrl+K', isEnabled: ({ tree }) => tree.targets.length > 0 },
  stop: { label: 'Stop', shortcut: 'Shift+F5', isEnabled: (state) => !isIdle(state) },
  nextProblem: { label: 'Next problem', shortcut: 'F8', isEnabled: ({ problems }) => problems.length > 0 },
  openProject: { label: 'Open the generated project', isEnabled: ({ project }) => project.projectFile !== undefined },
  revealBuild: { label: 'Show the build folder', isEnabled: ({ project }) => project.isConfigured },

  why: { label: 'Why…', shortcut: 'F4', isEnabled: hasProject },
  whatIf: {
    label: 'Preview my edits…',
    shortcut: 'Shift+F4',
    isEnabled: (state) => canRun(state) && state.edits.pending.length > 0,
  },
  compareTrees: { label: 'Compare with another build folder…', isEnabled: hasProject },
  expressionPlayground: { label: 'Generator expression playground…', isEnabled: hasProject },
  showDebugger: { label: 'Debug the CMake code', isEnabled: hasProject },
  debugCode: {
    label: 'Start or continue',
    shortcut: 'CmdOrCtrl+F10',
    isEnabled: (state) => canRun(state) || isPaused(state),
  },
  stepOver: { label: 'Step over', shortcut: 'F10', isEnabled: isPaused },
  // F11 alone is full screen.
  stepIn: { label: 'Step into', shortcut: 'CmdOrCtrl+F11', isEnabled: isPaused },
  stepOut: { label: 'Step out', shortcut: 'Shift+F11', isEnabled: isPaused },

  editSetup: { label: 'Compilers and platform…', isEnabled: canRun },
  editEnvironment: { label: 'Environment…', isEnabled: hasProject },
  checkCache: { label: 'Remembered compiler checks…' },
  configureOnSave: { label: 'Configure on save', isChecked: ({ preferences }) => preferences.configureOnSave ?? false },
  dev: engineSwitch('Developer warnings', 'dev'),
  devAsErrors: engineSwitch('Developer warnings as errors', 'devAsErrors'),
  deprecated: engineSwitch('Deprecation warnings', 'deprecated'),
  deprecatedAsErrors: engineSwitch('Deprecation warnings as errors', 'deprecatedAsErrors'),
  warnUninitialized: engineSwitch('Warn of uninitialised variables', 'warnUninitialized'),
  debugOutput: engineSwitch('Debug output', 'debugOutput'),
  debugFind: engineSwitch('Debug find commands', 'debugFind'),

  showAdvanced: { label: 'Advanced entries', isChecked: ({ preferences }) => preferences.showAdvanced },
  grouped: { label: 'Group by prefix', isChecked: ({ preferences }) => preferences.grouped },
  showDetails: { label: 'Details pane', isChecked: ({ preferences }) => preferences.showDetails },
  compact: { label: 'Compact', isChecked: ({ preferences }) => preferences.compact === true },
  systemTheme: theme('System theme', 'system'),
  lightTheme: theme('Light theme', 'light'),
  darkTheme: theme('Dark theme', 'dark'),

  manual: { label: 'CMake manual', shortcut: 'F1' },
  regexExplorer: { label: 'Regular expression explorer…' },
  about: { label: 'About Mortise' },
} satisfies Record<string, Command>;

export type CommandId = keyof typeof definitions;
export const commands: Readonly<Record<CommandId, Command>> = definitions;

/** Each menu's commands, in groups. */
export const menus: Readonly<Record<string, readonly (readonly CommandId[])[]>> = {
  File: [
    ['openSource', 'openBuild', 'openExample'],
    ['duplicateTree', 'newWindow'],
    ['saveCache', 'reloadCache'],
    ['startAfresh', 'deleteCache', 'undoFresh', 'redoFresh'],
    ['showChanges', 'saveLog'],
  ],
  Edit: [
    ['undo', 'redo'],
    ['addEntry', 'searchCache', 'findTarget'],
    ['findInLog', 'copyLog'],
  ],
  View: [
    ['showAdvanced', 'grouped', 'showDetails', 'compact'],
    ['systemTheme', 'lightTheme', 'darkTheme'],
  ],
  Project: [
    ['configure', 'generate', 'build', 'buildAll', 'stop'],
    ['run', 'debug', 'runSettings'],
    ['configureWithoutCheckCache'],
    ['test', 'testFailed'],
    ['clean', 'install', 'package', 'workflow'],
    ['nextProblem'],
    ['openProject', 'revealBuild'],
  ],
  Explain: [
    ['why', 'whatIf', 'compareTrees'],
    ['expressionPlayground'],
    ['showDebugger', 'debugCode', 'stepOver', 'stepIn', 'stepOut'],
  ],
  Options: [
    ['editSetup', 'editEnvironment', 'checkCache'],
    ['configureOnSave'],
    ['dev', 'devAsErrors', 'deprecated', 'deprecatedAsErrors', 'warnUninitialized'],
    ['debugOutput', 'debugFind'],
  ],
  Help: [['manual', 'regexExplorer'], ['about']],
};
