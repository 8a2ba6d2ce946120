// What each command does.
import type { ComponentType } from 'react';
import { commands, type CommandId } from '../../engine/service/protocol/commands.ts';
import type { Step, Switches } from '../../engine/service/protocol/schemas.ts';
import { RunSettingsDialog } from '../build/run-settings-dialog.tsx';
import { findTarget } from '../build/target-picker.tsx';
import { WorkflowDialog } from '../build/workflow-dialog.tsx';
import { AddEntryDialog } from '../cache/add-entry-dialog.tsx';
import { ChangesDialog } from '../cache/changes-dialog.tsx';
import { DeleteCacheDialog } from '../cache/delete-cache-dialog.tsx';
import { focusSearch, useView } from '../cache/view.ts';
import { searchCodeOr, showDebugger, startOrContinue } from '../debugger/view.ts';
import { EnvironmentDialog } from '../environment/environment-dialog.tsx';
import { CompareDialog, WhatIfDialog } from '../explain/changes-dialogs.tsx';
import { ExpressionDialog } from '../explain/expression-dialog.tsx';
import { askWhy } from '../explain/why-dialog.tsx';
import { DuplicateDialog } from '../folders/duplicate-dialog.tsx';
import { AboutDialog } from '../help/about-dialog.tsx';
import { ManualDialog } from '../help/manual-dialog.tsx';
import { RegexDialog } from '../help/regex-dialog.tsx';
import { selectNextProblem } from '../problems/selection.ts';
import { browseFor, openExample } from '../project/open.tsx';
import { send, setPreferences, useService } from '../service/state.ts';
import { copyLog, findInLog, saveLog } from '../terminal/log-actions.ts';
import { runFailedTests } from '../tests/run-tests.ts';
import { CheckCacheDialog } from '../toolset/check-cache-dialog.tsx';
import { SetupDialog } from '../toolset/setup-dialog.tsx';
import { showDialog, type Closable } from '../widgets/dialog.tsx';

type Action = () => unknown;

const dialog =
  (Content: ComponentType<Closable>): Action =>
  () =>
    showDialog((close) => <Content close={close} />);
const step =
  (name: Step): Action =>
  () =>
    send('run', { step: name });
const flip =
  (name: keyof Switches): Action =>
  () =>
    send('setSwitches', { [name]: !useService.getState().tree.switches[name] });
const toggle =
  (name: 'showAdvanced' | 'grouped' | 'showDetails' | 'configureOnSave' | 'compact'): Action =>
  () =>
    setPreferences({ [name]: !useService.getState().preferences[name] });

const actions: Readonly<Record<CommandId, Action>> = {
  openSource: () => browseFor('source'),
  openBuild: () => browseFor('build'),
  openExample,
  newWindow: () => send('openWindow', {}),
  duplicateTree: dialog(DuplicateDialog),
  saveCache: () => send('saveCache'),
  reloadCache: () => send('reloadCache'),
  startAfresh: () => send('startAfresh', {}),
  deleteCache: dialog(DeleteCacheDialog),
  undoFresh: () => send('restoreCache', { direction: 'undo' }),
  redoFresh: () => send('restoreCache', { direction: 'redo' }),
  showChanges: dialog(ChangesDialog),
  saveLog,
  undo: () => send('undo'),
  redo: () => send('redo'),
  addEntry: dialog(AddEntryDialog),
  searchCache: () => searchCodeOr(focusSearch),
  findInLog,
  copyLog,
  configure: step('configure'),
  generate: step('generate'),
  build: step('build'),
  buildAll: step('buildAll'),
  run: step('run'),
  debug: step('debug'),
  runSettings: dialog(RunSettingsDialog),
  clean: step('clean'),
  install: step('install'),
  test: step('test'),
  testFailed: runFailedTests,
  package: step('package'),
  workflow: dialog(WorkflowDialog),
  findTarget,
  stop: () => send('stop'),
  nextProblem: selectNextProblem,
  openProject: () => send('reveal', { what: 'projectFile' }),
  revealBuild: () => send('reveal', { what: 'build' }),
  why: () => askWhy(useService.getState().entries.find(({ name }) => name === useView.getState().cursor)?.name),
  whatIf: dialog(WhatIfDialog),
  compareTrees: dialog(CompareDialog),
  expressionPlayground: dialog(ExpressionDialog),
  showDebugger: () => showDebugger(true),
  debugCode: startOrContinue,
  stepOver: () => send('resumeConfigure', { how: 'step-over' }),
  stepIn: () => send('resumeConfigure', { how: 'step-in' }),
  stepOut: () => send('resumeConfigure', { how: 'step-out' }),
  editSetup: dialog(SetupDialog),
  editEnvironment: dialog(EnvironmentDialog),
  configureWithoutCheckCache: () => send('configureWithoutCheckCache'),
  checkCache: dialog(CheckCacheDialog),
  configureOnSave: toggle('configureOnSave'),
  dev: flip('dev'),
  devAsErrors: flip('devAsErrors'),
  deprecated: flip('deprecated'),
  deprecatedAsErrors: flip('deprecatedAsErrors'),
  warnUninitialized: flip('warnUninitialized'),
  debugOutput: flip('debugOutput'),
  debugFind: flip('debugFind'),
  showAdvanced: toggle('showAdvanced'),
  grouped: toggle('grouped'),
  showDetails: toggle('showDetails'),
  compact: toggle('compact'),
  systemTheme: () => setPreferences({ theme: 'system' }),
  lightTheme: () => setPreferences({ theme: 'light' }),
  darkTheme: () => setPreferences({ theme: 'dark' }),
  manual: dialog(ManualDialog),
  regexExplorer: dialog(RegexDialog),
  about: dialog(AboutDialog),
};

/** Leaving a field makes what was typed in it an edit, which the command then sees. */
function finishTyping(): void {
  const field = document.activeElement;
  if (!(field instanceof HTMLElement) || field.dataset.typing !== 'true') return;
  field.blur();
  field.focus();
}

export function runCommand(id: CommandId): void {
  if (document.querySelector('.dialog')) return;
  finishTyping();
  if (commands[id].isEnabled?.(useService.getState()) ?? true) void actions[id]();
}
