// With Ninja and Make, MSVC works only in the environment of a developer prompt. This finds the script that makes one.
import { lowerCase } from '../../host/bytes.ts';
import type { Host } from '../../host/host.ts';
import { findProgramOnPath } from '../../host/locations.ts';
import { nameOf } from '../../host/paths.ts';
import { findInstances, nativeTools, vcvarsCommand } from './visual-studio.ts';

/** What a build tree, or its preset, says of its compiler. */
export interface CompilerWishes {
  /** The cache entries that describe the toolchain. */
  readonly variables: Readonly<Record<string, string>>;
  /** A preset's architecture with the strategy "external", such as "x86". */
  readonly architecture?: string;
}

const installedMsvc = /^(.*)\/VC\/Tools\/MSVC\/([\d.]+)\/bin\/Host(\w+)\/(\w+)\/cl\.exe$/i;
const msvcStyleName = /^(?:clang-)?cl(?:\.exe)?$/i;
/** What the standard modules look for when no compiler is named. */
const usualCompilers = ['cc', 'gcc', 'cl', 'icx', 'clang', 'c++', 'g++', 'clang++'];
const platformsByArchitecture: Readonly<Record<string, string>> = {
  x86: 'Win32',
  win32: 'Win32',
  x64: 'x64',
  amd64: 'x64',
  arm64: 'ARM64',
};

/** The script for the newest MSVC that builds for the platform. */
function newestScript(host: Host, platform: string): string[] | undefined {
  for (const instance of findInstances(host).instances) {
    const [version] = instance.versions(platform);
    if (version) return instance.environmentScript(version, platform);
  }
  return undefined;
}

/** Undefined where the compiler is not one of Visual Studio's, or where this is a fitting developer prompt already. */
export function impliedEnvironmentScript(
  host: Host,
  { variables, architecture }: CompilerWishes,
): string[] | undefined {
  const { paths, environment } = host;
  if (!paths.windows) return undefined;
  const named = variables.CMAKE_C_COMPILER || variables.CMAKE_CXX_COMPILER || environment.get('CC');
  const compiler = paths.withForwardSlashes(named || environment.get('CXX') || '');
  const prompted = findProgramOnPath(host, 'cl');

  const [, root, version = '', tools = '', target = ''] = installedMsvc.exec(compiler) ?? [];
  if (root !== undefined) {
    const script = vcvarsCommand(root, version, tools, target);
    const isPrompted = prompted !== undefined && paths.equal(prompted, compiler) && environment.get('INCLUDE');
    return isPrompted || !host.files.isFile(script[0]!) ? undefined : script;
  }
  if (prompted) return undefined;
  const needsMsvc = compiler
    ? msvcStyleName.test(nameOf(compiler))
    : !usualCompilers.some((name) => findProgramOnPath(host, name));
  if (!needsMsvc) return undefined;
  return newestScript(host, platformsByArchitecture[lowerCase(architecture ?? '')] ?? nativeTools(host));
}

/** For a user whose compiler was not found, although Visual Studio has one. */
export function developerPromptAdvice(host: Host): string | undefined {
  if (!host.paths.windows || findProgramOnPath(host, 'cl')) return undefined;
  const [script, architecture] = newestScript(host, nativeTools(host)) ?? [];
  if (!script) return undefined;
  const command = `"${host.paths.toNative(script)}" ${architecture}`;
  return `Visual Studio's compiler is on PATH only in a developer prompt. Open one from the Start menu, or run\n  ${command}`;
}
