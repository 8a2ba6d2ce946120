// Everything that a window shows, in slices. The service owns it and sends a slice whenever it changes.
// All text is Unicode, and paths are absolute with forward slashes.
import type { Remedy } from '../../language/remedies.ts';
import type { Route } from '../../session/choices/record.ts';
import type { Toolchain } from '../../toolchain/discovery/toolchain.ts';
import type { DebuggingState } from './debugging.ts';
import type { BuildOptions, EntryValue, Preferences, RunSettings, Setup, Step, Switches } from './schemas.ts';
import type { TestRow } from './tests.ts';

export interface Place {
  readonly file: string;
  /** 0 when the whole file is meant. */
  readonly line: number;
  readonly column?: number;
  readonly command?: string;
}

export interface Excerpt {
  readonly firstLine: number;
  readonly lines: readonly string[];
}

export interface Frame extends Place {
  /** What the compiler said of this step. */
  readonly remark?: string;
}

/** What a compiler or a linker adds to a problem, such as a candidate or an earlier definition. */
export interface Note {
  readonly message: string;
  readonly place?: Place;
}

export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly place?: Place;
  /** Innermost first: the calls, includes or instantiations that led to the problem. */
  readonly callStack: readonly Frame[];
  readonly notes?: readonly Note[];
  readonly excerpt?: Excerpt;
  readonly remedy?: Remedy;
}

export interface Folders {
  readonly source: string;
  readonly build: string;
}

/** Why the folders are very likely not those that the user wants. */
export interface FolderMistake {
  readonly text: string;
  readonly offer: { readonly label: string; readonly folders: Partial<Folders> };
  /** Whether the user may know better, and go on. */
  readonly mayBeMeant?: boolean;
}

export interface ProjectState extends Folders {
  readonly name: string;
  /** Whether a configure has run in the build folder. */
  readonly isConfigured: boolean;
  /** Why these folders cannot be configured. */
  readonly obstacle?: string;
  /** Where that is the obstacle. */
  readonly mistake?: FolderMistake;
  /** A doubt about the folders that is no obstacle. */
  readonly hint?: FolderMistake;
  /** What removes the obstacle, where the folders are right. */
  readonly remedy?: Remedy;
  readonly nextStep: 'configure' | 'generate' | 'build';
  /** The file that the build tool or an IDE opens, once there is one. */
  readonly projectFile?: string;
}

export interface Entry extends EntryValue {
  readonly name: string;
  readonly isAdvanced: boolean;
  /** The last configure added it. */
  readonly isNew: boolean;
  /** The user set it, other than by the selected preset. */
  readonly isChosen: boolean;
  readonly chosenBy?: Route;
  /** Its value comes from a search. */
  readonly isFound: boolean;
  /** The project overwrites it at each configure. */
  readonly isForced: boolean;
  readonly isMissingPath: boolean;
  readonly choices?: readonly string[];
  readonly defaultValue?: string;
  readonly presetValue?: string;
  readonly declaredAt?: Place;
  /** The Find module that searched for it. */
  readonly packageName?: string;
}

