// The items of a project: what MSBuild compiles, links, runs or only shows.
import { evaluateGenex } from '../../genex/evaluate.ts';
import { lowerCase } from '../../host/bytes.ts';
import { directoryOf, extensionOf, nameOf } from '../../host/paths.ts';
import { splitList, unique } from '../../language/lists.ts';
import type { Directory } from '../../model/directory.ts';
import { plainStep, type CommandStep, type CompileStep, type TargetPlan } from '../../plan/build-plan.ts';
import { compileCommands } from '../../plan/compile/commands.ts';
import type { Planner } from '../../plan/planner.ts';
import { intermediateDirectoryOf } from '../../plan/resolve/artifacts.ts';
import { sourcesOf, type Source } from '../../plan/resolve/sources.ts';
import { customBuildSettings, inRunningOrder, standsAlone } from './custom-builds.ts';
import type { Settings } from './flag-tables.ts';
import { guidOf, type ProjectItem } from './project-model.ts';
import { itemSettings } from './properties.ts';
import { compilers, compilerSettings } from './tool-settings.ts';
import { escapePath } from './xml.ts';

const kindsByName: readonly (readonly [RegExp, string])[] = [
  [/\.(?:h|hh|hpp|hxx|h\+\+|hm|inl|in|txx)$/, 'ClInclude'],
  [/\.natvis$/, 'Natvis'],
  [/\.hlsl$/, 'FXCompile'],
  [/\.idl$/, 'Midl'],
];
const usualFilters: Readonly<Record<string, string>> = {
  ClCompile: 'Source Files',
  ResourceCompile: 'Source Files',
  MASM: 'Source Files',
  ClInclude: 'Header Files',
  CustomBuild: 'Rules',
  Object: 'Object Libraries',
};

export class ItemList {
  private readonly byPath = new Map<string, ProjectItem>();

  constructor(
    private readonly planner: Planner,
    private readonly directory: Directory,
  ) {}

  get items(): ProjectItem[] {
    return [...this.byPath.values()];
  }

  /** The first settings for a path and configuration stand. */
  add(kind: string, path: string, config: string, settings: Settings = {}): void {
    const { planner, directory } = this;
    const evaluate = (text: string): string[] =>
      splitList(evaluateGenex(text, planner.context(directory, config, directory.origin))).map((name) =>
        planner.host.paths.resolve(directory.sourceDirectory, name),
      );
    const filter = (): string | undefined => directory.sourceGroupOf(path, evaluate) ?? usualFilters[kind];
    if (!this.byPath.has(path)) this.byPath.set(path, { kind, path, filter: filter(), settings: new Map() });
    const item = this.byPath.get(path)!;
    if (!item.settings.has(config)) item.settings.set(config, settings);
  }

  /** A custom step hangs on an item, so it gets an empty file of its own. */
  addSteps(steps: readonly CommandStep[], config: string): void {
    const { planner, directory } = this;
    const isAlone = standsAlone(steps);
    for (const step of inRunningOrder(steps)) {
      const output = step.outputs[0]!;
      const key = guidOf(withConfigVariable(output, config)).slice(0, 8);
      const path = `${directory.binaryDirectory}/CMakeFiles/${key}/${nameOf(output)}.rule`;
      planner.host.files.writeIfChanged(path, '');
      for (const each of step.outputs) planner.host.files.makeDirectories(directoryOf(each));
      const isParallel = isAlone(step) && this.mayRunInParallel(step);
      const settings = customBuildSettings(planner, directory, step);
      this.add('CustomBuild', path, config, isParallel ? { ...settings, BuildInParallel: 'true' } : settings);
    }
  }

  private mayRunInParallel({ inputs, usesTerminal, isSymbolic }: CommandStep): boolean {
    const { policies, sources } = this.directory;
    const isRefused = inputs.some((path) =>
      sources.find(path)?.properties.isOn('VS_CUSTOM_COMMAND_DISABLE_PARALLEL_BUILD'),
    );
    return policies.isNew('CMP0147') && !usesTerminal && !isSymbolic && !isRefused;
  }
}

/** Visual Studio wants the same items in every configuration. */
function withConfigVariable(path: string, config: string): string {
  return path.replace(/(\.dir|\/CMakeFiles)\/([^/]+)\/(?!.*\.dir\/)/, (all, parent: string, folder: string) =>
    folder === config ? `${parent}/$(Configuration)/` : all,
  );
}

