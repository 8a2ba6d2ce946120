// The shape of a presets file, and the format version that each later field needs.
import * as z from 'zod';

export const NEWEST_VERSION = 11;

export type Condition =
  | boolean
  | { type: 'const'; value: boolean }
  | { type: 'equals' | 'notEquals'; lhs: string; rhs: string }
  | { type: 'inList' | 'notInList'; string: string; list: string[] }
  | { type: 'matches' | 'notMatches'; string: string; regex: string }
  | { type: 'anyOf' | 'allOf'; conditions: Condition[] }
  | { type: 'not'; condition: Condition };

const text = z.string();
const flag = z.boolean();
const count = z.int();
const name = text.min(1, 'must not be empty');
const texts = z.array(text);
const oneOrMore = z.union([text.transform((only) => [only]), texts], 'must be a string or an array of strings');
const vendor = z.record(text, z.unknown());
const fields = <Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<{ [Key in keyof Shape]: z.ZodOptional<Shape[Key]> }, z.core.$strict> => z.strictObject(shape).partial();

const condition: z.ZodType<Condition> = z.lazy(() =>
  z.union(
    [
      flag,
      z.discriminatedUnion('type', [
        z.strictObject({ type: z.literal('const'), value: flag }),
        z.strictObject({ type: z.enum(['equals', 'notEquals']), lhs: text, rhs: text }),
        z.strictObject({ type: z.enum(['inList', 'notInList']), string: text, list: texts }),
        z.strictObject({ type: z.enum(['matches', 'notMatches']), string: text, regex: text }),
        z.strictObject({ type: z.enum(['anyOf', 'allOf']), conditions: z.array(condition) }),
        z.strictObject({ type: z.literal('not'), condition }),
      ]),
    ],
    'must be true, false, or a condition with a known "type" and the fields of that type',
  ),
);

const described = { vendor, displayName: text, description: text };
const inheritable = {
  ...described,
  hidden: flag,
  inherits: oneOrMore,
  condition: condition.nullable(),
  environment: z.record(name, text.nullable()),
};
const dependent = { ...inheritable, configurePreset: text, inheritConfigureEnvironment: flag };

const generatorSetting = z.union(
  [
    text.transform((value) => ({ value, strategy: undefined })),
    fields({ value: text, strategy: z.enum(['set', 'external']) }),
  ],
  'must be a string, or an object with "value" and a "strategy" of "set" or "external"',
);
const truth = flag.transform((value) => (value ? 'TRUE' : 'FALSE'));
const cacheVariable = z.union(
  [
    z.null(),
    truth.transform((value) => ({ type: 'BOOL', value })),
    text.transform((value) => ({ type: undefined, value })),
    z.strictObject({ type: text.optional(), value: z.union([text, truth]) }),
  ],
  'must be null, a boolean, a string, or an object with "value" and an optional "type"',
);

const configure = fields({
  ...inheritable,
  generator: text,
  architecture: generatorSetting,
  toolset: generatorSetting,
  toolchainFile: text,
  graphviz: text,
  binaryDir: text,
  installDir: text,
  cmakeExecutable: text,
  cacheVariables: z.record(name, cacheVariable),
  warnings: fields({ dev: flag, deprecated: flag, uninitialized: flag, unusedCli: flag, systemVars: flag }),
  errors: fields({ dev: flag, deprecated: flag }),
  debug: fields({ output: flag, tryCompile: flag, find: flag }),
  trace: fields({
    mode: z.enum(['on', 'off', 'expand']),
    format: z.enum(['human', 'json-v1']),
    source: oneOrMore,
    redirect: text,
  }),
}).extend({ name });

const build = fields({
  ...dependent,
  jobs: count.min(0),
  targets: oneOrMore,
  configuration: text,
  cleanFirst: flag,
  resolvePackageReferences: z.enum(['on', 'off', 'only']),
  verbose: flag,
  nativeToolOptions: texts,
}).extend({ name });

const test = fields({
  ...dependent,
  configuration: text,
  overwriteConfigurationFile: texts,
  output: fields({
    shortProgress: flag,
    verbosity: z.enum(['default', 'verbose', 'extra']),
    debug: flag,
    outputOnFailure: flag,
    quiet: flag,
    outputLogFile: text,
    outputJUnitFile: text,
    labelSummary: flag,
    subprojectSummary: flag,
    maxPassedTestOutputSize: count,
    maxFailedTestOutputSize: count,
    testOutputTruncation: z.enum(['tail', 'middle', 'head']),
    maxTestNameWidth: count,
  }),
  filter: fields({
    include: fields({
      name: text,
      label: text,
      useUnion: flag,
      index: z.union([text, fields({ start: count, end: count, stride: count, specificTests: z.array(count) })]),
    }),
    exclude: fields({ name: text, label: text, fixtures: fields({ any: text, setup: text, cleanup: text }) }),
  }),
  execution: fields({
    stopOnFailure: flag,
    enableFailover: flag,
    jobs: z.union([count.min(0), z.literal('')], 'must be a number from 0 up, or ""'),
    resourceSpecFile: text,
    testLoad: count,
    showOnly: z.enum(['human', 'json-v1']),
    repeat: z.strictObject({ mode: z.enum(['until-fail', 'until-pass', 'after-timeout']), count }),
    interactiveDebugging: flag,
    scheduleRandom: flag,
    timeout: count,
    noTestsAction: z.enum(['default', 'error', 'ignore']),
  }),
}).extend({ name });

const pack = fields({
  ...dependent,
  generators: texts,
  configurations: texts,
  variables: z.record(text, text),
  configFile: text,
  output: fields({ debug: flag, verbose: flag }),
  packageName: text,
  packageVersion: text,
  packageDirectory: text,
  vendorName: text,
}).extend({ name });

const step = z.strictObject({ type: z.enum(['configure', 'build', 'test', 'package']), name });
const workflow = fields(described).extend({ name, steps: z.array(step).min(1, 'must have at least one step') });

const versionRule = `must be a whole number from 1 to ${NEWEST_VERSION}`;

export const presetsFileSchema = fields({
  $schema: text,
  cmakeMinimumRequired: fields({ major: count.min(0), minor: count.min(0), patch: count.min(0) }),
  include: texts,
  vendor,
  configurePresets: z.array(configure),
  buildPresets: z.array(build),
  testPresets: z.array(test),
  packagePresets: z.array(pack),
  workflowPresets: z.array(workflow),
}).extend({ version: z.int(versionRule).min(1, versionRule).max(NEWEST_VERSION, versionRule) });

export type PresetsDocument = z.infer<typeof presetsFileSchema>;

export interface PresetFields {
  configure: z.infer<typeof configure>;
  build: z.infer<typeof build>;
  test: z.infer<typeof test>;
  package: z.infer<typeof pack>;
  workflow: z.infer<typeof workflow>;
}

export type PresetKind = keyof PresetFields;

/** "*" stands for each element of an array. */
export const firstVersionOf: Readonly<Record<string, number>> = {
  buildPresets: 2,
  testPresets: 2,
  'configurePresets.*.condition': 3,
  'buildPresets.*.condition': 3,
  'testPresets.*.condition': 3,
  'configurePresets.*.installDir': 3,
  'configurePresets.*.toolchainFile': 3,
  include: 4,
  'buildPresets.*.resolvePackageReferences': 4,
  'testPresets.*.output.testOutputTruncation': 5,
  packagePresets: 6,
  workflowPresets: 6,
  'testPresets.*.output.outputJUnitFile': 6,
  'configurePresets.*.trace': 7,
  $schema: 8,
  'configurePresets.*.graphviz': 10,
};