export interface EditsState {
  /** Not yet in CMakeCache.txt. Null removes the entry. */
  readonly pending: readonly (readonly [name: string, value: EntryValue | null])[];
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

export interface PresetSummary {
  readonly name: string;
  readonly displayName: string;
  readonly description: string;
  readonly disabledBecause?: string;
}

export interface WorkflowSummary extends PresetSummary {
  /** The first is always that of a configure preset. */
  readonly steps: readonly { readonly type: 'configure' | 'build' | 'test' | 'package'; readonly name: string }[];
}

export interface PresetsState {
  readonly configure: readonly PresetSummary[];
  /** Those that go with the selected configure preset. */
  readonly build: readonly PresetSummary[];
  readonly test: readonly PresetSummary[];
  readonly package: readonly PresetSummary[];
  /** Those of every configure preset. */
  readonly workflow: readonly WorkflowSummary[];
  readonly selected?: string;
  readonly problem?: Problem;
}

export interface GeneratorInfo {
  readonly name: string;
  readonly description: string;
  readonly supportsToolset: boolean;
  readonly supportsPlatform: boolean;
  readonly isMultiConfig: boolean;
  readonly lacks?: string;
}

export type ToolchainInfo = Toolchain;

export interface Tools {
  readonly isSearching: boolean;
  readonly generators: readonly GeneratorInfo[];
  readonly toolchains: readonly ToolchainInfo[];
  readonly rejected: readonly { readonly path: string; readonly reason: string }[];
  readonly launchers: readonly { readonly name: string; readonly description: string; readonly path?: string }[];
}

/** One of the build folders of the open project. */
export interface BuildFolder {
  readonly build: string;
  readonly setup: Setup;
  /** CMAKE_BUILD_TYPE, or empty. */
  readonly buildType: string;
}

export interface NamedValue extends EntryValue {
  readonly name: string;
}

export interface ChosenValue extends NamedValue {
  readonly by: Route;
}

/** What changing the generator or the compilers of a configured tree would do. */
export interface SwitchPlan {
  readonly setup: Setup;
  readonly kept: readonly ChosenValue[];
  readonly foundAgain: readonly NamedValue[];
  /** Why `kept` may be wrong. */
  readonly caveat?: string;
}

export interface Crash {
  readonly target: string;
  /** Such as "Segmentation fault (SIGSEGV)". */
  readonly name: string;
}

export interface Activity {
  readonly running?: { readonly step: Step; readonly fraction?: number };
  readonly outcome?: {
    readonly step: Step;
    readonly result: 'done' | 'failed' | 'stopped';
    readonly seconds: number;
    readonly crash?: Crash;
  };
}

export interface TreeState {
  /** Null removes an inherited variable. */
  readonly environment: Readonly<Record<string, string | null>>;
  readonly favourites: readonly string[];
  readonly switches: Switches;
  readonly buildOptions: BuildOptions;
  /** By target. */
  readonly runSettings?: Readonly<Record<string, RunSettings>>;
  readonly targets: readonly { readonly name: string; readonly type: string }[];
  /** Empty unless the generator is a multi-configuration one. */
  readonly configurations: readonly string[];
  /** Whether dry runs have yet to tell the choices in a tree that another program made or changed. */
  readonly isInferring?: boolean;
  readonly canUndoFresh?: boolean;
  readonly canRedoFresh?: boolean;
}

export interface Notice {
  readonly id: number;
  readonly severity: 'info' | 'warning';
  readonly text: string;
}

export interface WindowState {
  readonly about: {
    readonly version: string;
    readonly cmakeVersion: string;
    readonly runtime: string;
    readonly home: string;
    readonly isDesktop: boolean;
  };
  readonly project: ProjectState;
  readonly buildFolders: readonly BuildFolder[];
  readonly setup: Setup;
  readonly switchPlan: SwitchPlan | null;
  /** What the window was started with for the tree in `build`, which has another setup, until the user has decided. */
  readonly askedSetup: { readonly build: string; readonly setup: Setup } | null;
  readonly entries: readonly Entry[];
  readonly edits: EditsState;
  readonly presets: PresetsState;
  readonly tree: TreeState;
  /** The files of the project that have changed since it was last configured. */
  readonly changedFiles: readonly string[];
  readonly tools: Tools;
  readonly activity: Activity;
  readonly debugging: DebuggingState;
  readonly problems: readonly Problem[];
  readonly tests: readonly TestRow[];
  /** The window fetches the text at its own pace. `epoch` changes when the log is cleared. */
  readonly log: { readonly epoch: number; readonly end: number };
  readonly preferences: Preferences;
  readonly recent: readonly Folders[];
  readonly notices: readonly Notice[];
}
