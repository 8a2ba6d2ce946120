// What is remembered for the user, whatever the project.
import * as z from 'zod';
import { preferencesSchema, text } from './protocol/schemas.ts';

const folders = z.object({ source: text, build: text });

export const userSettingsSchema = z.object({
  preferences: preferencesSchema,
  recent: z.array(folders),
  /** Of all projects. Unlike the recent ones, they stay until they are taken off the list. */
  buildFolders: z.array(folders).optional(),
  lastGenerator: text,
  window: z
    .object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), isMaximized: z.boolean().default(false) })
    .optional(),
});

export type UserSettings = z.infer<typeof userSettingsSchema>;

export const defaultUserSettings: UserSettings = {
  preferences: {
    theme: 'system',
    showAdvanced: false,
    grouped: false,
    showDetails: true,
    useCheckCache: true,
    paneSizes: {},
    compilerPaths: [],
  },
  recent: [],
  lastGenerator: '',
};
