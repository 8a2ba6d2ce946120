// What a generator expression is evaluated against.
import type { Host } from '../host/host.ts';
import type { Origin } from '../language/origin.ts';
import type { PolicySet } from '../language/policies.ts';
import type { Reporter } from '../language/reporter.ts';
import type { Directory } from '../model/directory.ts';
import type { Project } from '../model/project.ts';
import type { Target } from '../model/target.ts';

/** One file that a target stands for. */
export interface Artifact {
  readonly path: string;
  readonly directory: string;
  /** The file's name is these three, and for a versioned file its version. "" when imported and unknown. */
  readonly prefix: string;
  readonly baseName: string;
  readonly suffix: string;
}

export interface TargetArtifacts {
  /** The real file, as in $<TARGET_FILE>: libz.so.1.3. */
  readonly main: Artifact;
  /** Its path without a version, which is a symbolic link if that differs: libz.so. */
  readonly namePath: string;
  /** What programs that use it record: libz.so.1. Undefined when it has none. */
  readonly soname: string | undefined;
  /** The path that has that name; otherwise the same as `main.path`. */
  readonly sonamePath: string;
  readonly importLibrary: Artifact | undefined;
  /** Where the import library is one of Apple's text stubs, it has these further names, as the library has. */
  readonly textStubLinks?: { readonly namePath: string; readonly sonamePath: string } | undefined;
  /** The linker's debug database, with toolchains that write one. */
  readonly pdb: Artifact | undefined;
  /** The .app, .framework or .bundle folder, and the one inside it that holds the content. */
  readonly bundle: { readonly directory: string; readonly contentDirectory: string } | undefined;
}

/** What expressions need to know about the build. engine/plan answers. */
export interface BuildFacts {
  readonly host: Host;
  readonly reporter: Reporter;
  readonly project: Project;
  /** For a target with `hasArtifact`. */
  artifacts(target: Target, config: string): TargetArtifacts;
  objectFiles(target: Target, config: string): readonly string[];
  /** The folder that holds the target's objects. */
  intermediateDirectory(target: Target, config: string): string;
  runtimeDlls(target: Target, config: string): readonly string[];
  /** The value of $<TARGET_PROPERTY>: evaluated, transitive or checked for compatibility where the property is. */
  targetProperty(target: Target, name: string, context: GenexContext): string;
  /** The configuration of an imported target that stands in for `config`, in upper case. */
  importedConfiguration(target: Target, config: string): string | undefined;
  /** The value of $<COMPILE_FEATURES>. Throws a GenexError for an unknown feature. */
  hasCompileFeatures(features: readonly string[], context: GenexContext): boolean;
}

/** The properties being evaluated, innermost first; it exposes loops. */
export interface PropertyChain {
  readonly target: Target;
  readonly property: string;
  readonly outer: PropertyChain | undefined;
}

/** What an evaluation looked at. The plan shares a result between all uses that agree on that. */
export class Observations {
  usesConfig = false;
  usesHead = false;
  /** $<COMPILE_LANGUAGE> or its kin. */
  usesCompileLanguage = false;
  /** $<LINK_LANGUAGE> or its kin. */
  usesLinkLanguage = false;
  /** Targets whose files were named, and so must be built first. */
  dependencies: Set<Target> | undefined = undefined;

  dependOn(target: Target): void {
    (this.dependencies ??= new Set()).add(target);
  }
}

export interface GenexContext {
  readonly facts: BuildFacts;
  /** Where target names and variables are looked up. */
  readonly directory: Directory;
  readonly config: string;
  readonly origin: Origin | undefined;
  /** A sentence that ends each error, to say where the text is from when `origin` does not. */
  readonly remark?: string;
  /** Those of the command that holds the text, where they count in place of the directory's. */
  readonly policies?: PolicySet;
  readonly observed: Observations;
  /** The target being built. */
  readonly head?: Target | undefined;
  /** The target whose property holds the expression. */
  readonly current?: Target | undefined;
  /** Of the source being compiled, or of the link step. Undefined where there is none, or none yet. */
  readonly language?: string | undefined;
  readonly chain?: PropertyChain | undefined;
  /** Set while a list of libraries is evaluated: $<LINK_ONLY> counts for "link", $<COMPILE_ONLY> for "compile". */
  readonly purpose?: 'compile' | 'link' | undefined;
}

/** Thrown inside an evaluation, which reports it with the expression and yields "". */
export class GenexError extends Error {}
