// What is remembered for the user, whatever the project.
import * as z from 'zod';
import { preferencesSchema, text } from './protocol/schemas.ts';

export const userSettingsSchema = z.object({
  preferences: preferencesSchema,
  recent: z.array(z.object({ source: text, build: text })),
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
