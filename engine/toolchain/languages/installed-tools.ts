// On Windows: the installation of Visual Studio, and the compiler in it, that -T and -A select.
import { lowerCase } from '../../host/bytes.ts';
import { nameOf } from '../../host/paths.ts';
import { FatalError } from '../../language/errors.ts';
import type { Engine } from '../../model/engine.ts';
import { developerEnvironment, leaveDeveloperPrompt } from '../discovery/environment.ts';
import { findInstances, Instance, toolsetOfVersion } from '../discovery/visual-studio.ts';
import type { Choice, Choices } from './generator-choices.ts';

/** With a location and a version, an installation need not be known to the Visual Studio Installer. */
function instancesMatching({ host, project }: Engine, { name, fields }: Choice): Instance[] {
  const [root, version] = [host.paths.withForwardSlashes(name), fields.get('version')];
  if (root && version && host.files.isDirectory(root)) return [new Instance(host, root, version, root)];
  const { name: generator, compilersFrom } = project.generator!;
  const { instances, rejected } = findInstances(host);
  // In a developer prompt, the installation that opened it comes first.
  const matching = instances
    .filter((each) => each.major === compilersFrom!.major && (version ?? each.version) === each.version)
    .filter((each) => !root || host.paths.equal(each.root, root))
    .sort((a, b) => Number(b.isPrompted()) - Number(a.isPrompted()));
  if (matching.length > 0) return matching;
  const reasons = rejected.map(({ path, reason }) => `\n  ${path}: ${reason}`).join('');
  throw new FatalError(
    `${generator} was not found${root ? ` in ${root}` : ''}. Install its "Desktop development with C++" workload, or choose another generator.${reasons}`,
    undefined,
    { kind: 'chooseGenerator' },
  );
}

/** The MSVC that the toolset runs. Clang needs one too, for its headers and libraries. */
function versionIn(instance: Instance, { toolset, platform }: Choices): string | undefined {
  const name = lowerCase(toolset.name);
  if (!instance.toolsets(platform.name).some((each) => lowerCase(each) === name)) return undefined;
  // A version may be given as 14.38, as 14.38.33130, or with Visual Studio's own as 14.38.17.8.
  const wanted = toolset.fields.get('version')?.replace(/^(\d+\.\d+)\.\d+\.\d+$/, '$1');
  return instance
    .versions(platform.name, toolset.fields.get('host'))
    .filter((version) => !/^v\d+$/.test(name) || toolsetOfVersion(version) === name)
    .find((version) => !wanted || `${version}.`.startsWith(`${wanted}.`));
}

function refuseToolset(instances: readonly Instance[], { toolset, platform }: Choices): never {
  const offered = instances.flatMap((each) => [
    ...each.toolsets(platform.name),
    ...each.versions(platform.name).map((version) => `${toolsetOfVersion(version)},version=${version}`),
  ]);
  const asked = [toolset.name, ...[...toolset.fields].map((field) => field.join('='))].join(',');
  const advice =
    offered.length > 0
      ? `These are installed:\n${offered.map((name) => `  ${name}`).join('\n')}`
      : 'Add its C++ build tools in the Visual Studio Installer.';
  throw new FatalError(`${instances[0]!.name} does not have the toolset ${asked} for ${platform.name}. ${advice}`);
}

function compilerOf({ variables }: Engine, instance: Instance, version: string, choices: Choices): string {
  const { toolset, platform } = choices;
  if (/^v\d+$/i.test(toolset.name)) return instance.msvc(version, platform.name, toolset.fields.get('host'));
  const named = variables.get('CMAKE_CXX_COMPILER') ?? variables.get('CMAKE_C_COMPILER');
  const compiler = /^ClangCL$/i.test(toolset.name) ? instance.clangCl() : named;
  if (compiler) return compiler;
  throw new FatalError(
    `The compiler of the toolset "${toolset.name}" was not found, and checks need it. Set CMAKE_CXX_COMPILER to its path.`,
  );
}

/** Visual Studio is the default, so a toolchain that was meant for Ninja may well end up here. */
function objectToOtherToolchain(engine: Engine, compiler: string): void {
  const { variables, project, host } = engine;
  const generator = project.generator!.name;
  const system = variables.text('CMAKE_SYSTEM_NAME');
  if (system !== 'Windows')
    throw new FatalError(
      `${generator} builds for Windows only, but CMAKE_SYSTEM_NAME is ${system}. Configure afresh with the Ninja generator.`,
      undefined,
      { kind: 'chooseGenerator' },
    );
  const programOf = (path: string): string =>
    lowerCase(nameOf(host.paths.withForwardSlashes(path))).replace(/\.exe$/, '');
  const named = ['CMAKE_C_COMPILER', 'CMAKE_CXX_COMPILER'].map((name) => variables.text(name));
  const ignored = named.find((path) => path !== '' && programOf(path) !== programOf(compiler));
  if (ignored)
    engine.warning(
      `${generator} uses the compiler of its toolset (-T), and ignores this one:\n  ${ignored}\nTo use it, configure afresh with the Ninja generator.`,
    );
}

/** Sets the compilers and their environment, so that checks run as the build will. */
export function useInstalledTools(engine: Engine, choices: Choices): void {
  const { host, variables, cache } = engine;
  const { toolset, platform } = choices;
  const instances = instancesMatching(engine, choices.instance);
  const instance = instances.find((each) => versionIn(each, choices)) ?? refuseToolset(instances, choices);
  const version = versionIn(instance, choices)!;
  // "10.0" leaves the choice of an SDK to Visual Studio.
  const sdk = platform.fields
    .get('version')
    ?.replace(/^10\.0$/, '')
    .replace(/^10\.0\.\d+$/, '$&.0');
  const script = instance.environmentScript(version, platform.name, toolset.fields.get('host'), sdk);
  const prepared = developerEnvironment(host, script);
  leaveDeveloperPrompt(host, host.environment);
  for (const [name, value] of Object.entries(prepared)) host.environment.set(name, value);
  const compiler = compilerOf(engine, instance, version, choices);
  objectToOtherToolchain(engine, compiler);
  const found = {
    CMAKE_C_COMPILER: compiler,
    CMAKE_CXX_COMPILER: compiler,
    CMAKE_VS_MSBUILD_COMMAND: instance.msbuild(),
    CMAKE_VS_DEVENV_COMMAND: instance.ide(),
    CMAKE_VS_VERSION_BUILD_NUMBER: instance.version,
    // MSBuild takes only whole versions.
    CMAKE_VS_PLATFORM_TOOLSET_VERSION: toolset.fields.has('version') ? version : undefined,
    CMAKE_VS_WINDOWS_TARGET_PLATFORM_VERSION: sdk || host.environment.get('WindowsSDKVersion')?.replace(/\\$/, ''),
  };
  for (const [name, value] of Object.entries(found)) variables.set(name, value);
  if (!cache.value('CMAKE_GENERATOR_INSTANCE'))
    cache.set(
      'CMAKE_GENERATOR_INSTANCE',
      instance.root,
      'INTERNAL',
      cache.entry('CMAKE_GENERATOR_INSTANCE')?.help ?? '',
    );
}
