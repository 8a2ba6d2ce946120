// Visual Studio's installations, and the platform toolsets and compilers in them.
import { lowerCase, strip, toBytes, toText } from '../../host/bytes.ts';
import type { Host } from '../../host/host.ts';
import { findProgramOnPath } from '../../host/locations.ts';
import { succeeded } from '../../host/processes.ts';
import { unique } from '../../language/lists.ts';
import { compareVersions } from '../../language/versions.ts';
import { describeFailure } from './probe.ts';
import type { Discovery, RejectedCandidate, Toolchain } from './toolchain.ts';

/** The fields of vswhere's JSON that matter here. */
interface Listed {
  readonly installationPath: string;
  readonly installationVersion: string;
  readonly displayName?: string;
  readonly isComplete?: boolean;
  readonly isPrerelease?: boolean;
}

const LISTING_TIMEOUT_MS = 60_000;

const generatorYears: Readonly<Record<string, string>> = { '17': '2022', '18': '2026' };
/** By MSBuild's name for a platform, the folder of its compiler. */
const architectures: Readonly<Record<string, string>> = {
  x64: 'x64',
  Win32: 'x86',
  ARM64: 'arm64',
  ARM64EC: 'arm64',
  ARM: 'arm',
};
export const platformNames = Object.keys(architectures);
const offeredPlatforms = ['x64', 'Win32', 'ARM64'];
const toolsetsBySeries: Readonly<Record<string, string>> = {
  '14.1': 'v141',
  '14.2': 'v142',
  '14.3': 'v143',
  '14.4': 'v143',
  '14.5': 'v145',
};

/** The platform toolset that a version of MSVC, such as 14.38.33130, belongs to. */
export function toolsetOfVersion(version: string): string | undefined {
  return toolsetsBySeries[version.slice(0, 4)];
}

/** As `-T host=` spells it. */
export function nativeTools({ machine }: Host): string {
  return /arm|aarch/i.test(machine.facts().architecture) ? 'ARM64' : 'x64';
}

/** What prepares the environment for one version of MSVC, which runs on `tools` and builds for `target`. */
export function vcvarsCommand(root: string, version: string, tools: string, target: string, sdk?: string): string[] {
  const pair = unique([tools, target].map(lowerCase)).join('_');
  return [`${root}/VC/Auxiliary/Build/vcvarsall.bat`, pair, ...(sdk ? [sdk] : []), `-vcvars_ver=${version}`];
}

export class Instance {
  readonly major: string;

  constructor(
    private readonly host: Host,
    readonly root: string,
    readonly version: string,
    readonly name: string,
  ) {
    this.major = version.split('.', 1)[0]!;
  }

  /** Older toolsets stay in the folder of the Visual Studio that brought them. */
  toolsets(platform: string): string[] {
    const base = 'MSBuild/Microsoft/VC';
    const generations = this.namesIn(base).reverse();
    return unique(
      generations.flatMap((name) => this.namesIn(`${base}/${name}/Platforms/${platform}/PlatformToolsets`)),
    );
  }

  /** The versions of MSVC that can build for the platform: the default one, then from the newest down. */
  versions(platform: string, tools = nativeTools(this.host)): string[] {
    const file = `${this.root}/VC/Auxiliary/Build/Microsoft.VCToolsVersion.default.txt`;
    const usual = strip(this.host.files.readIfPresent(file) ?? '');
    return this.namesIn('VC/Tools/MSVC')
      .filter((version) => this.host.files.isFile(this.msvc(version, platform, tools)))
      .sort((a, b) => Number(b === usual) - Number(a === usual) || compareVersions(b, a));
  }

  msvc(version: string, platform: string, tools = nativeTools(this.host)): string {
    return `${this.root}/VC/Tools/MSVC/${version}/bin/Host${tools.toLowerCase()}/${architectures[platform]}/cl.exe`;
  }

  clangCl(): string | undefined {
    return this.firstFile(`VC/Tools/Llvm/${nativeTools(this.host)}/bin/clang-cl.exe`, 'VC/Tools/Llvm/bin/clang-cl.exe');
  }

  msbuild(): string {
    const folder = nativeTools(this.host) === 'x64' ? 'amd64' : 'arm64';
    return (
      this.firstFile(`MSBuild/Current/Bin/${folder}/MSBuild.exe`) ?? `${this.root}/MSBuild/Current/Bin/MSBuild.exe`
    );
  }

  /** The Build Tools have none. */
  ide(): string | undefined {
    return this.firstFile('Common7/IDE/devenv.com');
  }

  environmentScript(version: string, platform: string, tools = nativeTools(this.host), sdk?: string): string[] {
    return vcvarsCommand(this.root, version, tools, architectures[platform]!, sdk);
  }

  hasCompilers(): boolean {
    return this.namesIn('VC/Tools/MSVC').length > 0;
  }

  /** Whether this run is in its developer prompt. */
  isPrompted(): boolean {
    const { paths, environment } = this.host;
    return paths.contains(this.root, paths.withForwardSlashes(environment.get(`VS${this.major}0COMNTOOLS`) ?? ''));
  }

