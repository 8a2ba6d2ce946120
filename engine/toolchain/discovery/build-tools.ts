// The other programs that a build depends on: the generator's tool, and compiler launchers.
import type { Host } from '../../host/host.ts';
import { findProgramOnPath } from '../../host/locations.ts';
import { joinPath } from '../../host/paths.ts';
import type { GeneratorCapabilities } from '../../model/capabilities.ts';
import type { Toolchain } from './toolchain.ts';
import { findXcode } from './xcode.ts';

export interface CompilerLauncher {
  readonly name: string;
  readonly description: string;
  /** Undefined when it is not installed. */
  readonly path: string | undefined;
}

const XCODE_PATIENCE_MS = 10_000;

const launchers = [
  ['ccache', 'ccache', 'Reuses earlier compilations'],
  ['sccache', 'sccache', 'Reuses earlier compilations, also from shared storage'],
  ['distcc', 'distcc', 'Compiles on the machines in DISTCC_HOSTS'],
  ['icecream', 'icecc', 'Compiles on the machines of an Icecream cluster'],
] as const;

/** The programs that each of the standard modules looks for. */
const buildTools: Readonly<Record<string, readonly string[]>> = {
  'CMakeNinjaFindMake.cmake': ['ninja', 'ninja-build', 'samu'],
  'CMakeUnixFindMake.cmake': ['make', 'gmake', 'smake'],
  'CMakeMinGWFindMake.cmake': ['mingw32-make'],
  'CMakeMSYSFindMake.cmake': ['make'],
  'CMakeNMakeFindMake.cmake': ['nmake'],
};

export function findLaunchers(host: Host): CompilerLauncher[] {
  return launchers.map(([name, program, description]) => ({
    name,
    description,
    path: findProgramOnPath(host, program),
  }));
}

/** Without the command that failed, for which a picker has no room. */
function whyXcodeIsMissing(host: Host): string | undefined {
  const found = findXcode(host, XCODE_PATIENCE_MS);
  return typeof found === 'string' ? found.split('\n')[0] : undefined;
}

/** What a generator needs and this machine does not have; undefined when it can work. */
export function whatGeneratorLacks(
  host: Host,
  { name, buildToolModule, canUseBundledNinja, usesXcodesCompilers }: GeneratorCapabilities,
  toolchains: readonly Toolchain[],
): string | undefined {
  if (usesXcodesCompilers) return toolchains.some(({ xcode }) => xcode) ? undefined : whyXcodeIsMissing(host);
  const programs = buildTools[buildToolModule];
  if (!programs) {
    const isInstalled = toolchains.some(({ visualStudio }) => visualStudio?.generator === name);
    if (isInstalled) return undefined;
    return host.paths.windows ? `${name} is not installed.` : 'Off Windows it needs clang-cl, or a toolchain file.';
  }
  // A toolchain that is not on PATH, such as MSYS2's, brings its own.
  const folders = ['', ...toolchains.flatMap(({ environmentScript }) => environmentScript?.[0] ?? [])];
  if (programs.some((name) => folders.some((folder) => findProgramOnPath(host, joinPath(folder, name)))))
    return undefined;
  return canUseBundledNinja && host.installation.bundledNinja() ? undefined : `There is no ${programs[0]} on PATH.`;
}
