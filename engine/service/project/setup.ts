// The generator and the toolchain of a build tree, and how they appear in its cache.
import { findGenerator } from '../../generators/index.ts';
import type { ConfigureSettings } from '../../presets/settings.ts';
import type { ChoiceRecord } from '../../session/choices/record.ts';
import { whatGeneratorLacks } from '../../toolchain/discovery/build-tools.ts';
import { isForeignCompiler } from '../../toolchain/discovery/default-generator.ts';
import type { Context } from '../context.ts';
import type { EntryValue, Setup } from '../protocol/schemas.ts';
import { isNotFound, isSetupVariable } from '../protocol/values.ts';
import { ofEngine } from '../text.ts';
import type { SavedCache } from './saved-cache.ts';

/** It always works, because Mortise brings a Ninja. */
const USUAL_GENERATOR = 'Ninja';

export const blankSetup: Setup = { generator: '', platform: '', toolset: '', variables: {} };

/** Whether this machine has the generator's build tool. A generator that lacks it may still configure. */
export function canWork(context: Context, generator: string): boolean {
  const capabilities = findGenerator(generator)?.capabilities;
  if (!capabilities) return false;
  // Off Windows, Visual Studio's projects can be written, but not built.
  if (capabilities.compilersFrom && !context.paths.windows) return false;
  const { isSearching, generators } = context.store.state.tools;
  if (!isSearching) return generators.some(({ name, lacks }) => name === generator && !lacks);
  // On Windows the tool may come with a toolchain that the search has yet to find.
  if (context.paths.windows) return true;
  return ofEngine(whatGeneratorLacks)(context.hostWith(context.environment), ofEngine(capabilities), []) === undefined;
}

/** Fills in a missing generator: the last one used or the environment's, if it suits the rest of the setup. */
export function withUsualGenerator(context: Context, setup: Setup): Setup {
  if (setup.generator) return setup;
  const needsToolsets = Boolean(setup.platform || setup.toolset);
  const hasForeignCompiler = Object.entries(setup.variables).some(([name, value]) => isForeignCompiler(name, value));
  const namesCompiler = Boolean(setup.variables.CMAKE_C_COMPILER || setup.variables.CMAKE_CXX_COMPILER);
  const suits = (name: string | undefined): boolean => {
    if (!name) return false;
    const capabilities = findGenerator(name)?.capabilities;
    if (needsToolsets) return capabilities?.supportsToolset ?? false;
    if (capabilities?.usesXcodesCompilers) return !namesCompiler;
    return !(hasForeignCompiler && capabilities?.compilersFrom);
  };
  const { CMAKE_GENERATOR, CMAKE_GENERATOR_PLATFORM = '', CMAKE_GENERATOR_TOOLSET = '' } = context.environment;
  const { lastGenerator } = context.settings.content;
  const last = canWork(context, lastGenerator) ? lastGenerator : undefined;
  const candidates = [last, CMAKE_GENERATOR, context.newestVisualStudio];
  const generator = candidates.find(suits) ?? USUAL_GENERATOR;
  if (generator !== CMAKE_GENERATOR) return { ...setup, generator };
  const platform = setup.platform || CMAKE_GENERATOR_PLATFORM;
  return { ...setup, generator, platform, toolset: setup.toolset || CMAKE_GENERATOR_TOOLSET };
}

/** Undefined for a tree that was never configured. */
export function setupOfCache({ entries }: SavedCache): Setup | undefined {
  const generator = entries.get('CMAKE_GENERATOR')?.value;
  if (generator === undefined) return undefined;
  const variables = [...entries].filter(([name, { value }]) => isSetupVariable(name) && value && !isNotFound(value));
  return {
    generator,
    platform: entries.get('CMAKE_GENERATOR_PLATFORM')?.value ?? '',
    toolset: entries.get('CMAKE_GENERATOR_TOOLSET')?.value ?? '',
    variables: Object.fromEntries(variables.map(([name, { value }]) => [name, value])),
  };
}

/** `base` with whatever the preset has to say. */
export function withPreset(base: Setup, preset: ConfigureSettings | undefined): Setup {
  if (!preset) return base;
  const variables = preset.variables.filter(({ name }) => isSetupVariable(name));
  const { generator = base.generator, platform = base.platform, toolset = base.toolset } = preset;
  if (variables.length === 0) return { ...base, generator, platform, toolset };
  return {
    generator,
    platform,
    toolset,
    variables: Object.fromEntries(variables.map(({ name, value }) => [name, value])),
  };
}

/** The setup without the toolchain that an earlier preset gave it. Only what the user set stays, since the rest followed from that. */
export function withoutPresetToolchain(setup: Setup, record: ChoiceRecord): Setup {
  const routeOf = (name: string): string | undefined => record.choices.get(name)?.by;
  const variables = Object.entries(setup.variables);
  if (!variables.some(([name]) => routeOf(name) === 'preset')) return setup;
  const own = variables.filter(([name]) => routeOf(name) !== undefined && routeOf(name) !== 'preset');
  return {
    generator: setup.generator,
    platform: setup.platform,
    toolset: setup.toolset,
    variables: Object.fromEntries(own),
  };
}

/** Whether a tree that has `actual` was made with `wanted`. The cache holds full paths for names such as "clang". */
export function satisfies(actual: Setup, wanted: Setup): boolean {
  const names = new Set([...Object.keys(actual.variables), ...Object.keys(wanted.variables)]);
  const agrees = (name: string): boolean => {
    const [has, wants] = [actual.variables[name], wanted.variables[name]];
    return has === wants || (wants !== undefined && (has?.replace(/\.exe$/i, '').endsWith(`/${wants}`) ?? false));
  };
  return (
    (['generator', 'platform', 'toolset'] as const).every((key) => actual[key] === wanted[key]) &&
    [...names].every(agrees)
  );
}

export function setupEntries({ variables }: Setup): [string, EntryValue][] {
  // CMake only looks a bare compiler name up on PATH, or a toolchain file in the sources, when it has no type.
  return Object.entries(variables).map(([name, value]) => {
    const isFile = /_(?:COMPILER|FILE)$/.test(name);
    const type = !isFile ? 'STRING' : /^(?:[A-Za-z]:)?\//.test(value) ? 'FILEPATH' : 'UNINITIALIZED';
    return [name, { value, type, help: 'Part of the toolset of this build tree.' }];
  });
}
