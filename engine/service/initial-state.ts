// What the window shows before anything is open.
import os from 'node:os';
import { version } from '../../package.json';
import { CMAKE_VERSION } from '../language/versions.ts';
import { defaultTreeRecord } from './project/tree-record.ts';
import type { WindowState } from './protocol/state.ts';
import { defaultUserSettings } from './user-settings.ts';

export function initialState(isDesktop: boolean): WindowState {
  const { electron, node } = process.versions;
  return {
    about: {
      version,
      cmakeVersion: CMAKE_VERSION,
      runtime: `${electron ? `Electron ${electron}, ` : ''}Node ${node}`,
      home: os.homedir().replaceAll('\\', '/'),
      isDesktop,
    },
    project: { source: '', build: '', name: '', isConfigured: false, nextStep: 'configure' },
    buildFolders: [],
    setup: { generator: '', platform: '', toolset: '', variables: {} },
    switchPlan: null,
    askedSetup: null,
    entries: [],
    edits: { pending: [], canUndo: false, canRedo: false },
    presets: { configure: [], build: [], test: [], package: [], workflow: [] },
    tree: { ...defaultTreeRecord, configurations: [] },
    changedFiles: [],
    tools: { isSearching: true, generators: [], toolchains: [], rejected: [], launchers: [] },
    activity: {},
    debugging: { breakpoints: [], names: [], isActive: false },
    problems: [],
    tests: [],
    log: { epoch: 0, end: 0 },
    preferences: defaultUserSettings.preferences,
    recent: [],
    notices: [],
  };
}
