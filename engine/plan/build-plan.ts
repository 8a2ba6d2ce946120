// The build plan: every step of the build, decided once. Paths are absolute. Commands are lines for the platform's
// shell, to be run in their target's `commandDirectory`; a generator only escapes them for its own file format.
import type { Origin } from '../language/origin.ts';
import type { Item } from '../model/properties.ts';
import type { Target } from '../model/target.ts';
import type { ResolvedTarget } from './resolved-target.ts';
import type { CommandTemplate } from './rule-template.ts';

/** One evaluated element of a target's property. */
export interface Requirement extends Item {
  /** The target whose property holds it; undefined when it comes from a variable or the toolchain. */
  readonly owner?: Target;
}

export interface IncludeDirectory extends Requirement {
  readonly isSystem: boolean;
  /**
   * On Apple's platforms, the framework for whose sake the folder is searched. Several may share a folder. The
   * framework itself can be a system one while its folder is not, and the compiler hears only of the folder.
   */
  readonly framework?: { readonly path: string; readonly isSystem: boolean };
}

/** The placeholders that differ between sources with the same settings. */
export type SourceSlot =
  'SOURCE' | 'PREPROCESSED' | 'OBJECT' | 'DEP_FILE' | 'DEP_TARGET' | 'OBJECT_FILE_DIR' | 'SCANNED_OBJECT';

/** Shared by all sources of a target that compile the same way. */
export interface CompileSettings {
  readonly language: string;
  /** Without the -D. */
  readonly definitions: readonly Requirement[];
  readonly includes: readonly IncludeDirectory[];
  /** Fragments of the command line, already quoted. */
  readonly flags: readonly Requirement[];
  /** With launchers, linters and the flags that list headers. */
  readonly commands: readonly CommandTemplate<SourceSlot>[];
  /** The bare compiler command, for compile_commands.json. */
  plainCommands(): readonly CommandTemplate<SourceSlot>[];
  /** How the compiler reports headers: in "<object>.d" as Make rules, or on its output. */
  readonly headerReport: 'gcc' | 'msvc' | undefined;
  readonly pool: string | undefined;
}

export interface CompileStep {
  readonly source: string;
  readonly object: string;
  readonly settings: CompileSettings;
  readonly extraInputs: readonly string[];
  readonly extraOutputs: readonly string[];
  /** What the compiler reads in place of the source. A custom step makes it. */
  readonly preprocessed?: string;
  /** A custom step writes further inputs and outputs here as a Ninja dyndep file, and to "<order>.make" for Make. */
  readonly order?: string;
  /** Finds the C++ modules that the source provides and imports. Its "object" is the report. */
  readonly scan?: CompileStep;
}

/** Any step other than compiling. */
export interface CommandStep {
  /** At least one. */
  readonly outputs: readonly string[];
  /** Files that the commands may leave untouched. */
  readonly byproducts: readonly string[];
  readonly inputs: readonly string[];
  /** Each line starts in the target's `commandDirectory`. A line that leaves it starts with a `cd`. */
  readonly commands: readonly string[];
  readonly description: string;
  /** The commands write further inputs to it, as Make rules. */
  readonly depfile: string | undefined;
  /** The outputs are only names, so the step always runs. */
  readonly isSymbolic: boolean;
  readonly usesTerminal: boolean;
  readonly pool: string | undefined;
}

export interface CustomStep extends CommandStep {
  readonly origin: Origin | undefined;
  /** It comes from a custom command, whereas others are the plan's own. */
  readonly isStated: boolean;
  /** Targets that the commands run or name. */
  readonly usedTargets: readonly Target[];
  /** In a cross-configuration, those that they need in the build file's own configuration. */
  readonly commandTargets?: readonly Target[];
  /** It need not wait for the dependencies of the targets that hold it. */
  readonly dependsExplicitOnly: boolean;
  /** Of the targets that hold it, the one whose dependencies it waits for even if the others do not. */
  readonly owner?: string | undefined;
  /** It is a part of compiling, so of these libraries it needs only what a compiler does. */
  readonly moduleProviders?: readonly Target[];
  readonly isCodegen: boolean;
  readonly sharesJobServer: boolean;
}

/** The defaults for a step that the plan itself adds. */
export const plainStep: CustomStep = {
  outputs: [],
  byproducts: [],
  inputs: [],
  commands: [],
  description: '',
  depfile: undefined,
  isSymbolic: false,
  usesTerminal: false,
  pool: undefined,
  origin: undefined,
  isStated: false,
  usedTargets: [],
  dependsExplicitOnly: false,
  isCodegen: false,
  sharesJobServer: false,
};

export interface LinkFragment extends Requirement {
  readonly role: 'flags' | 'frameworkPath' | 'libraryPath' | 'libraries';
}

/** Links or archives, with the target's build events around it. The first output is the real file. */
export interface LinkStep extends CommandStep {
  readonly language: string;
  readonly objects: readonly string[];
  /** Those of `commands` that write inputs for the linker. */
  readonly preparations: readonly string[];
  /** Those of `commands` that make what goes with the linked file: symbolic links and text stubs. */
  readonly completions: readonly string[];
  /** The quoted parts of the command line other than objects. */
  readonly fragments: readonly LinkFragment[];
}

export interface TargetPlan {
  readonly resolved: ResolvedTarget;
  /** The rules that generate its sources. Several targets may share one. */
  readonly customSteps: readonly CustomStep[];
  readonly compiles: readonly CompileStep[];
  /** Makes the `order` of the compiles that have a `scan`. */
  readonly moduleOrdering?: CommandStep;
  /** Joins the CUDA device code into one of the objects of `link`. */
  readonly deviceLink: CommandStep | undefined;
  readonly link: LinkStep | undefined;
  /** What a custom target runs. */
  readonly action: CustomStep | undefined;
  /** Generated sources that no rule of its own produces; its dependencies are trusted to. */
  readonly assumedSources: readonly string[];
  /** The files that exist once it is built. */
  readonly products: readonly string[];
  /** Built before it. Free of cycles, and without most of those that are implied. */
  readonly dependencies: readonly Target[];
}

export interface ConfigurationPlan {
  readonly config: string;
  /** In the order of declaration. */
  readonly targets: ReadonlyMap<Target, TargetPlan>;
}
