// Everything that configuring declared, across directories.
import type { Origin } from '../language/origin.ts';
import type { PolicySet } from '../language/policies.ts';
import type { GeneratorCapabilities } from './capabilities.ts';
import type { Directory } from './directory.ts';
import type { BuildExport, ExportSet } from './exports.ts';
import { Properties } from './properties.ts';
import { PropertyDefinitions } from './property-definitions.ts';
import type { Target } from './target.ts';

/** What file(GENERATE) asked for. All text may hold generator expressions. */
export interface GeneratedFile {
  readonly output: string;
  readonly source: { readonly input: string } | { readonly content: string };
  readonly condition: string | undefined;
  readonly target: string | undefined;
  readonly newline: string | undefined;
  /** "source" takes the input file's. */
  readonly mode: number | 'source';
  readonly directory: Directory;
  readonly origin: Origin | undefined;
  readonly policies: PolicySet;
}

/** A file(GLOB CONFIGURE_DEPENDS), which the build repeats to see whether to configure again. */
export interface WatchedGlob {
  /** The subcommand, then what follows the variable's name, for one absolute pattern. */
  readonly subcommand: 'GLOB' | 'GLOB_RECURSE';
  readonly args: readonly string[];
  readonly matches: readonly string[];
}

export class Project {
  readonly directories: Directory[] = [];
  /** The targets that are built, and the imported ones that are global. */
  readonly targets = new Map<string, Target>();
  readonly aliases = new Map<string, Target>();
  /** The global properties. */
  readonly properties = new Properties();
  readonly propertyDefinitions = new PropertyDefinitions();
  /** The properties of installed files, by path, for packaging. */
  readonly installedFiles = new Map<string, Properties>();
  /** In the order that they were enabled. */
  readonly languages = new Set<string>();
  /** Absolute paths that some rule produces or that the project marked GENERATED. */
  readonly generatedPaths = new Set<string>();
  readonly generatedFiles: GeneratedFile[] = [];
  /** Their outputs in every configuration, once generating has begun. */
  readonly generatedFilePaths = new Set<string>();
  /** Files whose change calls for configuring again. */
  readonly inputFiles = new Set<string>();
  /** Files that configure_file() wrote, whose loss calls for the same. */
  readonly outputFiles = new Set<string>();
  readonly watchedGlobs: WatchedGlob[] = [];
  readonly installComponents = new Set<string>();
  readonly exportSets = new Map<string, ExportSet>();
  readonly buildExports: BuildExport[] = [];
  /** For each runtime dependency set, the targets whose dependencies it collects. */
  readonly runtimeDependencySets = new Map<string, Target[]>();
  hasInstallRules = false;
  /** Whether the build records each of its commands for the instrumentation API. */
  isInstrumented = false;

  constructor(
    readonly sourceDirectory: string,
    readonly binaryDirectory: string,
    /** Undefined in script mode. */
    readonly generator: GeneratorCapabilities | undefined,
  ) {}

  get root(): Directory {
    return this.directories[0]!;
  }

  /** By its source or its binary directory. */
  findDirectory(path: string): Directory | undefined {
    return this.directories.find(
      ({ sourceDirectory, binaryDirectory }) => path === sourceDirectory || path === binaryDirectory,
    );
  }

  /** A single-configuration build has one, which may be "". */
  get configurations(): string[] {
    const { variables } = this.root;
    if (!this.generator?.isMultiConfig) return [variables.text('CMAKE_BUILD_TYPE')];
    const listed = variables.list('CMAKE_CONFIGURATION_TYPES');
    return listed.length > 0 ? listed : [''];
  }
}
