// The items of a target's project: what MSBuild compiles, links, runs or only shows.
import { lowerCase } from '../../host/bytes.ts';
import { directoryOf, extensionOf, nameOf } from '../../host/paths.ts';
import type { CompileStep, CustomStep, TargetPlan } from '../../plan/build-plan.ts';
import { producersOf } from '../../plan/custom/producers.ts';
import { intermediateDirectoryOf } from '../../plan/resolve/artifacts.ts';
import { wantsScan } from '../../plan/resolve/module-sources.ts';
import { usedHeadersOf } from '../../plan/resolve/objects.ts';
import { objectOwners, sourcesOf, type Source } from '../../plan/resolve/sources.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { usualSourceGroupOf } from '../source-groups.ts';
import { compilers, sourceSettings } from './compiler-settings.ts';
import type { Settings } from './flag-tables.ts';
import { withConfigVariable, type ItemList } from './item-list.ts';
import { itemSettings } from './properties.ts';
import { escapePath } from './xml.ts';

const kindsByExtension: Readonly<Record<string, string>> = {
  '.appxmanifest': 'AppxManifest',
  '.hlsl': 'FXCompile',
  '.idl': 'Midl',
  '.jpg': 'Image',
  '.natvis': 'Natvis',
  '.png': 'Image',
  '.resw': 'PRIResource',
  '.xml': 'XML',
};

function addCustomSteps(
  { resolved, compiles, action }: TargetPlan,
  steps: readonly CustomStep[],
  list: ItemList,
): void {
  const { byMainDependency } = producersOf(resolved);
  // A file can be only one item, and a compiled one is taken.
  const compiled = new Set(compiles.map(({ source }) => source));
  const mainDependencyOf = ({ inputs, origin }: CustomStep): string | undefined =>
    inputs.find((path) => origin && byMainDependency.get(path)?.origin === origin && !compiled.has(path));
  // MSBuild warns about an input that does not exist, as about such an output.
  const symbols = new Set(steps.flatMap(({ isSymbolic, outputs }) => (isSymbolic ? outputs : [])));
  const all = steps.map((step) =>
    step.inputs.some((path) => symbols.has(path)) ? { ...step, isSymbolic: true } : step,
  );
  list.addSteps(action?.commands.length ? [...all, action] : all, resolved.config, mainDependencyOf);
}

function reportLanguage(resolved: ResolvedTarget, { source, settings: { language } }: CompileStep): void {
  const { name } = resolved.target;
  if (language.startsWith('ASM')) {
    resolved.warnOnce(
      `MSBuild has no tool for the language ${language}, so "${name}" is built without\n  ${source}\nUse ASM_MASM, ASM_MARMASM or ASM_NASM.`,
    );
  } else resolved.error(`"${name}" has ${language} sources, which the Visual Studio generators do not support.`);
}

/** Sources that leave their object's name to MSBuild are compiled in one run, which /MP can spread over the cores. */
function objectNaming(resolved: ResolvedTarget, { source, object, settings }: CompileStep): Settings {
  const stem = nameOf(source).replace(/\.[^.]*$/, '');
  const usual = `${intermediateDirectoryOf(resolved)}/${stem}${settings.language === 'RC' ? '.res' : '.obj'}`;
  return object === usual ? {} : { [compilers[settings.language]!.output]: escapePath(object) };
}

function addCompiles({ resolved, compiles }: TargetPlan, list: ItemList): void {
  const { config, planner } = resolved;
  const canScan = resolved.variables.text('CMAKE_CXX_SCANDEP_SOURCE') !== '';
  const sources = new Map(sourcesOf(resolved).all.map((source) => [source.path, source]));
  for (const step of compiles) {
    const { source, object, settings } = step;
    const compiler = compilers[settings.language];
    const stated = sources.get(source);
    const kind = stated?.properties.get('VS_TOOL_OVERRIDE') || compiler?.item;
    if (!kind) {
      reportLanguage(resolved, step);
      list.add('None', source, config);
      continue;
    }
    planner.host.files.makeDirectories(directoryOf(object));
    const own: Settings =
      kind === compiler?.item ? { ...sourceSettings(resolved, source, settings), ...objectNaming(resolved, step) } : {};
    if (stated && canScan && wantsScan(resolved, stated)) own.ScanSourceForModuleDependencies = 'true';
    list.add(kind, source, config, { ...own, ...(stated && itemSettings(resolved, stated, kind)) });
  }
}

function kindOf({ target }: ResolvedTarget, { path, properties }: Source): string {
  const isHeader = properties.isOn('HEADER_FILE_ONLY') || /Header File/.test(usualSourceGroupOf(path) ?? '');
  if (isHeader && target.type !== 'UTILITY' && target.type !== 'INTERFACE_LIBRARY') return 'ClInclude';
  const named = kindsByExtension[lowerCase(extensionOf(path))];
  return named ?? (properties.has('VS_COPY_TO_OUT_DIR') ? 'Content' : 'None');
}

function addOtherSources({ resolved }: TargetPlan, list: ItemList): void {
  const { config, planner } = resolved;
  const owners = objectOwners(planner);
  for (const source of sourcesOf(resolved).all) {
    const { path, language, properties } = source;
    if (source.kind === 'manifest') continue;
    if (source.kind === 'object') {
      const filter = owners.has(path) ? 'Object Libraries' : 'Object Files';
      list.add('Object', withConfigVariable(path, config), config, {}, filter);
    } else if (source.kind === 'compiled') {
      // Those that are not listed yet are included by a unity file.
      list.add(compilers[language!]?.item ?? 'None', path, config, { ExcludedFromBuild: 'true' });
    } else {
      const kind = properties.get('VS_TOOL_OVERRIDE') || kindOf(resolved, source);
      list.add(kind, path, config, itemSettings(resolved, source, kind));
    }
  }
}

/** `steps` are the custom steps that this project runs. */
export function addItems(plan: TargetPlan, steps: readonly CustomStep[], list: ItemList): void {
  const { config } = plan.resolved;
  addCustomSteps(plan, steps, list);
  addCompiles(plan, list);
  addOtherSources(plan, list);
  for (const { header } of usedHeadersOf(plan.resolved)) list.add('ClInclude', header, config);
  list.addListFile(config);
}
