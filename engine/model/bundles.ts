// Which targets are folders on Apple's platforms: applications, frameworks and plug-ins. And which have a text stub.
import { isOff } from '../language/truth.ts';
import type { Target } from './target.ts';

/** Each is also the usual extension of its folder. */
export type BundleKind = 'app' | 'framework' | 'bundle';

/** The property that makes a bundle of a target of each type. On any other type or platform it has no effect. */
const bundleProperties: Partial<Record<Target['type'], { property: string; kind: BundleKind }>> = {
  EXECUTABLE: { property: 'MACOSX_BUNDLE', kind: 'app' },
  SHARED_LIBRARY: { property: 'FRAMEWORK', kind: 'framework' },
  STATIC_LIBRARY: { property: 'FRAMEWORK', kind: 'framework' },
  MODULE_LIBRARY: { property: 'BUNDLE', kind: 'bundle' },
};

export function bundleKindOf({ type, properties, directory }: Target): BundleKind | undefined {
  const rule = bundleProperties[type];
  return rule && properties.isOn(rule.property) && directory.variables.isOn('APPLE') ? rule.kind : undefined;
}

export function isFramework(target: Target): boolean {
  return bundleKindOf(target) === 'framework';
}

/** Whether the build writes a .tbd file for the library, which others link to in its place. */
export function hasTextStub({ type, properties, directory }: Target): boolean {
  const isWanted = type === 'SHARED_LIBRARY' && properties.isOn('ENABLE_EXPORTS');
  const { variables } = directory;
  // Without the program that makes stubs, others link to the library itself.
  return isWanted && variables.text('CMAKE_APPLE_IMPORT_FILE_SUFFIX') !== '' && !isOff(variables.get('CMAKE_TAPI'));
}
