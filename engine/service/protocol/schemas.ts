// The values that a window sends or that are stored, with their validators. A window imports only the types.
import * as z from 'zod';

export const text = z.string().regex(/^[^\0]*$/, 'cannot hold a null character');
export const entryName = text.regex(/^[^"\r\n]+$/, 'cannot be empty or hold a double quote or a line break');
export const oneLine = text.regex(/^[^\n]*$/, 'cannot hold a line break, because CMakeCache.txt cannot store one');

export const entryValueSchema = z.object({
  value: oneLine,
  type: z.enum(['BOOL', 'PATH', 'FILEPATH', 'STRING', 'UNINITIALIZED', 'INTERNAL', 'STATIC']),
  help: text,
});
export type EntryValue = z.infer<typeof entryValueSchema>;

/** What a build tree is made with. */
export const setupSchema = z.object({
  generator: oneLine,
  platform: oneLine,
  toolset: oneLine,
  /** Compilers, the toolchain file, and the description of a cross build. */
  variables: z.record(entryName, oneLine),
  environmentScript: z.array(oneLine).readonly().optional(),
});
export type Setup = z.infer<typeof setupSchema>;

export const stepSchema = z.enum([
  'configure',
  'generate',
  'build',
  'clean',
  'install',
  'run',
  'test',
  'package',
  'buildAll',
  'workflow',
  'debug',
]);
export type Step = z.infer<typeof stepSchema>;

export const switchesSchema = z.partialRecord(
  z.enum(['dev', 'deprecated', 'devAsErrors', 'deprecatedAsErrors', 'warnUninitialized', 'debugOutput', 'debugFind']),
  z.boolean(),
);
export type Switches = z.infer<typeof switchesSchema>;

/** An empty text, or 0 jobs, means the default. */
export const buildOptionsSchema = z.object({
  preset: text,
  /** Records of the first release lack the optional ones. */
  testPreset: text.optional(),
  packagePreset: text.optional(),
  target: text,
  /** The latest comes first. */
  recentTargets: z.array(text).optional(),
  configuration: text,
  jobs: z.int().min(0).max(4096),
  verbose: z.boolean(),
  /** For the programs that have no run settings of their own. */
  runArguments: text,
});
export type BuildOptions = z.infer<typeof buildOptionsSchema>;

export const runSettingsSchema = z.object({
  arguments: text,
  /** Relative to the build folder. Empty means the program's own folder. */
  directory: text,
  environment: z.record(
    text.regex(/^[^=\s]+$/, 'cannot be empty or hold "=" or a space'),
    text.regex(/^[^\r\n]*$/, 'cannot hold a line break'),
  ),
});
export type RunSettings = z.infer<typeof runSettingsSchema>;

export const environmentEditsSchema = z.record(text.regex(/^[^=]+$/, 'cannot be empty or hold "="'), text.nullable());

export const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  showAdvanced: z.boolean(),
  grouped: z.boolean(),
  showDetails: z.boolean(),
  compact: z.boolean().optional(),
  useCheckCache: z.boolean(),
  debugger: z.enum(['auto', 'gdb', 'lldb']).optional(),
  stopsAtMain: z.boolean().optional(),
  configureOnSave: z.boolean().optional(),
  /** Percentages, by the name of the pane. */
  paneSizes: z.record(text, z.number().min(0).max(100)),
  /** The user's own compilers, or folders of them. */
  compilerPaths: z.array(text),
});
export type Preferences = z.infer<typeof preferencesSchema>;
