// The generator of a new build tree for which none is named.
import type { Generator } from '../../generators/generator.ts';
import { generators } from '../../generators/index.ts';
import { unixMakefiles } from '../../generators/make/index.ts';
import { ninja } from '../../generators/ninja/index.ts';
import type { Host } from '../../host/host.ts';
import { findProgramOnPath } from '../../host/locations.ts';
import { findInstances, nativeTools, toolsetOfVersion, type Instance } from './visual-studio.ts';

function generatorOfVersion({ major }: Instance): Generator | undefined {
  return generators.find(({ capabilities }) => capabilities.compilersFrom?.major === major);
}

/** Undefined for an installation that is too old, or that lacks the toolset which its generator starts with. */
function generatorFor(host: Host, instance: Instance): Generator | undefined {
  const generator = generatorOfVersion(instance);
  const toolset = generator?.capabilities.compilersFrom?.defaultToolset;
  if (toolset === undefined) return undefined;
  const platform = nativeTools(host);
  const hasCompiler = instance.versions(platform).some((version) => toolsetOfVersion(version) === toolset);
  return hasCompiler && instance.toolsets(platform).includes(toolset) ? generator : undefined;
}

/** That of the newest Visual Studio which can build C++. */
export function newestVisualStudio(host: Host, timeoutMs?: number): Generator | undefined {
  if (!host.paths.windows) return undefined;
  return findInstances(host, timeoutMs)
    .instances.map((instance) => generatorFor(host, instance))
    .find(Boolean);
}

/** Visual Studio picks its own compiler, so it is no default for one who names a compiler that it does not have. */
export function isForeignCompiler(variable: string, value: string): boolean {
  return /^CMAKE_(?:C|CXX)_COMPILER$/.test(variable) && value !== '' && !/(?:^|[\\/])cl(?:\.exe)?$/i.test(value);
}

/** Scripts that run `cmake ..` go on to run `make`. Where there is none, the bundled Ninja needs only a compiler. */
export function defaultGenerator(host: Host, hasForeignCompiler = false): Generator {
  if (host.paths.windows) return (hasForeignCompiler ? undefined : newestVisualStudio(host)) ?? ninja;
  return ['gmake', 'make'].some((name) => findProgramOnPath(host, name)) ? unixMakefiles : ninja;
}

/** What stands in the way of each installation, for a user who expected Visual Studio to be the default. */
export function whyNoVisualStudio(host: Host): string {
  const { instances, rejected } = findInstances(host);
  const reasonFor = (instance: Instance): string => {
    const generator = generatorOfVersion(instance);
    if (!generator) return 'Mortise has no generator for this version. Use Ninja in its developer prompt.';
    const { defaultToolset } = generator.capabilities.compilersFrom!;
    return `It lacks the C++ toolset ${defaultToolset}. Add "Desktop development with C++" in the Visual Studio Installer.`;
  };
  const reasons = [...instances.map((each) => ({ path: each.root, reason: reasonFor(each) })), ...rejected];
  if (reasons.length === 0) return 'No Visual Studio is installed.';
  return reasons.map(({ path, reason }) => `  ${path}\n${reason}`).join('\n');
}
