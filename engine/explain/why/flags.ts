// Why a target has a flag: the command that added it, and the links that carried it there.
import type { BuildSystem } from '../../generators/build-system.ts';
import type { Requirement, TargetPlan } from '../../plan/build-plan.ts';
import { reachesOf } from '../../plan/resolve/closure.ts';
import { evaluateProperty } from '../../plan/resolve/requirements.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import type { FlagAccount } from '../answers.ts';
import type { DryRun } from '../dry-run/dry-run.ts';
import { linkKindsOf } from '../links.ts';
import type { Sites } from '../sites.ts';
import { FlagVariables, holdsFlag, splitFlags } from './flag-variables.ts';

export interface Flag extends Requirement {
  readonly kind: FlagAccount['kind'];
  readonly language?: string;
}

/** The settings behind flags that the toolchain spells. "*" stands for the language. */
const flagProperties: readonly (readonly [flag: RegExp, properties: readonly string[]])[] = [
  [/^[-/]std[=:]/, ['*_STANDARD', 'COMPILE_FEATURES']],
  [/^-f(?:PIC|PIE)$/, ['POSITION_INDEPENDENT_CODE']],
  [/^-fvisibility=/, ['*_VISIBILITY_PRESET']],
  [/^-fvisibility-inlines/, ['VISIBILITY_INLINES_HIDDEN']],
  [/^-f(?:no-fat-)?lto/, ['INTERPROCEDURAL_OPTIMIZATION']],
  [/^(?:-Werror|[-/]WX)$/, ['COMPILE_WARNING_AS_ERROR']],
  [/^-D\w+_EXPORTS$/, ['DEFINE_SYMBOL']],
  [/^[-/]M[DT]d?$/, ['MSVC_RUNTIME_LIBRARY']],
  [/color-diagnostics$|diagnostics-color/, ['CMAKE_COLOR_DIAGNOSTICS']],
  [/-rpath\b/, ['BUILD_RPATH']],
];

const interfaceProperties = [
  ['include', 'INTERFACE_INCLUDE_DIRECTORIES', '-I'],
  ['definition', 'INTERFACE_COMPILE_DEFINITIONS', '-D'],
  ['option', 'INTERFACE_COMPILE_OPTIONS', ''],
  ['linkOption', 'INTERFACE_LINK_OPTIONS', ''],
] as const;

/** What comes from a variable is one fragment, however many flags it holds. */
function singleFlags(flag: Flag): Flag | Flag[] {
  const isFromVariable = !flag.origin && (flag.kind === 'option' || flag.kind === 'linkOption');
  return isFromVariable ? splitFlags(flag.value).map((value) => ({ ...flag, value })) : flag;
}

/** Each flag of any of the target's commands, once. */
export function flagsOf({ compiles, link }: TargetPlan): Flag[] {
  const flags: Flag[] = [];
  for (const { language, includes, definitions, flags: options } of new Set(compiles.map(({ settings }) => settings))) {
    for (const each of includes)
      flags.push({ ...each, kind: 'include', value: (each.isSystem ? '-isystem ' : '-I') + each.value });
    for (const each of definitions) flags.push({ ...each, kind: 'definition', value: `-D${each.value}` });
    for (const each of options) flags.push({ ...each, kind: 'option', language });
  }
  for (const each of link?.fragments ?? [])
    flags.push({ ...each, kind: each.role === 'libraries' ? 'library' : 'linkOption', language: link!.language });
  const seen = new Set<string>();
  return flags
    .flatMap(singleFlags)
    .filter(({ kind, value }) => value !== '' && seen.size !== seen.add(`${kind} ${value}`).size);
}

/** A target that compiles nothing has only what it passes on. */
function interfaceFlagsOf(resolved: ResolvedTarget): Flag[] {
  return interfaceProperties.flatMap(([kind, property, prefix]) =>
    evaluateProperty(resolved, property, resolved).map((each) => ({ ...each, kind, value: prefix + each.value })),
  );
}

function settingBehind({ engine }: DryRun, resolved: ResolvedTarget, flag: Flag): Flag & { setting?: string } {
  const { variables, properties, upperConfig, target } = resolved;
  const { value, language = '', kind } = flag;
  const linked = target.type === 'EXECUTABLE' ? 'EXE' : target.type.replace('_LIBRARY', '');
  const stems = [`CMAKE_${language}_FLAGS`, ...(kind === 'linkOption' ? [`CMAKE_${linked}_LINKER_FLAGS`] : [])];
  const variable = stems
    .flatMap((stem) => [stem, `${stem}_${upperConfig}`])
    .find((name) => holdsFlag(variables.text(name), value));
  if (variable)
    return {
      ...flag,
      setting: variable,
      origin: engine.state(FlagVariables).originOf(variable, value, target.directory),
    };
  if (kind === 'option' && holdsFlag(target.directory.definitionFlags, value))
    return { ...flag, setting: 'add_definitions()' };
  const names = flagProperties.find(([pattern]) => pattern.test(value))?.[1].map((name) => name.replace('*', language));
  const setting = names?.find((name) => properties.has(name)) ?? names?.at(-1);
  return setting ? { ...flag, setting, origin: properties.items(setting).at(-1)?.origin } : flag;
}

function chainTo(head: ResolvedTarget, { owner, kind }: Flag, sites: Sites): FlagAccount['chain'] {
  if (!owner) return [];
  const reaches = reachesOf(head, kind === 'library' || kind === 'linkOption' ? 'link' : 'compile');
  const chain: FlagAccount['chain'][number][] = [];
  for (let to = head.peer(owner); to !== head && reaches.has(to); to = reaches.get(to)!.from) {
    const { from, item } = reaches.get(to)!;
    const link = { from: from.target.name, to: to.target.name, kind: linkKindsOf(from).get(to) ?? 'interface' };
    chain.unshift({ ...link, site: sites.of(item.origin) });
  }
  return chain;
}

export function planOf({ configurations }: BuildSystem, { config, target }: ResolvedTarget): TargetPlan | undefined {
  return configurations.find((each) => each.config === config)?.targets.get(target);
}

/** Those that contain `text`. */
export function explainFlags(run: DryRun, resolved: ResolvedTarget, text = ''): FlagAccount[] {
  const [system, sites] = [run.requireSystem(), run.sites];
  const plan = resolved.target.isCompiled ? planOf(system, resolved) : undefined;
  // A library may be asked for by its target's name, which its path need not contain.
  const library = resolved.target.directory.findTarget(text);
  const path = library?.hasArtifact
    ? resolved.shellPath(system.planner.artifacts(library, resolved.config).main.path)
    : text;
  return (plan ? flagsOf(plan) : interfaceFlagsOf(resolved))
    .filter(({ value }) => value.includes(text) || value === path)
    .map((flag) => {
      const { kind, value, origin, setting } = flag.origin
        ? { ...flag, setting: undefined }
        : settingBehind(run, resolved, flag);
      return { kind, text: value, site: sites.of(origin), setting, chain: chainTo(resolved, flag, sites) };
    });
}
