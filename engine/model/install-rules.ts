// What install() declared. Destinations and names of files may hold generator expressions.
import type { Origin } from '../language/origin.ts';
import type { Directory } from './directory.ts';
import type { ExportFile, ExportSet } from './exports.ts';
import type { FileSet, Target } from './target.ts';

/** Where and when a rule installs. */
export interface Placement {
  readonly destination: string;
  readonly component: string;
  /** Empty for all. */
  readonly configurations: readonly string[];
  readonly excludeFromAll: boolean;
  /** Further words for file(INSTALL): permissions, OPTIONAL, patterns and so on. */
  readonly options: readonly string[];
  readonly origin: Origin | undefined;
}

export interface FilesRule extends Placement {
  readonly kind: 'files';
  readonly type: 'FILE' | 'PROGRAM' | 'DIRECTORY';
  readonly files: readonly string[];
  readonly rename?: string | undefined;
}

export interface CodeRule extends Placement {
  readonly kind: 'code';
  readonly code: string;
  readonly isForAllComponents: boolean;
}

export interface TargetRule extends Placement {
  readonly kind: 'target';
  readonly target: Target;
  /** "main" leaves out the link that has a library's name without a version. */
  readonly part: 'main' | 'namelink' | 'importLibrary' | 'importNamelink' | 'objects';
}

export interface FileSetRule extends Placement {
  readonly kind: 'fileSet';
  readonly target: Target;
  fileSet: FileSet;
}

/** The compiled interfaces of a target's public C++ modules. */
export interface CompiledModulesRule extends Placement {
  readonly kind: 'compiledModules';
  readonly target: Target;
}

export interface ExportRule extends Placement, ExportFile {
  readonly kind: 'export';
  readonly set: ExportSet;
  readonly fileName: string;
}

export interface RuntimeDependenciesRule extends Placement {
  readonly kind: 'runtimeDependencies';
  readonly targets: readonly Target[];
  /** On a Mac, frameworks among the dependencies have a rule of their own. */
  readonly selection: 'all' | 'libraries' | 'frameworks';
  /** Keywords of file(GET_RUNTIME_DEPENDENCIES) with their values. */
  readonly filters: readonly (readonly [keyword: string, values: readonly string[]])[];
}

export interface SubdirectoryRule {
  readonly kind: 'subdirectory';
  readonly directory: Directory;
}

export type PlacedRule =
  FilesRule | CodeRule | TargetRule | FileSetRule | CompiledModulesRule | ExportRule | RuntimeDependenciesRule;
export type InstallRule = PlacedRule | SubdirectoryRule;
