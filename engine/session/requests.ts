// What can be asked of a session. All text is byte strings, and paths are absolute.
import type { CacheType } from '../cache/cache.ts';
import type { Moment } from '../instrumentation/recorder.ts';
import type { EngineOptions } from '../model/options.ts';
import type { PlanChoices } from '../plan/planner.ts';
import type { Findings, Route } from './choices/record.ts';

/** -D, -U and -C, which take effect in order. A definition is the command line's unless `by` says otherwise. */
export type CacheEdit =
  | {
      readonly kind: 'define';
      readonly name: string;
      readonly type: CacheType;
      readonly value: string;
      readonly by?: Route;
    }
  | { readonly kind: 'remove'; readonly pattern: string }
  | { readonly kind: 'script'; readonly file: string };

/** The -W flags. Each is remembered in the cache. */
export interface WarningChoices {
  readonly dev?: boolean;
  readonly deprecated?: boolean;
  readonly devAsErrors?: boolean;
  readonly deprecatedAsErrors?: boolean;
}

export interface ConfigureRequest {
  readonly buildDirectory: string;
  /** These five default to what the tree already has, and must agree with it. */
  readonly sourceDirectory?: string;
  readonly generator?: string;
  readonly toolset?: string;
  readonly platform?: string;
  /** The name that is read in place of CMakeLists.txt. */
  readonly projectFile?: string;
  readonly cacheEdits?: readonly CacheEdit[];
  /** Starts from an empty cache. */
  readonly fresh?: boolean;
  /** A fresh start takes the user's choices along, and what the request leaves open of the generator and the compilers. */
  readonly keepsChoices?: boolean;
  /** Which of the entries that the tree's record cannot explain are choices. */
  readonly findings?: readonly Findings[];
  /** The configure preset whose variables are among `cacheEdits`. */
  readonly preset?: string;
  readonly warnings?: WarningChoices;
  /** Whether to warn of -D entries that the project never read. */
  readonly warnUnused?: boolean;
  readonly planChoices?: PlanChoices;
  /** Where generating also writes the graph of targets. */
  readonly graphviz?: string;
  readonly options?: EngineOptions;
  /** The run is only imagined, so nobody is told of it. */
  readonly isDryRun?: boolean;
}

export interface ScriptRequest {
  readonly file: string;
  /** The whole command line, for CMAKE_ARGV<n>. */
  readonly commandLine: readonly string[];
  readonly cacheEdits?: readonly CacheEdit[];
  readonly warnings?: WarningChoices;
  readonly options?: EngineOptions;
}

export interface BuildRequest {
  readonly buildDirectory: string;
  readonly targets?: readonly string[];
  readonly configuration?: string;
  /** "default" leaves the number to the build tool. */
  readonly jobs?: number | 'default';
  /** Where neither `jobs` nor the environment gives a number, Make runs one job for each core. */
  readonly usesAllCores?: boolean;
  readonly cleanFirst?: boolean;
  readonly verbose?: boolean;
  readonly toolArguments?: readonly string[];
}

/** One run of the build tool. Its caller picks the terminal. */
export interface BuildCommand {
  readonly argv: readonly string[];
  readonly directory: string;
  readonly extraEnvironment: Readonly<Record<string, string>>;
}

export interface StartedBuild {
  readonly buildDirectory: string;
  /** To be run in order, until one fails. */
  readonly commands: readonly BuildCommand[];
  /** Only an instrumented tree has one. */
  readonly start?: Moment;
}

export interface FinishedBuild extends StartedBuild {
  /** How the user asked for it, for the records of an instrumented tree. */
  readonly commandLine: readonly string[];
  readonly exitCode: number;
}

export interface InstallRequest {
  readonly buildDirectory: string;
  /** Such as CMAKE_INSTALL_PREFIX and CMAKE_INSTALL_CONFIG_NAME. */
  readonly variables: ReadonlyMap<string, string>;
  /** None stands for all. */
  readonly components: readonly string[];
  readonly isVerbose: boolean;
  /** How the user asked for it, for the records of an instrumented tree. */
  readonly commandLine: readonly string[];
}

export interface TargetSummary {
  readonly name: string;
  readonly type: string;
  /** The program or library that it builds, by configuration. */
  readonly files: Readonly<Record<string, string>>;
}
