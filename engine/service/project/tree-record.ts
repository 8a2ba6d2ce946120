// What the window remembers about one build tree. It is kept with the user's settings, so that opening a tree
// writes nothing into it, and deleting the tree does not lose the environment.
import * as z from 'zod';
import { buildOptionsSchema, environmentEditsSchema, runSettingsSchema, switchesSchema } from '../protocol/schemas.ts';

const text = z.string();

const declarationSchema = z.object({
  isFound: z.boolean(),
  isForced: z.boolean(),
  defaultValue: text.optional(),
  declaredAt: z.object({ file: text, line: z.int(), command: text }).optional(),
  packageName: text.optional(),
});
export type DeclarationRecord = z.infer<typeof declarationSchema>;

export const treeRecordSchema = z.object({
  preset: text.optional(),
  environment: environmentEditsSchema,
  environmentScript: z.array(text).readonly().optional(),
  favourites: z.array(text),
  switches: switchesSchema,
  buildOptions: buildOptionsSchema,
  runSettings: z.record(text, runSettingsSchema).optional(),
  /** From the first release: the entries that the user set, and the preset's. The tree's own record has taken over. */
  chosen: z.array(text),
  appliedPreset: z.record(text, text),
  declarations: z.record(text, declarationSchema),
  /** Values that the project worked out for itself, where they are not the default that it declares. */
  detected: z.record(text, text),
  targets: z.array(z.object({ name: text, type: text, files: z.record(text, text) })).readonly(),
  /** The time and size of each of the project's files, as the last configure read it. */
  watched: z.record(text, text).optional(),
  /** Digests of the cache as the last successful steps left it. */
  configuredCache: text.optional(),
  generated: z.object({ cache: text, mainFile: text, inputs: z.array(text).readonly(), inputsStamp: text }).optional(),
});
export type TreeRecord = z.infer<typeof treeRecordSchema>;

export const defaultTreeRecord: TreeRecord = {
  environment: {},
  favourites: [],
  switches: {},
  buildOptions: { preset: '', target: '', configuration: '', jobs: 0, verbose: false, runArguments: '' },
  chosen: [],
  appliedPreset: {},
  declarations: {},
  detected: {},
  targets: [],
};
