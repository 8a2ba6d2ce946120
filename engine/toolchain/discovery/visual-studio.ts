// Visual Studio's installations, their platform toolsets, and the environment that their compilers need.
import { toBytes, toText } from '../../host/bytes.ts';
import { HostError } from '../../host/errors.ts';
import type { Host } from '../../host/host.ts';
import { findProgramOnPath, userDirectory } from '../../host/locations.ts';
import { succeeded } from '../../host/processes.ts';
import { compareVersions } from '../../language/versions.ts';
import { describeFailure } from './probe.ts';
import type { Discovery, Toolchain } from './toolchain.ts';

interface Instance {
  readonly installationPath: string;
  readonly installationVersion: string;
  readonly displayName: string;
}

const SCRIPT_TIMEOUT_MS = 60_000;
const generatorYears: Readonly<Record<string, string>> = { '17': '2022', '18': '2026' };
/** MSBuild's name for each platform, and the compiler's. */
const architectures = { x64: 'x64', Win32: 'x86', ARM64: 'arm64' } as const;

function findVswhere(host: Host): string | undefined {
  const programs = host.paths.withForwardSlashes(host.environment.get('ProgramFiles(x86)') ?? '');
  const installed = `${programs}/Microsoft Visual Studio/Installer/vswhere.exe`;
  return programs && host.files.isFile(installed) ? installed : findProgramOnPath(host, 'vswhere');
}

function toolchainsOf(host: Host, instance: Instance): Toolchain[] {
  const root = host.paths.withForwardSlashes(toBytes(instance.installationPath));
  const major = instance.installationVersion.split('.', 1)[0]!;
  const namesIn = (folder: string): string[] => host.files.list(`${root}/${folder}`).map(({ name }) => name);
  const versions = namesIn('VC/Tools/MSVC').sort((a, b) => compareVersions(b, a));
  const hostArchitecture = process.arch === 'arm64' ? 'arm64' : 'x64';

  return Object.entries(architectures).flatMap(([platform, architecture]) => {
    const describe = (choice: string): Pick<Toolchain, 'id' | 'name' | 'target' | 'isCross'> => ({
      id: `${root}|${platform}|${choice}`,
      name: `${toBytes(instance.displayName)}, ${choice}`,
      target: platform,
      isCross: architecture === 'arm64' && hostArchitecture !== 'arm64',
    });
    const generator = generatorYears[major] && `Visual Studio ${major} ${generatorYears[major]}`;
    const selectedBy = (toolset: string): Toolchain['visualStudio'] =>
      generator ? { generator, platform, toolset } : undefined;
    const compilers = versions.flatMap((version): Toolchain[] => {
      const compiler = `${root}/VC/Tools/MSVC/${version}/bin/Host${hostArchitecture}/${architecture}/cl.exe`;
      if (!host.files.isFile(compiler)) return [];
      const pair = architecture === hostArchitecture ? architecture : `${hostArchitecture}_${architecture}`;
      return [
        {
          ...describe(`MSVC ${version}`),
          variables: { CMAKE_C_COMPILER: compiler, CMAKE_CXX_COMPILER: compiler },
          aliases: [compiler],
          environmentScript: [`${root}/VC/Auxiliary/Build/vcvarsall.bat`, pair, `-vcvars_ver=${version}`],
          visualStudio: selectedBy(`version=${version}`),
        },
      ];
    });
    const toolsets = generator ? namesIn(`MSBuild/Microsoft/VC/v${major}0/Platforms/${platform}/PlatformToolsets`) : [];
    return [
      ...toolsets.map((name) => ({ ...describe(name), variables: {}, aliases: [], visualStudio: selectedBy(name) })),
      ...compilers,
    ];
  });
}

function parseInstances(bytes: string): Instance[] | undefined {
  try {
    const parsed: unknown = JSON.parse(toText(bytes));
    const fields = ['installationPath', 'installationVersion', 'displayName'];
    if (!Array.isArray(parsed)) return undefined;
    return parsed.filter((instance) => fields.every((field) => typeof instance?.[field] === 'string'));
  } catch {
    return undefined;
  }
}

export function findVisualStudio(host: Host, timeoutMs: number): Discovery {
  const vswhere = findVswhere(host);
  if (!vswhere) return { toolchains: [], rejected: [] };
  // Without -products, the Build Tools are left out.
  const command = [vswhere, '-products', '*', '-prerelease', '-format', 'json', '-utf8'];
  const result = host.processes.run({ commands: [command], timeoutMs });
  const instances = succeeded(result) ? parseInstances(result.stdout) : undefined;
  if (!instances) {
    const reason = describeFailure(command, result, succeeded(result) ? 'printed no list' : undefined);
    return { toolchains: [], rejected: [{ path: vswhere, reason }] };
  }
  const found = instances.map((instance) => ({ instance, toolchains: toolchainsOf(host, instance) }));
  return {
    toolchains: found.flatMap(({ toolchains }) => toolchains),
    rejected: found
      .filter(({ toolchains }) => toolchains.length === 0)
      .map(({ instance }) => ({
        path: toBytes(instance.installationPath),
        reason: 'It has no C++ tools. Add "Desktop development with C++" in the Visual Studio Installer.',
      })),
  };
}

/** The environment after a toolchain's `environmentScript`. Throws a HostError when the script fails. */
export function developerEnvironment(host: Host, [script, ...args]: readonly string[]): Record<string, string> {
  // A batch file of our own avoids cmd.exe's rules for quotes on its command line.
  const folder = userDirectory(host, 'cache') ?? host.workingDirectory;
  const name = `environment-${host.machine.processId}.bat`;
  const call = `call "${host.paths.toNative(script!).replaceAll('%', '%%%%')}" ${args.join(' ')}`;
  host.files.write(
    `${folder}/${name}`,
    ['@echo off', 'chcp 65001 >nul', `${call} 1>&2 || exit /b 1`, 'set', ''].join('\r\n'),
  );
  const command = [host.environment.get('ComSpec') ?? 'cmd.exe', '/d', '/c', `.\\${name}`];
  const result = host.processes.run({ commands: [command], directory: folder, timeoutMs: SCRIPT_TIMEOUT_MS });
  host.files.remove(`${folder}/${name}`);
  if (!succeeded(result)) throw new HostError(`run ${script}`, describeFailure(command, result), 'EINVAL');
  return Object.fromEntries([...result.stdout.matchAll(/^([^=\r\n]+)=([^\r\n]*)/gm)].map((m) => [m[1]!, m[2]!]));
}
