// The flags that choose the architectures, the SDK and the oldest supported system on Apple's platforms.
import { splitList } from '../../language/lists.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

/** What OSX_ARCHITECTURES or OSX_ARCHITECTURES_<CONFIG> asks for. */
export function architecturesOf(resolved: ResolvedTarget): string[] {
  return resolved.isApple ? splitList(resolved.configProperty('OSX_ARCHITECTURES')) : [];
}

/** On Apple silicon a compiler would otherwise follow the architecture of whichever program started it. */
function defaultArchitectures({ variables }: ResolvedTarget, language: string): string[] {
  return variables.get(`CMAKE_${language}_COMPILER_TARGET`) ? [] : variables.list('_CMAKE_APPLE_ARCHS_DEFAULT');
}

function takesArchitectures({ variables }: ResolvedTarget, language: string): boolean {
  if (language === 'Fortran') return /^(?:Intel|IntelLLVM)$/.test(variables.text('CMAKE_Fortran_COMPILER_ID'));
  return /^(?:C|CXX|OBJC|OBJCXX|ASM)$/.test(language);
}

/** The folder of the SDK that the project chose. Under Xcode the standard modules leave its name, such as "iphoneos". */
export function chosenSdkOf({ variables }: ResolvedTarget): string {
  const chosen = variables.text('CMAKE_OSX_SYSROOT');
  return chosen === '' || chosen.includes('/') ? chosen : variables.get('_CMAKE_OSX_SYSROOT_PATH') || chosen;
}

/** The SDK that the project chose, or else the one that xcrun names, for a compiler that has none of its own. */
function sdkOf(resolved: ResolvedTarget, language: string): string {
  const { variables } = resolved;
  const chosen = chosenSdkOf(resolved);
  const isRequired = variables.isOn(`CMAKE_${language}_COMPILER_APPLE_SYSROOT_REQUIRED`);
  return chosen === '' && isRequired ? variables.text('_CMAKE_OSX_SYSROOT_PATH') : chosen;
}

function sdkFlags(resolved: ResolvedTarget, language: string, architectures: readonly string[]): string[] {
  const { variables, planner } = resolved;
  const flag = variables.get(`CMAKE_${language}_SYSROOT_FLAG`);
  if (!flag) return [];
  // A build for both devices and simulators has an SDK for each of CMAKE_OSX_ARCHITECTURES.
  const sdks = variables.list('CMAKE_APPLE_ARCH_SYSROOTS');
  if (new Set(sdks).size > 1) {
    const owners = variables.list('CMAKE_OSX_ARCHITECTURES');
    return architectures.flatMap((architecture) => {
      const sdk = sdks[owners.indexOf(architecture)];
      if (!sdk || sdk.endsWith('-NOTFOUND')) return [];
      return `-Xarch_${architecture} ${flag}${planner.shell.quotePath(sdk)}`;
    });
  }
  const sdk = sdkOf(resolved, language);
  return sdk === '' || sdk === '/' ? [] : [`${flag} ${planner.shell.quotePath(sdk)}`];
}

function deploymentFlags({ variables }: ResolvedTarget, language: string, architectures: readonly string[]): string[] {
  const version = variables.get('CMAKE_OSX_DEPLOYMENT_TARGET');
  const flag = variables.get(`CMAKE_${language}_OSX_DEPLOYMENT_TARGET_FLAG`);
  if (!version || !flag) return [];
  // With several architectures, -arch replaces the one in the target triple.
  const architecture = architectures[0] ?? variables.text('CMAKE_HOST_SYSTEM_PROCESSOR');
  const withArchitecture = flag.replace('<ARCH>', architecture);
  return [
    flag.includes('<VERSION_MIN>') ? withArchitecture.replace('<VERSION_MIN>', version) : withArchitecture + version,
  ];
}

export function appleFlags(resolved: ResolvedTarget, language: string): string[] {
  if (!resolved.isApple || resolved.planner.project.generator?.buildsAppleProducts) return [];
  // Only Xcode knows what $(ARCHS_STANDARD) stands for, and a compiler check runs without it.
  const asked = architecturesOf(resolved).filter((name) => !name.startsWith('$('));
  const architectures = asked.length > 0 ? asked : defaultArchitectures(resolved, language);
  const named = takesArchitectures(resolved, language) ? architectures : [];
  return [
    ...named.map((name) => `-arch ${resolved.planner.shell.quote(name)}`),
    ...sdkFlags(resolved, language, architectures),
    ...deploymentFlags(resolved, language, architectures),
  ];
}

/** Whether one of those flags belongs to another of the target's architectures. */
export function isForOtherArchitecture(flag: string, architecture: string): boolean {
  const named = /^-(?:arch |Xarch_)(\S+)/.exec(flag)?.[1];
  return named !== undefined && named !== architecture;
}
