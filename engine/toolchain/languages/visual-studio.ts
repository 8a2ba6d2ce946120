// What -T and -A mean with a Visual Studio generator: the variables that record them, and the compiler behind them.
import { lowerCase } from '../../host/bytes.ts';
import { findProgramOnPath } from '../../host/locations.ts';
import { FatalError } from '../../language/errors.ts';
import type { Engine } from '../../model/engine.ts';
import { nativeTools, toolsetOfVersion } from '../discovery/visual-studio.ts';
import { readChoices, type Choices } from './generator-choices.ts';
import { useInstalledTools } from './installed-tools.ts';
import { withWindowsSdk } from './windows-sdk.ts';

const clangTargets: Readonly<Record<string, string>> = {
  x64: 'x86_64',
  Win32: 'i686',
  ARM64: 'aarch64',
  ARM64EC: 'arm64ec',
  ARM: 'thumbv7',
};

const compilerVariables = ['CMAKE_C_COMPILER', 'CMAKE_CXX_COMPILER'];

function useNamedCompiler({ variables, project, host }: Engine): void {
  if (variables.get('CMAKE_SYSTEM_NAME') !== 'Windows' || !compilerVariables.some((name) => variables.get(name))) {
    throw new FatalError(
      `Off Windows, the ${project.generator!.name} generator needs a toolchain file that sets CMAKE_SYSTEM_NAME to Windows and names an MSVC-style compiler, such as clang-cl.`,
      undefined,
      { kind: 'chooseGenerator' },
    );
  }
  variables.set('CMAKE_VS_MSBUILD_COMMAND', findProgramOnPath(host, 'msbuild') ?? 'msbuild');
}

/** Each of these has a kind of project of its own in Visual Studio. */
function refuseOtherSystems({ variables, project }: Engine): void {
  const system = variables.text('CMAKE_SYSTEM_NAME');
  if (!['WindowsStore', 'WindowsPhone', 'WindowsCE', 'Android'].includes(system)) return;
  throw new FatalError(
    `CMAKE_SYSTEM_NAME is ${system}, but the ${project.generator!.name} generator supports only Windows. Use Ninja.`,
    undefined,
    { kind: 'chooseGenerator' },
  );
}

function withDefaults({ host, project }: Engine, { toolset, platform, instance }: Choices): Choices {
  const platforms = Object.keys(clangTargets);
  const wanted = platform.name || nativeTools(host);
  // MSBuild ignores the case of a platform's name.
  const known = platforms.find((name) => lowerCase(name) === lowerCase(wanted));
  if (!known) throw new FatalError(`There is no platform "${wanted}". There are ${platforms.join(', ')}.`);
  const usual =
    toolsetOfVersion(toolset.fields.get('version') ?? '') ?? project.generator!.compilersFrom!.defaultToolset;
  return {
    toolset: { name: toolset.name || usual, fields: new Map([['host', nativeTools(host)], ...toolset.fields]) },
    platform: { ...platform, name: known },
    instance,
  };
}

/** Call it once the target system is known, in place of looking for the build tool. */
export function selectVisualStudio(engine: Engine): void {
  const { variables, host, cache } = engine;
  refuseOtherSystems(engine);
  const choices = withDefaults(engine, readChoices(engine));
  const { toolset, platform } = choices;
  const recorded = {
    CMAKE_VS_PLATFORM_NAME: platform.name,
    CMAKE_VS_PLATFORM_NAME_DEFAULT: nativeTools(host),
    CMAKE_VS_PLATFORM_TOOLSET: toolset.name,
    CMAKE_VS_PLATFORM_TOOLSET_HOST_ARCHITECTURE: toolset.fields.get('host'),
    CMAKE_VS_PLATFORM_TOOLSET_VERSION: toolset.fields.get('version'),
    CMAKE_VS_PLATFORM_TOOLSET_VCTARGETS_CUSTOM_DIR: toolset.fields.get('VCTargetsPath'),
    CMAKE_VS_WINDOWS_TARGET_PLATFORM_VERSION: platform.fields.get('version'),
  };
  for (const [name, value] of Object.entries(recorded)) variables.set(name, value);
  const { outer } = engine.setup;
  if (outer) {
    for (const name of Object.keys(recorded)) variables.set(name, outer.variables.get(name));
    return;
  }
  if (host.paths.windows) useInstalledTools(engine, withWindowsSdk(engine, choices));
  else useNamedCompiler(engine);
  // One clang-cl serves every platform, so it has to be told which.
  for (const compiler of compilerVariables.filter((name) => variables.text(name).includes('clang'))) {
    const triple = variables.get(`${compiler}_TARGET`) ?? `${clangTargets[platform.name]}-pc-windows-msvc`;
    variables.set(`${compiler}_TARGET`, triple);
  }
  if (cache.value('CMAKE_MAKE_PROGRAM')) return;
  const entry = cache.set(
    'CMAKE_MAKE_PROGRAM',
    variables.text('CMAKE_VS_MSBUILD_COMMAND'),
    'FILEPATH',
    'The build tool.',
  );
  entry.properties.set('ADVANCED', '1');
}

export function requireMsvcStyle({ variables, project }: Engine): void {
  const language = ['C', 'CXX'].find((name) => project.languages.has(name));
  if (!project.generator?.compilersFrom || !language || variables.isOn('MSVC')) return;
  throw new FatalError(
    `Visual Studio's projects need a compiler that takes MSVC's flags, such as cl or clang-cl. This one does not:\n  ${variables.text(`CMAKE_${language}_COMPILER`)}`,
  );
}
