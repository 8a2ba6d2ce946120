// What -T and -A mean with a Visual Studio generator: the variables that record them, and the compiler behind them.
import { findProgramOnPath } from '../../host/locations.ts';
import { FatalError } from '../../language/errors.ts';
import type { Engine } from '../../model/engine.ts';
import type { Toolchain } from '../discovery/toolchain.ts';
import { developerEnvironment, findVisualStudio } from '../discovery/visual-studio.ts';

const DISCOVERY_TIMEOUT_MS = 60_000;
const clangTargets: Readonly<Record<string, string>> = {
  x64: 'x86_64',
  Win32: 'i686',
  ARM64: 'aarch64',
  ARM64EC: 'arm64ec',
  ARM: 'thumbv7',
};

interface Choice {
  readonly name: string;
  readonly fields: ReadonlyMap<string, string>;
}

/** Reads "name,key=value,...", where the name may be left out. */
function parseChoice(text: string, option: string, allowed: Readonly<Record<string, RegExp>>): Choice {
  const parts = text.split(',');
  const name = parts[0]!.includes('=') ? '' : parts.shift()!;
  const fields = new Map<string, string>();
  for (const part of parts) {
    const [key = '', value = ''] = part.split(/=(.*)/s, 2);
    const problem = !allowed[key]
      ? `has the field "${part}", but Mortise supports only ${Object.keys(allowed).join('= and ')}=`
      : fields.has(key)
        ? `gives ${key} twice`
        : !allowed[key].test(value)
          ? `has an invalid ${key}`
          : undefined;
    if (problem) throw new FatalError(`The ${option} value "${text}" ${problem}.`);
    fields.set(key, value);
  }
  return { name, fields };
}

/** A toolchain file may make the choice. It is then recorded like one from the command line, and may not change. */
function settledChoice({ variables, cache, setup }: Engine, name: string): string {
  const [recorded, chosen] = [cache.value(name) ?? '', variables.text(name)];
  const isNewTree = !cache.has('CMAKE_VS_CHOICES_SETTLED');
  if (setup.outer || chosen === recorded) return chosen;
  if (recorded !== '' || !isNewTree) {
    throw new FatalError(
      `${name} is "${recorded}" in this build tree, but the toolchain file sets it to "${chosen}". Configure with --fresh, or use another build folder.`,
    );
  }
  cache.entry(name)!.value = chosen;
  return chosen;
}

/** The installed MSVC that the choices select. Clang needs one too, for its headers and libraries. */
function findInstalled(engine: Engine, toolset: Choice, platform: string): Toolchain {
  const { name: generator } = engine.project.generator!;
  const instance = engine.host.paths.withForwardSlashes(
    engine.variables.text('CMAKE_GENERATOR_INSTANCE').split(',')[0]!,
  );
  const offered = findVisualStudio(engine.host, DISCOVERY_TIMEOUT_MS).toolchains.filter(
    ({ id, visualStudio }) =>
      visualStudio?.generator === generator && visualStudio.platform === platform && id.startsWith(instance),
  );
  // v142 is MSVC 14.2x, and v143 is 14.3x and 14.4x.
  const series = { v141: /^14\.1/, v142: /^14\.2/, v143: /^14\.[34]/, v145: /^14\.5/ }[toolset.name] ?? /^/;
  const found = offered.find(({ environmentScript, visualStudio }) => {
    const version = visualStudio!.toolset.slice('version='.length);
    return environmentScript && version.startsWith(toolset.fields.get('version') ?? '') && series.test(version);
  });
  if (found) return found;
  const choices = offered.map(({ visualStudio }) => `  ${visualStudio!.toolset}\n`).join('');
  const advice = choices
    ? `These toolsets are installed:\n${choices}`
    : 'Install its "Desktop development with C++" workload, or choose another generator.';
  throw new FatalError(`No ${generator} was found that has the toolset ${toolset.name} for ${platform}. ${advice}`);
}

/** Sets the compilers and their environment, so that checks run as the build will. Returns MSBuild's path. */
function useInstalled(engine: Engine, toolset: Choice, platform: string): string {
  const { host, variables } = engine;
  const { id, environmentScript, variables: compilers } = findInstalled(engine, toolset, platform);
  const root = id.split('|')[0]!;
  for (const [name, value] of Object.entries(developerEnvironment(host, environmentScript!)))
    host.environment.set(name, value);
  for (const [name, path] of Object.entries(compilers)) {
    variables.set(name, /^ClangCL$/i.test(toolset.name) ? `${root}/VC/Tools/Llvm/x64/bin/clang-cl.exe` : path);
  }
  return `${root}/MSBuild/Current/Bin/MSBuild.exe`;
}

