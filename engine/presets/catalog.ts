// All of a project's presets, checked against each other and with their macros expanded.
import type { JSONPath } from 'jsonc-parser';
import type { Host } from '../host/host.ts';
import { CommandError } from '../language/errors.ts';
import { judge } from './conditions.ts';
import { readPresetsFiles } from './includes.ts';
import { presetsWithInheritance, referredTo, type Declared } from './inheritance.ts';
import { expandMacros, VendorMacro, type MacroScope } from './macros.ts';
import type { PresetFields, PresetKind } from './schema.ts';

/** The fields as the manual names them. `unusable` completes "The preset ...". */
export type Preset<Kind extends PresetKind> = PresetFields[Kind] & { readonly unusable?: string };

export type PresetCatalog = { readonly [Kind in PresetKind]: readonly Preset<Kind>[] } & {
  readonly sourceDirectory: string;
  /** Empty when the project has no presets. */
  readonly files: readonly string[];
};

type DependentKind = 'build' | 'test' | 'package';
type Expandable = PresetFields['configure' | DependentKind];
type Place = Pick<MacroScope, 'host' | 'sourceDirectory'>;
type ConfigurePresets = ReadonlyMap<string, Declared<PresetFields['configure']>>;

const OPTIONAL_GENERATOR_VERSION = 3;

/** Every string below these fields may hold macros. */
const fieldsWithMacros = `environment cacheVariables binaryDir installDir toolchainFile graphviz targets
  nativeToolOptions overwriteConfigurationFile output filter execution variables configFile packageName
  packageVersion packageDirectory vendorName`.split(/\s+/);

function mapStrings(value: unknown, key: JSONPath, change: (text: string, key: JSONPath) => string): unknown {
  if (typeof value === 'string') return change(value, key);
  if (Array.isArray(value)) return value.map((element, index) => mapStrings(element, [...key, index], change));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, member]) => [name, mapStrings(member, [...key, name], change)]),
  );
}

function expandPreset<Fields extends Expandable>(
  place: Place,
  { fields, file, fail }: Declared<Fields>,
  generator = '',
): Fields & { unusable?: string } {
  const preset = { name: fields.name, generator, environment: fields.environment ?? {} };
  const expand = (text: string, key: JSONPath): string =>
    expandMacros(text, { ...place, file, preset, fail: (cause) => fail(key, cause) });
  try {
    const expanded = Object.entries(fields).map(([name, value]) => [
      name,
      fieldsWithMacros.includes(name) ? mapStrings(value, [name], expand) : value,
    ]);
    const { holds, because } = judge(fields.condition ?? true, (text) => expand(text, ['condition']));
    const unusable = fields.hidden ? 'is hidden' : holds ? undefined : `is disabled here, because ${because}`;
    return { ...(Object.fromEntries(expanded) as Fields), unusable };
  } catch (error) {
    if (error instanceof VendorMacro) return { ...fields, unusable: `uses another tool's macro, ${error.message}` };
    if (!(error instanceof CommandError)) throw error;
    return fail(['condition'], `has a bad regular expression. ${error.message.replace(/\.$/, '')}`);
  }
}

function checkConfigurePreset({ fields, file, fail }: Declared<PresetFields['configure']>): void {
  if (fields.hidden) return;
  for (const required of ['generator', 'binaryDir'] as const) {
    if (!fields[required] && file.document.version < OPTIONAL_GENERATOR_VERSION)
      fail([required], `is required when "version" is below ${OPTIONAL_GENERATOR_VERSION}`);
  }
  for (const category of ['dev', 'deprecated'] as const) {
    if (fields.errors?.[category] && fields.warnings?.[category] === false)
      fail(['errors', category], `cannot be true while warnings.${category} is false`);
  }
}

function resolveDependent<Fields extends PresetFields[DependentKind]>(
  place: Place,
  declared: Declared<Fields>,
  configurePresets: ConfigurePresets,
): Fields & { unusable?: string } {
  const { fields } = declared;
  if (fields.hidden) return expandPreset(place, declared);
  const name = fields.configurePreset || declared.fail(['configurePreset'], 'is required unless the preset is hidden');
  const configure = referredTo(configurePresets, name, declared, ['configurePreset']).fields;
  const inherited = fields.inheritConfigureEnvironment === false ? {} : configure.environment;
  const environment = { ...inherited, ...fields.environment };
  return expandPreset(place, { ...declared, fields: { ...fields, environment } }, configure.generator);
}

function checkWorkflow(
  workflow: Declared<PresetFields['workflow']>,
  presets: Record<'configure' | DependentKind, ReadonlyMap<string, Declared<Expandable>>>,
): void {
  const { steps } = workflow.fields;
  for (const [index, { type, name }] of steps.entries()) {
    if ((type === 'configure') !== (index === 0))
      workflow.fail(['steps', index, 'type'], 'must be "configure" in the first step and in no other');
    const { fields } = referredTo(presets[type], name, workflow, ['steps', index, 'name']);
    if ('configurePreset' in fields && fields.configurePreset !== steps[0]!.name)
      workflow.fail(
        ['steps', index],
        `belongs to the configure preset "${fields.configurePreset}", not to the first step`,
      );
  }
}

/** Throws a FatalError that names the file, the key and the cause. */
export function readCatalog(host: Host, sourceDirectory: string): PresetCatalog {
  const place = { host, sourceDirectory };
  const files = readPresetsFiles(host, sourceDirectory);
  const configure = presetsWithInheritance(files, 'configure');
  const build = presetsWithInheritance(files, 'build');
  const test = presetsWithInheritance(files, 'test');
  const pack = presetsWithInheritance(files, 'package');
  const workflows = [...presetsWithInheritance(files, 'workflow').values()];
  configure.forEach(checkConfigurePreset);
  for (const workflow of workflows) checkWorkflow(workflow, { configure, build, test, package: pack });
  return {
    sourceDirectory,
    files: files.map(({ path }) => path),
    configure: [...configure.values()].map((preset) => expandPreset(place, preset, preset.fields.generator)),
    build: [...build.values()].map((preset) => resolveDependent(place, preset, configure)),
    test: [...test.values()].map((preset) => resolveDependent(place, preset, configure)),
    package: [...pack.values()].map((preset) => resolveDependent(place, preset, configure)),
    workflow: workflows.map(({ fields }) => fields),
  };
}
