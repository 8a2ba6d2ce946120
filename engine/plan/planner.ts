// The entry to planning: it hands out resolved targets, and answers generator expressions' questions.
import { Observations, type BuildFacts, type GenexContext, type TargetArtifacts } from '../genex/context.ts';
import type { FileKind } from '../host/file-system.ts';
import type { Host } from '../host/host.ts';
import { directoryOf, nameOf } from '../host/paths.ts';
import type { Origin } from '../language/origin.ts';
import type { Reporter } from '../language/reporter.ts';
import type { Directory } from '../model/directory.ts';
import { importedConfiguration } from '../model/imported.ts';
import type { Project } from '../model/project.ts';
import type { Target } from '../model/target.ts';
import { platformSuffixOf } from './apple/product-folders.ts';
import { emptySharedResults, memoizeShared, type SharedResults } from './memoize.ts';
import { artifactsOf, intermediateDirectoryOf } from './resolve/artifacts.ts';
import { objectFilesOf } from './resolve/objects.ts';
import { hasCompileFeatures } from './resolve/standards.ts';
import { evaluateTargetProperty } from './resolve/target-property.ts';
import { ResolvedTarget } from './resolved-target.ts';
import { batchFileShell, posixShell, quoteKeepingMakeVariables, windowsShell, type Shell } from './shell.ts';
import { runtimeDllsOf } from './windows/runtime-dlls.ts';

/** What the command line overrides. */
export interface PlanChoices {
  readonly ignoreCompileWarningAsError?: boolean;
  readonly ignoreLinkWarningAsError?: boolean;
}

const realPathOf = memoizeShared(({ host }: Planner, path: string): string => {
  return host.files.realPath(path) ?? path;
});

const listingOf = memoizeShared(({ host }: Planner, directory: string): ReadonlyMap<string, FileKind> => {
  return new Map(host.files.list(directory).map(({ name, kind }) => [name, kind]));
});

const propertyNamesIn = memoizeShared(({ project }: Planner): Set<string> => {
  const names = new Set<string>();
  for (const { targets } of project.directories) {
    for (const { properties } of targets) {
      for (const name of properties.names()) names.add(name);
    }
  }
  return names;
});

function buildRootOf({ generator, root, binaryDirectory }: Project, reporter: Reporter): string {
  const variable = 'CMAKE_NINJA_OUTPUT_PATH_PREFIX';
  const prefix = generator?.canBeIncluded ? root.variables.text(variable).replace(/\/+$/, '') : '';
  if (prefix === '') return binaryDirectory;
  if (binaryDirectory.endsWith(`/${prefix}`)) return binaryDirectory.slice(0, -prefix.length - 1);
  reporter.errorOnce(`${variable} is "${prefix}", but must be the end of the build tree's path\n  ${binaryDirectory}`);
  return binaryDirectory;
}

function shellFor({ paths }: Host, { generator }: Project): Shell {
  if (generator?.runsBatchFiles) return windowsShell;
  if (!paths.windows) return posixShell;
  return generator?.hasMakeVariables ? batchFileShell : windowsShell;
}

export class Planner implements BuildFacts {
  readonly shell: Shell;
  /** Where the build tool runs: the top binary directory, or that of an outer Ninja build that includes this one. */
  readonly buildRoot: string;
  /** Files that the plan itself needs on disk, such as response files and unity sources, by path. */
  readonly supportFiles = new Map<string, string>();
  /** Likewise symbolic links, with what they point to, and folders that tools expect to find. */
  readonly supportLinks = new Map<string, string>();
  readonly supportDirectories = new Set<string>();
  /** The folders that are named after the SDK as well as the configuration, such as "Debug-iphoneos". */
  readonly platformFolders = new Set<string>();
  /** Counts the walks through link interfaces. */
  walkCount = 0;
  readonly memoized: SharedResults = emptySharedResults();
  private readonly resolved = new Map<string, Map<Target, ResolvedTarget>>();

  constructor(
    readonly host: Host,
    readonly reporter: Reporter,
    readonly project: Project,
    readonly choices: PlanChoices = {},
    /** For a cross-configuration: the configuration whose programs the custom commands run. */
    readonly commandConfig?: string,
  ) {
    this.shell = shellFor(host, project);
    this.buildRoot = buildRootOf(project, reporter);
  }

  resolve(target: Target, config: string): ResolvedTarget {
    let byTarget = this.resolved.get(config);
    if (!byTarget) this.resolved.set(config, (byTarget = new Map()));
    let resolved = byTarget.get(target);
    if (!resolved) byTarget.set(target, (resolved = new ResolvedTarget(this, target, config)));
    return resolved;
  }

  /** MSBuild, and Make on Windows, hand commands to cmd.exe as batch files. */
  get usesBatchFiles(): boolean {
    return this.shell.isWindows && (this.project.generator?.hasMakeVariables ?? false);
  }

  /** Quotes an argument that a project wrote, which may use the build tool's variables. */
  quoteArgument(text: string): string {
    if (this.usesBatchFiles) return batchFileShell.quote(text);
    return this.project.generator?.hasMakeVariables
      ? quoteKeepingMakeVariables(this.shell, text)
      : this.shell.quote(text);
  }

  /** Replaces the value of CMAKE_CFG_INTDIR, unless the build tool has a variable for it. */
  withConfigName(text: string, config: string): string {
    const { generator } = this.project;
    if (!generator?.isMultiConfig || generator.hasMakeVariables) return text;
    return text.replaceAll(generator.configurationPlaceholder, () => config + (platformSuffixOf(this) ?? ''));
  }

  /** For an expression that belongs to no target. */
  context(directory: Directory, config: string, origin: Origin | undefined): GenexContext {
    return { facts: this, directory, config, origin, observed: new Observations() };
  }

  /** Most properties are set on no target at all, which spares looking for them in every dependency. */
  isSetOnAnyTarget(property: string): boolean {
    return propertyNamesIn(this).has(property);
  }

  /** A folder's entries by name, read once: far cheaper than asking about each source. */
  listing(directory: string): ReadonlyMap<string, FileKind> {
    return listingOf(this, directory);
  }

  /** The path itself when it leads nowhere. */
  realPath(path: string): string {
    return realPathOf(this, path);
  }

  pathExists(path: string): boolean {
    return this.listing(directoryOf(path)).get(nameOf(path)) === 'file' || this.host.files.exists(path);
  }

  artifacts(target: Target, config: string): TargetArtifacts {
    return artifactsOf(this.resolve(target, config));
  }

  objectFiles(target: Target, config: string): readonly string[] {
    return objectFilesOf(this.resolve(target, config));
  }

  intermediateDirectory(target: Target, config: string): string {
    return intermediateDirectoryOf(this.resolve(target, config));
  }

  runtimeDlls(target: Target, config: string): readonly string[] {
    return runtimeDllsOf(this.resolve(target, config));
  }

  targetProperty(target: Target, name: string, context: GenexContext): string {
    return evaluateTargetProperty(this.resolve(target, context.config), name, context);
  }

  importedConfiguration(target: Target, config: string): string | undefined {
    return importedConfiguration(target, config);
  }

  hasCompileFeatures(features: readonly string[], context: GenexContext): boolean {
    return hasCompileFeatures(this.resolve(context.head!, context.config), features, context);
  }
}
