// Everything that a window may ask for: each request's parameters, which are validated, and its result.
import * as z from 'zod';
import { debuggingRequests, type InspectedValue } from './debugging.ts';
import type { Answers, QuestionKind } from './explanations.ts';
import { questionSchema } from './question-schema.ts';
import * as schemas from './schemas.ts';
import type { ChosenValue, Excerpt, WindowState } from './state.ts';

const { text, entryName } = schemas;
const nothing = z.undefined();
const names = z.object({ names: z.array(entryName) });
const place = z.object({ file: text, line: z.int().min(0), column: z.int().min(0).optional() });

export const requestSchemas = {
  state: nothing,
  setPreferences: schemas.preferencesSchema.partial(),
  dismissNotice: z.object({ id: z.int() }),

  /** `path` is a source or build folder, or its main file. A null preset means none. */
  open: z
    .object({ source: text, build: text, path: text, preset: text.nullable(), unsaved: z.enum(['save', 'discard']) })
    .partial(),
  /** Goes on with folders that look like a mistake, and may be meant. */
  acceptFolders: nothing,
  copyExample: nothing,
  /** Opens a new build folder that has the choices of the open one. It is yet to be configured. */
  duplicateTree: z.object({
    build: text.min(1, 'cannot be empty'),
    setup: schemas.setupSchema,
    buildType: schemas.oneLine.optional(),
  }),
  forgetBuildFolder: z.object({ build: text }),
  /** On the desktop only. Without `build`, the new window has no project. */
  openWindow: z.object({ build: text.optional() }),
  /** Applies to a new tree at once. For a configured one it only makes a `switchPlan`. */
  proposeSetup: schemas.setupSchema,
  confirmSwitch: z.object({ keep: z.array(entryName) }),
  cancelSwitch: nothing,
  /** The tree stays as it is, whatever the window was started with. */
  dropAskedSetup: nothing,
  /** Empties the tree but for the user's choices, and configures it. Without `setup`, it keeps the one that it has. */
  startAfresh: z.object({ setup: schemas.setupSchema.optional() }),
  /** Goes back to the cache from before the last fresh start, switch or deletion, or forward again. */
  restoreCache: z.object({ direction: z.enum(['undo', 'redo']) }),
  findTools: nothing,
  /** Starts afresh with the user's choices, runs every check, and replaces what was remembered of each. */
  configureWithoutCheckCache: nothing,
  inspectCheckCache: nothing,
  clearCheckCache: nothing,

  edit: z.object({ changes: z.array(z.tuple([entryName, schemas.entryValueSchema.nullable()])) }),
  reset: names,
  undo: nothing,
  redo: nothing,
  saveCache: nothing,
  /** Drops the pending edits. */
  reloadCache: nothing,
  deleteCache: nothing,
  setFavourites: names,
  setSwitches: schemas.switchesSchema,
  setBuildOptions: schemas.buildOptionsSchema.partial(),
  setRunSettings: z.object({ target: text, settings: schemas.runSettingsSchema }),
  setEnvironment: schemas.environmentEditsSchema,
  inheritedEnvironment: nothing,
  describeChanges: z.object({ presetName: text }),
  savePreset: z.object({ name: text.min(1, 'cannot be empty') }),
  saveScript: z.object({ path: text }),

  /** Does the earlier steps first, where they are needed. `target` is what to build or run, and `tests` the tests. */
  run: z.object({
    step: schemas.stepSchema,
    target: text.optional(),
    tests: z.array(text).optional(),
    workflow: text.optional(),
  }),
  /** `revision` only makes a new request of it when the output has changed. */
  testOutput: z.object({ number: z.int(), revision: z.int() }),
  stop: nothing,
  readLog: z.object({ from: z.int().min(0) }),
  clearLog: nothing,
  saveLog: z.object({ path: text }),
  resizeTerminal: z.object({ columns: z.int().min(1).max(2000), rows: z.int().min(1).max(2000) }),
  typeInTerminal: z.object({ keys: z.string() }),

  ...debuggingRequests,

  explain: questionSchema,
  stopExplaining: nothing,

  listFolder: z.object({ path: text }),
  /** The system's own dialog, on the desktop only. */
  pickPath: z.object({ kind: z.enum(['folder', 'file', 'save']), title: text, start: text }),
  readSource: place.extend({ isWhole: z.boolean().optional() }),
  openInEditor: place,
  reveal: z.object({ what: z.enum(['projectFile', 'source', 'build']) }),
  manualTopics: nothing,
  manualPage: z.object({ topic: text }),
  tryRegex: z.object({ pattern: z.string(), subject: z.string() }),
};

export type RequestName = keyof typeof requestSchemas;
export type Parameters<Name extends RequestName> = z.infer<(typeof requestSchemas)[Name]>;

export interface ChangesDescription {
  readonly changes: readonly ChosenValue[];
  /** Why `changes` may be wrong. */
  readonly caveat?: string;
  readonly commandLine: string;
  readonly script: string;
  readonly preset: string;
}

export interface FolderListing {
  /** The nearest folder to the requested path that exists. */
  readonly folder: string;
  /** Whether that is the requested path itself. */
  readonly exists: boolean;
  readonly parent: string;
  readonly children: readonly { readonly name: string; readonly isFolder: boolean }[];
}

export interface RegexTrial {
  readonly error?: string;
  /** For each match, the whole of it and then its groups. */
  readonly matches: readonly (readonly string[])[];
}

interface Results {
  state: WindowState;
  /** "unsaved" asks for the same request again, with a decision about the pending edits. */
  open: 'opened' | 'unsaved';
  copyExample: string;
  inspectCheckCache: { directory?: string; isEnabled: boolean; entries: number; bytes: number; limitBytes: number };
  inheritedEnvironment: Record<string, string>;
  describeChanges: ChangesDescription;
  /** `from` is later than what was asked for when the window has fallen too far behind. */
  readLog: { epoch: number; from: number; text: string };
  testOutput: string;
  inspectPause: readonly InspectedValue[];
  explain: Answers[QuestionKind];
  listFolder: FolderListing;
  pickPath: string | null;
  readSource: Excerpt & { file: string };
  manualTopics: string[];
  manualPage: string;
  tryRegex: RegexTrial;
}

export type Result<Name extends RequestName> = Name extends keyof Results ? Results[Name] : void;

export const envelopeSchema = z.object({ id: z.int(), name: z.string(), parameters: z.unknown().optional() });
