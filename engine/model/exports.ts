// The targets that a project offers to others, through export() and install(EXPORT).
import type { Origin } from '../language/origin.ts';
import type { Directory } from './directory.ts';
import type { CompiledModulesRule, ExportRule, FileSetRule, TargetRule } from './install-rules.ts';
import type { Target } from './target.ts';

export interface ExportedTarget {
  readonly target: Target;
  /** Those of the install(TARGETS) call that put it in the set. */
  readonly rules: readonly (TargetRule | FileSetRule)[];
  readonly compiledModules?: CompiledModulesRule | undefined;
  /** From INCLUDES DESTINATION. */
  readonly includeDirectories: readonly string[];
}

/** What export(SETUP) said about a package that the set may depend on. */
export interface PackageDependency {
  /** "auto" asks for the package if some target of it is used. */
  readonly isEnabled: boolean | 'auto';
  readonly extraArguments: readonly string[];
}

export interface ExportSet {
  readonly name: string;
  readonly members: ExportedTarget[];
  /** Some install(TARGETS) names it, even if that added no member. */
  isNamedByTargets: boolean;
  readonly installations: ExportRule[];
  readonly packageDependencies: Map<string, PackageDependency>;
  /** By target name, the XCFramework that takes the library's place if it exists when the target is imported. */
  readonly xcframeworks: Map<string, string>;
}

/** The heading of a .cps file, under the names that the Common Package Specification gives its fields. */
export interface PackageInfo {
  readonly name: string;
  readonly version: string | undefined;
  readonly compat_version: string | undefined;
  readonly version_schema: string | undefined;
  readonly license: string | undefined;
  readonly default_license: string | undefined;
  readonly description: string | undefined;
  readonly website: string | undefined;
  readonly default_components: readonly string[] | undefined;
  readonly configurations: readonly string[] | undefined;
}

/** A file that describes targets. */
export interface ExportFile {
  /** Set for a .cps file. */
  readonly packageInfo?: PackageInfo;
  /** Set for a file in the Make syntax of Android's ndk-build. */
  readonly isAndroidMakefile?: boolean;
  readonly namespace: string;
  readonly findsDependencies: boolean;
  /** From the file's folder, where the lists of C++ modules go. */
  readonly modulesDirectory: string | undefined;
  readonly directory: Directory;
  readonly origin: Origin | undefined;
}

/** What export() asked for: a description of targets where they are built. */
export interface BuildExport extends ExportFile {
  readonly path: string;
  readonly content: ExportSet | Target[];
  readonly appends: boolean;
}
