// The settings of a whole project: the SDK, the architectures, the oldest system and the toolset.
import type { Directory } from '../../model/directory.ts';
import { embeddedSdkOf, platformIn } from '../../plan/apple/platforms.ts';
import { defaultArchitectureIn, workFolderOf } from '../../plan/apple/product-folders.ts';
import { directoryConfigOf } from '../../plan/directory-config.ts';
import type { Planner } from '../../plan/planner.ts';
import { statedForProject } from './attributes.ts';
import type { TargetConfiguration } from './project-model.ts';
import { asLine, asText, type Settings } from './setting-text.ts';

const deploymentSettings = {
  macos: 'MACOSX_DEPLOYMENT_TARGET',
  ios: 'IPHONEOS_DEPLOYMENT_TARGET',
  tvos: 'TVOS_DEPLOYMENT_TARGET',
  watchos: 'WATCHOS_DEPLOYMENT_TARGET',
  xros: 'XROS_DEPLOYMENT_TARGET',
} as const;

function architectureSettings(planner: Planner, top: Directory): Settings {
  const asked = asLine(planner, top.variables.list('CMAKE_OSX_ARCHITECTURES'));
  const named = asked || defaultArchitectureIn(top);
  if (named) return { ARCHS: named, ONLY_ACTIVE_ARCH: 'NO' };
  return embeddedSdkOf(top.variables) ? {} : { ARCHS: '$(NATIVE_ARCH_ACTUAL)', ONLY_ACTIVE_ARCH: 'YES' };
}

export function projectConfiguration(planner: Planner, top: Directory, config: string): TargetConfiguration {
  const { variables } = top;
  const textOf = (name: string): string | undefined => asText(planner, variables.text(name)) || undefined;
  const platform = platformIn(directoryConfigOf(planner, top, config));
  if (platform.variant === 'maccatalyst')
    planner.reporter.errorOnce('Mac Catalyst is not supported with the Xcode generator. Use Ninja.');
  const { settings, xcconfig } = statedForProject(planner, top, config);
  const own = {
    ...architectureSettings(planner, top),
    SDKROOT: textOf('CMAKE_OSX_SYSROOT') ?? textOf('CMAKE_SYSROOT') ?? 'macosx',
    [deploymentSettings[platform.name]]: textOf('CMAKE_OSX_DEPLOYMENT_TARGET'),
    GCC_VERSION: textOf('CMAKE_XCODE_PLATFORM_TOOLSET'),
    SYMROOT: asText(planner, workFolderOf(planner)),
  };
  return { settings: { ...own, ...settings }, xcconfig };
}
