// A target as Xcode sees it, before it is given a place in one project file or several.
import type { Directory } from '../../model/directory.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import type { PbxFields } from './pbxproj.ts';
import type { Settings } from './setting-text.ts';

export interface ListedFile {
  readonly path: string;
  /** The field that states its type. Without one, Xcode goes by the extension. */
  readonly type: { readonly explicitFileType?: string; readonly lastKnownFileType?: string };
  /** Its place below the target's group, with backslashes between the levels. */
  readonly group?: string | undefined;
}

export interface BuildFile {
  /** A file, or the name of the target whose product is meant. */
  readonly file: ListedFile | string;
  readonly flags?: string | undefined;
  readonly attributes?: readonly string[];
}

export interface Phase {
  readonly isa: string;
  readonly name: string;
  /** Tells it from the target's other phases, if the name does not. */
  readonly key?: string;
  readonly files?: readonly BuildFile[];
  readonly fields?: PbxFields;
}

export interface Product {
  readonly type: string;
  readonly fileType: string;
  readonly fileName: string;
}

export interface TargetConfiguration {
  readonly settings: Settings;
  readonly xcconfig?: string | undefined;
}

export interface XcodeTarget {
  readonly name: string;
  readonly directory: Directory;
  /** In the first configuration. Undefined for ALL_BUILD and its kin. */
  readonly resolved?: ResolvedTarget;
  /** Undefined for a target that only runs scripts. */
  readonly product?: Product | undefined;
  readonly configurations: ReadonlyMap<string, TargetConfiguration>;
  readonly files: readonly ListedFile[];
  readonly phases: readonly Phase[];
  /** The names of targets. */
  readonly dependencies: readonly string[];
}

export const ALL_BUILD = 'ALL_BUILD';
export const ZERO_CHECK = 'ZERO_CHECK';
/** Xcode's targets for those that other generators call otherwise. */
export const standardNames: Readonly<Record<string, string>> = {
  all: ALL_BUILD,
  install: 'install',
  test: 'RUN_TESTS',
  package: 'package',
};