  private namesIn(folder: string): string[] {
    return this.host.files
      .list(`${this.root}/${folder}`)
      .map(({ name }) => name)
      .sort();
  }

  private firstFile(...paths: string[]): string | undefined {
    return paths.map((path) => `${this.root}/${path}`).find((path) => this.host.files.isFile(path));
  }
}

function findVswhere(host: Host): string | undefined {
  const programs = host.paths.withForwardSlashes(host.environment.get('ProgramFiles(x86)') ?? '');
  const installed = `${programs}/Microsoft Visual Studio/Installer/vswhere.exe`;
  return programs && host.files.isFile(installed) ? installed : findProgramOnPath(host, 'vswhere');
}

function parseListing(bytes: string): Listed[] | undefined {
  try {
    const parsed: unknown = JSON.parse(toText(bytes));
    const fields = ['installationPath', 'installationVersion'];
    if (!Array.isArray(parsed)) return undefined;
    return parsed.filter((instance) => fields.every((field) => typeof instance?.[field] === 'string'));
  } catch {
    return undefined;
  }
}

/** Releases come before previews, and newer before older. */
export function findInstances(
  host: Host,
  timeoutMs = LISTING_TIMEOUT_MS,
): { instances: Instance[]; rejected: RejectedCandidate[] } {
  const vswhere = findVswhere(host);
  if (!vswhere) return { instances: [], rejected: [] };
  // Without -products, the Build Tools are left out; without -all, an unfinished installation is.
  const command = [vswhere, '-all', '-products', '*', '-prerelease', '-format', 'json', '-utf8'];
  const result = host.processes.run({ commands: [command], timeoutMs });
  const listed = succeeded(result) ? parseListing(result.stdout) : undefined;
  if (!listed) {
    const reason = describeFailure(command, result, succeeded(result) ? 'printed no list' : undefined);
    return { instances: [], rejected: [{ path: vswhere, reason }] };
  }
  const rootOf = ({ installationPath }: Listed): string => host.paths.withForwardSlashes(toBytes(installationPath));
  const reason = 'Its installation is not finished. Resume it in the Visual Studio Installer, or restart Windows.';
  const instances = listed
    .filter(({ isComplete }) => isComplete !== false)
    .sort(
      (a, b) =>
        Number(a.isPrerelease ?? false) - Number(b.isPrerelease ?? false) ||
        compareVersions(b.installationVersion, a.installationVersion),
    )
    .map(
      (each) =>
        new Instance(host, rootOf(each), each.installationVersion, toBytes(each.displayName || 'Visual Studio')),
    );
  const unfinished = listed.filter(({ isComplete }) => isComplete === false);
  return { instances, rejected: unfinished.map((each) => ({ path: rootOf(each), reason })) };
}

function toolchainsFor(host: Host, instance: Instance, platform: string): Toolchain[] {
  const { root, major } = instance;
  const versions = instance.versions(platform);
  if (versions.length === 0) return [];
  const isCross = platform === 'ARM64' && nativeTools(host) !== 'ARM64';
  const generator = generatorYears[major] && `Visual Studio ${major} ${generatorYears[major]}`;
  const described = (choice: string, toolset?: string): Toolchain => ({
    id: `${root}|${platform}|${choice}`,
    // The name of a cross toolchain is shown with its target anyway.
    name: `${instance.name}, ${choice}${isCross ? '' : `, ${platform}`}`,
    target: platform,
    isCross,
    variables: {},
    aliases: [],
    visualStudio: generator && toolset ? { generator, platform, toolset } : undefined,
  });
  const forCommandLine = (compiler: string, version: string): Partial<Toolchain> => ({
    variables: {
      CMAKE_C_COMPILER: compiler,
      CMAKE_CXX_COMPILER: compiler,
      ...(isCross ? { CMAKE_SYSTEM_NAME: 'Windows', CMAKE_SYSTEM_PROCESSOR: platform } : {}),
    },
    aliases: [compiler],
    environmentScript: instance.environmentScript(version, platform),
  });
  const clang = platform === nativeTools(host) ? instance.clangCl() : undefined;
  return [
    ...(generator ? instance.toolsets(platform).map((name) => described(name, name)) : []),
    ...versions.map((version) => ({
      ...described(`MSVC ${version}`, [toolsetOfVersion(version) ?? [], `version=${version}`].flat().join(',')),
      ...forCommandLine(instance.msvc(version, platform), version),
    })),
    ...(clang ? [{ ...described('clang-cl'), ...forCommandLine(clang, versions[0]!) }] : []),
  ];
}

export function findVisualStudio(host: Host, timeoutMs: number): Discovery {
  const { instances, rejected } = findInstances(host, timeoutMs);
  const reason = 'It has no C++ tools. Add "Desktop development with C++" in the Visual Studio Installer.';
  const toolchains = instances.flatMap((instance) => {
    const found = offeredPlatforms.flatMap((platform) => toolchainsFor(host, instance, platform));
    if (found.length === 0) rejected.push({ path: instance.root, reason });
    return found;
  });
  return { toolchains, rejected };
}