function requireNamedCompiler({ variables, project }: Engine): void {
  if (
    variables.get('CMAKE_SYSTEM_NAME') === 'Windows' &&
    ['C', 'CXX'].some((language) => variables.get(`CMAKE_${language}_COMPILER`))
  )
    return;
  throw new FatalError(
    `Off Windows, the ${project.generator!.name} generator needs a toolchain file that sets CMAKE_SYSTEM_NAME to Windows and names an MSVC-style compiler, such as clang-cl.`,
  );
}

/** Call it once the target system is known, in place of looking for the build tool. */
export function selectVisualStudio(engine: Engine): void {
  const { variables, host, cache } = engine;
  const { defaultToolset } = engine.project.generator!.visualStudio!;
  const givenToolset = parseChoice(settledChoice(engine, 'CMAKE_GENERATOR_TOOLSET'), '-T', {
    host: /^(?:x64|x86|ARM64)$/,
    version: /^\d+\.\d+(?:\.\d+)*$/,
  });
  const givenPlatform = parseChoice(settledChoice(engine, 'CMAKE_GENERATOR_PLATFORM'), '-A', {
    version: /^\d+(?:\.\d+)+$/,
  });
  cache.set('CMAKE_VS_CHOICES_SETTLED', '1', 'INTERNAL', 'The toolset and the platform of this tree are fixed.');
  const usualPlatform = host.environment.get('PROCESSOR_ARCHITECTURE') === 'ARM64' ? 'ARM64' : 'x64';
  const [toolset, platform] = [
    { ...givenToolset, name: givenToolset.name || defaultToolset },
    givenPlatform.name || usualPlatform,
  ];
  if (!clangTargets[platform])
    throw new FatalError(`There is no platform "${platform}". There are ${Object.keys(clangTargets).join(', ')}.`);
  const recorded = {
    MSVC_IDE: '1',
    CMAKE_VS_PLATFORM_NAME: platform,
    CMAKE_VS_PLATFORM_NAME_DEFAULT: usualPlatform,
    CMAKE_VS_PLATFORM_TOOLSET: toolset.name,
    CMAKE_VS_PLATFORM_TOOLSET_HOST_ARCHITECTURE: toolset.fields.get('host'),
    CMAKE_VS_PLATFORM_TOOLSET_VERSION: toolset.fields.get('version'),
    CMAKE_VS_WINDOWS_TARGET_PLATFORM_VERSION: givenPlatform.fields.get('version'),
  };
  for (const [name, value] of Object.entries(recorded)) variables.set(name, value);
  if (engine.setup.outer) return;
  if (!host.paths.windows) requireNamedCompiler(engine);
  const msbuild = host.paths.windows
    ? useInstalled(engine, toolset, platform)
    : (findProgramOnPath(host, 'msbuild') ?? 'msbuild');
  // One clang-cl serves every platform, so it has to be told which.
  for (const compiler of ['CMAKE_C_COMPILER', 'CMAKE_CXX_COMPILER'].filter((name) =>
    variables.text(name).includes('clang'),
  )) {
    variables.set(
      `${compiler}_TARGET`,
      variables.get(`${compiler}_TARGET`) ?? `${clangTargets[platform]}-pc-windows-msvc`,
    );
  }
  if (!cache.value('CMAKE_MAKE_PROGRAM'))
    cache.set('CMAKE_MAKE_PROGRAM', msbuild, 'FILEPATH', 'The build tool.').properties.set('ADVANCED', '1');
  variables.set('CMAKE_VS_MSBUILD_COMMAND', msbuild);
}

/**
 * Under Visual Studio the standard modules would identify compilers by building a project with MSBuild. Mortise runs
 * them directly with every generator, so while languages are set up the modules are shown a generator that does.
 */
export function withCommandLineCompilers({ variables, project }: Engine, setUp: () => void): void {
  if (!project.generator?.visualStudio) return setUp();
  variables.set('CMAKE_GENERATOR', 'Ninja Multi-Config');
  try {
    setUp();
  } finally {
    variables.set('CMAKE_GENERATOR', undefined);
  }
}