/** An item's value for a setting whose definition is `usual`. On an item, %(Name) stands for that definition. */
function refinement(name: string, own = '', usual = ''): string {
  const inherited = `%(${name})`;
  if (name === 'AdditionalOptions')
    return usual && own.startsWith(`${usual} `) ? inherited + own.slice(usual.length) : own.replace(/^%\S+ /, '');
  if (!own.endsWith(inherited)) return own;
  const [mine, theirs] = [own.split(';'), usual.split(';').filter(Boolean)];
  const keepsAll = theirs.every((value) => mine.includes(value));
  const kept = mine.filter((value) => value !== inherited && !(keepsAll && theirs.includes(value)));
  return [...kept, ...(keepsAll ? [inherited] : [])].join(';');
}

function differences(own: Settings, usual: Settings): Settings {
  const names = unique([...Object.keys(usual), ...Object.keys(own)]).filter((name) => own[name] !== usual[name]);
  return Object.fromEntries(names.map((name) => [name, refinement(name, own[name], usual[name])]));
}

/** MSBuild knows no other assembler than MASM, so the plan's own command runs for those. */
function addAssembly({ resolved }: TargetPlan, step: CompileStep, list: ItemList): void {
  const { planner, target, config } = resolved;
  const { source, object, settings, extraInputs } = step;
  if (!settings.language.startsWith('ASM'))
    return resolved.error(
      `"${target.name}" has ${settings.language} sources, which the Visual Studio generators do not support.`,
    );
  const commands = [planner.shell.changeDirectory(resolved.commandDirectory), ...compileCommands(resolved, step)];
  const description = `Assembling ${nameOf(source)}`;
  const custom = { ...plainStep, outputs: [object], inputs: extraInputs, commands, description };
  list.add('CustomBuild', source, config, {
    ...customBuildSettings(planner, target.directory, custom),
    LinkObjects: 'true',
  });
}

/** The settings that most sources of a kind have become its definition; the others list where they differ. */
export function addCompiles(plan: TargetPlan, list: ItemList): Record<string, Settings> {
  const { resolved, compiles } = plan;
  const known = compiles.filter(({ settings }) => compilers[settings.language]);
  const counts = new Map(known.map(({ settings }) => [settings, 0]));
  for (const { settings, extraOutputs } of known)
    if (extraOutputs.length === 0) counts.set(settings, counts.get(settings)! + 1);
  const mapped = new Map(
    [...counts].sort((a, b) => b[1] - a[1]).map(([settings]) => [settings, compilerSettings(resolved, settings)]),
  );
  const definitions: Record<string, Settings> = {};
  for (const [{ language }, settings] of mapped) definitions[compilers[language]!.item] ??= settings;
  const sources = new Map(sourcesOf(resolved).all.map((source) => [source.path, source]));
  for (const step of compiles) {
    const { source, object, settings } = step;
    resolved.planner.host.files.makeDirectories(directoryOf(object));
    if (!mapped.has(settings)) {
      addAssembly(plan, step, list);
      continue;
    }
    const { item, output } = compilers[settings.language]!;
    // Sources that leave their object's name to MSBuild are compiled in one run, which /MP can spread over the cores.
    const usualObject = `${intermediateDirectoryOf(resolved)}/${nameOf(source).replace(/\.[^.]*$/, '')}.obj`;
    const naming = item === 'ClCompile' && object === usualObject ? {} : { [output]: escapePath(object) };
    const stated = sources.get(source);
    const kind = stated?.properties.get('VS_TOOL_OVERRIDE') || item;
    const own = kind === item ? { ...differences(mapped.get(settings)!, definitions[item]!), ...naming } : {};
    list.add(kind, source, resolved.config, { ...own, ...(stated && itemSettings(resolved, stated, kind)) });
  }
  return definitions;
}

function kindOf({ path, kind, properties }: Source): string {
  if (kind === 'manifest') return 'Manifest';
  const named = kindsByName.find(([pattern]) => pattern.test(lowerCase(extensionOf(path))))?.[1];
  if (properties.isOn('HEADER_FILE_ONLY')) return named === 'ClInclude' ? named : 'None';
  return named ?? (properties.has('VS_COPY_TO_OUT_DIR') ? 'Content' : 'None');
}

/** Call it after `addCompiles`. */
export function addOtherFiles({ resolved, link, compiles }: TargetPlan, list: ItemList): void {
  const { config, target } = resolved;
  for (const source of sourcesOf(resolved).all.filter(({ kind }) => kind !== 'object')) {
    const kind = source.properties.get('VS_TOOL_OVERRIDE') || kindOf(source);
    list.add(kind, source.path, config, itemSettings(resolved, source, kind));
  }
  const own = new Set(compiles.map(({ object }) => object));
  for (const object of link?.objects ?? [])
    if (!own.has(object)) list.add('Object', withConfigVariable(object, config), config);
  list.add('None', `${target.directory.sourceDirectory}/CMakeLists.txt`, config);
}
