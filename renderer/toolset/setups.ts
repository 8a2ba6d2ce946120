// How the choices of the Generator and Toolset pickers relate to a setup.
import type { Setup } from '../../engine/service/protocol/schemas.ts';
import type { GeneratorInfo, ToolchainInfo, Tools } from '../../engine/service/protocol/state.ts';
import type { Choice } from '../widgets/picker.tsx';
import { fileNameOf } from '../widgets/text.ts';

export function generatorOf(setup: Setup, tools: Tools): GeneratorInfo | undefined {
  return tools.generators.find(({ name }) => name === setup.generator);
}

/** A toolchain file, or a cross build that is described by hand, can make up for what the machine lacks. */
export function generatorChoices(setup: Setup, tools: Tools): Choice[] {
  // A picker with no choices ignores a click, and the search may still be waiting for the login shell.
  if (tools.generators.length === 0)
    return [
      { id: setup.generator, label: setup.generator },
      { id: 'searching', label: 'Looking for build tools…', isDisabled: true },
    ];
  const { CMAKE_TOOLCHAIN_FILE, CMAKE_SYSTEM_NAME } = setup.variables;
  return tools.generators.map(({ name, description, lacks }) => ({
    id: name,
    label: name,
    description: lacks ?? description,
    isDisabled: lacks !== undefined && !CMAKE_TOOLCHAIN_FILE && !CMAKE_SYSTEM_NAME,
  }));
}

function compilerOf({ variables }: Setup): string {
  return variables.CMAKE_CXX_COMPILER ?? variables.CMAKE_C_COMPILER ?? '';
}

/** Whether the generator is that of an IDE which is not on this machine, so that it has no default compilers. */
export function needsNamedCompilers(setup: Setup, tools: Tools): boolean {
  const [first] = toolchainsFor(setup, tools);
  return first !== undefined && ideChoiceOf(first)?.variables !== undefined;
}

/** Drops what the new generator cannot take. One with toolsets picks the compilers itself, where its IDE is installed. */
export function withGenerator(setup: Setup, tools: Tools, generator: string): Setup {
  const info = generatorOf({ ...setup, generator }, tools);
  const changed = {
    ...setup,
    generator,
    platform: info?.supportsPlatform ? setup.platform : '',
    toolset: info?.supportsToolset ? setup.toolset : '',
  };
  if (!info?.supportsToolset || setup.variables.CMAKE_TOOLCHAIN_FILE || info.lacks) return changed;
  if (!needsNamedCompilers(changed, tools)) return { ...changed, variables: {}, environmentScript: undefined };
  const all = toolchainsFor(changed, tools);
  const withSameCompiler = all.find(({ aliases }) => aliases.includes(compilerOf(setup)));
  return withToolchain(changed, tools, toolchainOf(changed, tools) ?? withSameCompiler ?? all[0]);
}

/** How the generator of an IDE selects the toolchain. */
export function ideChoiceOf({ visualStudio, xcode }: ToolchainInfo): ToolchainInfo['xcode'] {
  return visualStudio ?? xcode;
}

export function toolchainsFor(setup: Setup, tools: Tools): ToolchainInfo[] {
  const generator = generatorOf(setup, tools);
  return tools.toolchains.filter((toolchain) =>
    generator?.supportsToolset
      ? ideChoiceOf(toolchain)?.generator === generator.name
      : Object.keys(toolchain.variables).length > 0,
  );
}

/** Without a toolchain, the default compilers. */
export function withToolchain(setup: Setup, tools: Tools, toolchain?: ToolchainInfo): Setup {
  const plain = { generator: setup.generator, platform: '', toolset: '', variables: {} };
  if (!toolchain) return plain;
  const { variables, environmentScript } = toolchain;
  if (!generatorOf(setup, tools)?.supportsToolset) return { ...plain, variables, environmentScript };
  const ide = ideChoiceOf(toolchain)!;
  return { ...plain, platform: ide.platform, toolset: ide.toolset, variables: ide.variables ?? {} };
}

export function toolchainOf(setup: Setup, tools: Tools): ToolchainInfo | undefined {
  const file = setup.variables.CMAKE_TOOLCHAIN_FILE;
  const compiler = compilerOf(setup);
  return toolchainsFor(setup, tools).find((toolchain) => {
    const { variables, aliases } = toolchain;
    const ide = ideChoiceOf(toolchain);
    if (ide?.variables && (file || !setup.toolset || !aliases.includes(compiler))) return false;
    // A version alone implies its toolset.
    const spellings = [ide?.toolset, ide?.toolset.split(',')[1]];
    if (setup.toolset) return spellings.includes(setup.toolset) && ide!.platform === setup.platform;
    return file ? variables.CMAKE_TOOLCHAIN_FILE === file : aliases.includes(compiler);
  });
}

export function describeToolchain({ name, target, isCross }: ToolchainInfo): string {
  return isCross ? `${name} for ${target}` : name;
}

export const DEFAULT_COMPILERS = 'Default compilers';

export function describeToolset(setup: Setup, tools: Tools): string {
  const toolchain = toolchainOf(setup, tools);
  if (toolchain) return describeToolchain(toolchain);
  const { CMAKE_TOOLCHAIN_FILE, CMAKE_C_COMPILER, CMAKE_CXX_COMPILER, CMAKE_SYSTEM_NAME } = setup.variables;
  const files = CMAKE_TOOLCHAIN_FILE ? [CMAKE_TOOLCHAIN_FILE] : [CMAKE_C_COMPILER, CMAKE_CXX_COMPILER];
  const parts = [setup.toolset, setup.platform, ...files.map((file) => fileNameOf(file ?? '')), CMAKE_SYSTEM_NAME];
  return parts.filter(Boolean).join(', ') || DEFAULT_COMPILERS;
}

export function describeSetup(setup: Setup, tools: Tools): string {
  return `${setup.generator} · ${describeToolset(setup, tools)}`;
}
