// The folder layouts of applications, frameworks and plug-ins on Apple's platforms.
import { bundleKindOf, isFramework, type BundleKind } from '../../model/bundles.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { isEmbedded } from './platforms.ts';

export interface BundleLayout {
  readonly directory: string;
  readonly contentDirectory: string;
  /** Holds the program or library. */
  readonly binaryDirectory: string;
  /** The symbolic link at the top of a versioned framework. */
  readonly linkToBinary: string | undefined;
}

export interface Bundle {
  readonly kind: BundleKind;
  /** The binary's name has the postfix, and the folder's has not. */
  layOut(parent: string, name: string, postfix: string): BundleLayout;
}

export function frameworkVersionOf({ properties }: ResolvedTarget): string {
  return properties.get('FRAMEWORK_VERSION') ?? properties.get('VERSION') ?? 'A';
}

/** FRAMEWORK_MULTI_CONFIG_POSTFIX_<CONFIG>, where that applies. No other postfix applies to a bundle. */
export function frameworkPostfixOf({ target, properties, planner, upperConfig }: ResolvedTarget): string {
  const applies = isFramework(target) && planner.project.generator?.isMultiConfig;
  return (applies && properties.get(`FRAMEWORK_MULTI_CONFIG_POSTFIX_${upperConfig}`)) || '';
}

export function bundleOf(resolved: ResolvedTarget): Bundle | undefined {
  const kind = bundleKindOf(resolved.target);
  if (!kind) return undefined;
  const layOut = (parent: string, name: string, postfix: string): BundleLayout => {
    const usual = kind === 'bundle' && resolved.properties.isOn('XCTEST') ? 'xctest' : kind;
    const directory = `${parent}/${name}.${resolved.properties.get('BUNDLE_EXTENSION') ?? usual}`;
    const flat = { directory, contentDirectory: directory, binaryDirectory: directory, linkToBinary: undefined };
    // Only macOS has the Contents and Versions folders.
    if (isEmbedded(resolved)) return flat;
    if (kind !== 'framework')
      return { ...flat, contentDirectory: `${directory}/Contents`, binaryDirectory: `${directory}/Contents/MacOS` };
    return {
      ...flat,
      binaryDirectory: `${directory}/Versions/${frameworkVersionOf(resolved)}`,
      linkToBinary: `${directory}/${name}${postfix}`,
    };
  };
  return { kind, layOut };
}

/** The bundle that an imported target stands for. A plain library may lie inside an application without being it. */
export function importedBundleFolder(
  { target, properties, isApple }: ResolvedTarget,
  location: string,
): string | undefined {
  if (isApple && location.endsWith('.framework')) return location;
  const kind = bundleKindOf(target);
  if (!kind) return undefined;
  const ending = `.${properties.get('BUNDLE_EXTENSION') ?? kind}`;
  const at = `${location}/`.lastIndexOf(`${ending}/`);
  return at < 0 ? undefined : location.slice(0, at) + ending;
}

/** Such a feature of $<LINK_LIBRARY> gives the linker a framework's name, wherever the framework is. */
export function isFrameworkFeature(feature: string | undefined): boolean {
  return feature?.endsWith('FRAMEWORK') ?? false;
}

/** Takes a path to a framework, or to the library inside one, apart. `suffix` is that of a variant, such as "_debug". */
export function parseFrameworkPath(path: string): { parent: string; name: string; suffix: string } | undefined {
  const match = /^(?:(.*)\/)?([^/]+)\.framework(?:\/Versions\/[^/]+)?(?:\/\2([^/]*?)(?:\.tbd)?)?$/.exec(path);
  return match ? { parent: match[1] ?? '', name: match[2]!, suffix: match[3] ?? '' } : undefined;
}
