// Which of Apple's platforms a directory builds for. The SDK decides that, whatever CMAKE_SYSTEM_NAME says.
import { lowerCase } from '../../host/bytes.ts';
import type { VariableView } from '../../language/variables.ts';
import type { DirectoryConfig } from '../directory-config.ts';
import { memoizeShared } from '../memoize.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

/** In the words of an XCFramework's list of libraries. */
export interface ApplePlatform {
  readonly name: 'macos' | 'ios' | 'tvos' | 'watchos' | 'xros';
  readonly variant?: 'simulator' | 'maccatalyst';
}

const platformsBySdk: Readonly<Record<string, ApplePlatform>> = {
  iphoneos: { name: 'ios' },
  iphonesimulator: { name: 'ios', variant: 'simulator' },
  appletvos: { name: 'tvos' },
  appletvsimulator: { name: 'tvos', variant: 'simulator' },
  watchos: { name: 'watchos' },
  watchsimulator: { name: 'watchos', variant: 'simulator' },
  xros: { name: 'xros' },
  xrsimulator: { name: 'xros', variant: 'simulator' },
};

const sdkIn = (variables: VariableView): string => `/${lowerCase(variables.text('CMAKE_OSX_SYSROOT'))}`;

/** The name of the SDK, such as "iphoneos". Undefined for that of macOS. */
export function embeddedSdkOf(variables: VariableView): string | undefined {
  const sdk = sdkIn(variables);
  return Object.keys(platformsBySdk).find((name) => sdk.includes(`/${name}`));
}

export const platformIn = memoizeShared(({ variables }: DirectoryConfig): ApplePlatform => {
  const embedded = embeddedSdkOf(variables);
  if (embedded) return platformsBySdk[embedded]!;
  const isCatalyst = variables.get('CMAKE_SYSTEM_NAME') === 'iOS' && sdkIn(variables).includes('/macosx');
  return isCatalyst ? { name: 'ios', variant: 'maccatalyst' } : { name: 'macos' };
});

export function platformOf({ directoryConfig }: ResolvedTarget): ApplePlatform {
  return platformIn(directoryConfig);
}

/** Whether the code is for a phone, a television, a watch or a headset, or for a simulator of one. */
export function isEmbedded(resolved: ResolvedTarget): boolean {
  const { name, variant } = platformOf(resolved);
  return name !== 'macos' && variant !== 'maccatalyst';
}
