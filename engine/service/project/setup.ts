// The generator and the toolchain of a build tree, and how they appear in its cache.
import type { ConfigureSettings } from '../../presets/settings.ts';
import type { EntryValue, Setup } from '../protocol/schemas.ts';
import { isNotFound, isSetupVariable } from '../protocol/values.ts';
import type { SavedCache } from './saved-cache.ts';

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
