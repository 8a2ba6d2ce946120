// What each request does.
import { clearCheckCache, inspectCheckCache } from '../checks/cache/store.ts';
import type { Context } from './context.ts';
import type { Explanations } from './explain/explanations.ts';
import { describeChanges, savePreset, scriptOf } from './project/export.ts';
import { restore, startAfresh } from './project/fresh-start.ts';
import type { Workspace } from './project/workspace.ts';
import type { Parameters, RequestName, Result } from './protocol/requests.ts';
import { Refusal } from './refusal.ts';
import type { Runner } from './runner.ts';
import { copyExample, listFolder, locate, openInEditor, openPath, readExcerpt } from './system/files.ts';
import { manualPage, manualTopics } from './system/manual.ts';
import { tryRegex } from './system/regex-trial.ts';
import { decodeAll, decodeForDisplay, encode, ofEngine } from './text.ts';
import type { ToolSearch } from './worker/tool-search.ts';

export type Handlers = {
  [Name in RequestName]: (parameters: Parameters<Name>) => Result<Name> | Promise<Result<Name>>;
};

const SOURCE_VIEW_RADIUS = 500;
const WHOLE_FILE_RADIUS = 1_000_000;

export function createHandlers(
  context: Context,
  workspace: Workspace,
  runner: Runner,
  tools: ToolSearch,
  explanations: Explanations,
): Handlers {
  const { store } = context;
  return {
    state: () => store.state,
    setPreferences(changes) {
      context.updateSettings({ preferences: { ...store.state.preferences, ...changes } });
      if (changes.compilerPaths) tools.start();
    },
    dismissNotice: ({ id }) => store.set({ notices: store.state.notices.filter((notice) => notice.id !== id) }),

    open: (request) => workspace.open(request),
    acceptFolders: () => workspace.acceptFolders(),
    copyExample: () => copyExample(context),
    async duplicateTree(request) {
      await workspace.whenChoicesAreKnown();
      workspace.duplicate(request);
    },
    forgetBuildFolder: ({ build }) => workspace.forgetBuildFolder(context.resolve(build)),
    openWindow({ build }) {
      const { desktop } = context.options;
      if (!desktop) throw new Refusal('Only the desktop application opens windows. Start mortise-gui --web again.');
      desktop.openWindow(build && context.resolve(build));
    },
    proposeSetup: (setup) => workspace.proposeSetup(setup),
    async confirmSwitch({ keep }) {
      await workspace.whenChoicesAreKnown();
      workspace.confirmSwitch(keep);
      store.set({ askedSetup: null });
      return runner.run('configure');
    },
    async startAfresh({ setup }) {
      await workspace.whenChoicesAreKnown();
      workspace.startAfresh(setup);
      return runner.run('configure');
    },
    async configureWithoutCheckCache() {
      await workspace.whenChoicesAreKnown();
      // The tree's own cache holds the answers too, and would keep the checks from being made.
      workspace.startAfresh();
      return runner.run('configure', { refreshesChecks: true });
    },
    restoreCache({ direction }) {
      workspace.changeTree((project) => restore(project, direction));
      runner.forgetTree();
    },
    cancelSwitch: () => store.set({ switchPlan: null }),
    dropAskedSetup: () => store.set({ askedSetup: null }),
    findTools: () => tools.start(),
    inspectCheckCache: () => decodeAll(ofEngine(inspectCheckCache)(context.hostWith(context.environment))),
    clearCheckCache: () => ofEngine(clearCheckCache)(context.hostWith(context.environment)),

    edit: ({ changes }) => workspace.edit(changes),
    reset: ({ names }) => workspace.reset(names),
    undo: () => workspace.changeEdits(() => workspace.project.edits.undo()),
    redo: () => workspace.changeEdits(() => workspace.project.edits.redo()),
    saveCache: () => workspace.changeTree((project) => project.save()),
    reloadCache: () =>
      workspace.changeTree((project) => {
        project.reload();
        project.edits.discard();
      }),
    deleteCache: () => workspace.changeTree((project) => startAfresh(project, project.setup)),
    setFavourites: ({ names }) => workspace.remember({ favourites: names }),
    setSwitches: (changes) => workspace.remember({ switches: { ...workspace.project.record.switches, ...changes } }),
    setBuildOptions: (changes) =>
      workspace.remember({ buildOptions: { ...workspace.project.record.buildOptions, ...changes } }),
    setRunSettings: ({ target, settings }) =>
      workspace.remember({ runSettings: { ...workspace.project.record.runSettings, [target]: settings } }),
    setEnvironment(environment) {
      workspace.remember({ environment });
      workspace.project.needsConfigure();
      workspace.refresh();
    },
    async inheritedEnvironment() {
      await context.environmentIsKnown;
      return { ...context.environment, ...workspace.project.presets.settings?.environment };
    },
    async describeChanges({ presetName }) {
      await workspace.whenChoicesAreKnown();
      return describeChanges(workspace.project, presetName);
    },
    async savePreset({ name }) {
      await workspace.whenChoicesAreKnown();
      store.notify('info', `Added the preset "${name}" to ${savePreset(workspace.project, name)}`);
      workspace.refresh();
    },
    async saveScript({ path }) {
      await workspace.whenChoicesAreKnown();
      context.host.files.write(encode(context.resolve(path)), encode(scriptOf(workspace.project)));
      store.notify('info', `Saved the script as ${path}`);
    },

    run: ({ step, ...choice }) => runner.run(step, choice),
    testOutput: ({ number }) => runner.tests.outputOf(number),
    stop: () => runner.stop(),
    readLog: ({ from }) => runner.log.read(from),
    clearLog: () => runner.log.clear(),
    async saveLog({ path }) {
      await runner.log.save(context.resolve(path));
      store.notify('info', `Saved the log as ${path}`);
    },
    resizeTerminal: ({ columns, rows }) => runner.terminal.resize(columns, rows),
    typeInTerminal: ({ keys }) => runner.terminal.type(keys),

    setStops: (stops) => runner.debugging.setStops(stops),
    debugConfigure: () => runner.run('configure', { isDebugged: true }),
    resumeConfigure: ({ how }) => runner.debugging.resume(how),
    pauseConfigure: () => runner.debugging.pause(),
    inspectPause: (inspection) => runner.debugging.inspect(inspection),

    explain: (question) => explanations.ask(question),
    stopExplaining: () => explanations.stop(),

    listFolder: ({ path }) => listFolder(context, path),
    pickPath: (request) => context.options.desktop?.pickPath(request) ?? null,
    readSource({ isWhole, ...place }) {
      const file = locate(context, place.file);
      const excerpt = readExcerpt(context, { ...place, file }, isWhole ? WHOLE_FILE_RADIUS : SOURCE_VIEW_RADIUS);
      if (!excerpt) throw new Refusal(`Cannot read ${file}.`);
      return { ...excerpt, file };
    },
    openInEditor: (place) => openInEditor(context, place),
    reveal: ({ what }) => openPath(context, store.state.project[what] ?? store.state.project.build),
    manualTopics: () => decodeAll(ofEngine(manualTopics)(context.host)),
    manualPage({ topic }) {
      const page = ofEngine(manualPage)(context.host, encode(topic));
      if (page === undefined) throw new Refusal(`The manual has no page ${topic}.`);
      return decodeForDisplay(page);
    },
    tryRegex: ({ pattern, subject }) => tryRegex(pattern, subject),
  };
}
