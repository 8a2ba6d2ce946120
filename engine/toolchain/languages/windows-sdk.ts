// Chooses among the installed Windows SDKs for a Visual Studio generator.
import { Registry } from '../../host/registry.ts';
import { FatalError } from '../../language/errors.ts';
import { isOff } from '../../language/truth.ts';
import { compareVersions } from '../../language/versions.ts';
import type { Engine } from '../../model/engine.ts';
import type { Choices } from './generator-choices.ts';

const MAXIMUM = 'CMAKE_VS_WINDOWS_TARGET_PLATFORM_VERSION_MAXIMUM';
const KITS_KEY = 'HKEY_LOCAL_MACHINE\\SOFTWARE\\Microsoft\\Windows Kits\\Installed Roots';

function kitsFolder({ host }: Engine): string | undefined {
  const stated = host.environment.get('CMAKE_WINDOWS_KITS_10_DIR');
  if (stated) return stated;
  // Looking in the usual place first saves starting reg.exe.
  const usual = `${host.environment.get('ProgramFiles(x86)')}/Windows Kits/10`;
  if (host.files.isDirectory(`${usual}/Include`)) return usual;
  return new Registry(host, '32').value(KITS_KEY, 'KitsRoot10')?.data;
}

/** From the newest down. A folder without windows.h holds only the C runtime or the driver kit. */
function installedSdks(engine: Engine): string[] {
  const { files, paths } = engine.host;
  const kits = kitsFolder(engine);
  if (!kits) return [];
  const folder = `${paths.withForwardSlashes(kits)}/Include`;
  return files
    .list(folder)
    .map(({ name }) => name)
    .filter((name) => files.isFile(`${folder}/${name}/um/windows.h`))
    .sort((a, b) => compareVersions(b, a));
}

/** "10.0" leaves the choice to Visual Studio, and the SDK 8.1 lies in another folder. */
function requireInstalled(version: string, installed: readonly string[]): void {
  if (installed.length === 0 || !version.startsWith('10.0.')) return;
  if (installed.some((each) => compareVersions(each, version) === 0)) return;
  const list = installed.map((each) => `  ${each}`).join('\n');
  throw new FatalError(`The platform asks for the Windows SDK ${version}, which is not installed. These are:\n${list}`);
}

/** Fills in the "version=" field of -A. Where no SDK is to be seen, Visual Studio's own scripts choose. */
export function withWindowsSdk(engine: Engine, choices: Choices): Choices {
  const { variables, policies, host } = engine;
  const { platform } = choices;
  const maximum = variables.text(MAXIMUM);
  const isAllowed = (version: string): boolean => isOff(maximum) || compareVersions(version, maximum) <= 0;
  const stated = platform.fields.get('version');
  const installed = installedSdks(engine);
  if (stated !== undefined) {
    if (!isAllowed(stated)) {
      throw new FatalError(`The platform asks for the Windows SDK ${stated}, but ${MAXIMUM} is ${maximum}.`);
    }
    requireInstalled(stated, installed);
    return choices;
  }
  const allowed = installed.filter(isAllowed);
  if (allowed.length === 0 && !isOff(maximum)) {
    throw new FatalError(`${MAXIMUM} is ${maximum}, but no Windows SDK up to that version is installed.`);
  }
  const wanted = policies.isNew('CMP0149')
    ? (host.environment.get('WindowsSDKVersion') ?? '').replace(/\\$/, '')
    : variables.text('CMAKE_SYSTEM_VERSION');
  const version = allowed.find((each) => compareVersions(each, wanted) === 0) ?? allowed[0];
  if (version === undefined) return choices;
  return { ...choices, platform: { ...platform, fields: new Map([...platform.fields, ['version', version]]) } };
}
