// The arguments of find_package().
import { CommandError } from '../../../language/errors.ts';
import { compareVersions } from '../../../language/versions.ts';
import type { Engine } from '../../../model/engine.ts';
import { SearchOptions } from '../search-options.ts';

export interface VersionRequest {
  /** As the project wrote it. */
  readonly text: string;
  readonly min: string;
  /** Only a range has one. */
  readonly max: string | undefined;
  readonly excludesMax: boolean;
}

const versionPattern = /^(\d+(?:\.\d+)*)(?:\.\.\.(<?)(\d+(?:\.\d+)*))?$/;
const plainFlags = ['QUIET', 'EXACT', 'GLOBAL', 'NO_POLICY_SCOPE', 'BYPASS_PROVIDER', 'UNWIND_INCLUDE', 'MODULE'];
const configFlags = ['CONFIG', 'NO_MODULE', 'NO_CMAKE_BUILDS_PATH'];
const configLists = ['NAMES', 'CONFIGS', 'HINTS', 'PATHS', 'PATH_SUFFIXES'];

export function parseVersionRequest(text: string): VersionRequest | undefined {
  const [, min, exclusion, max] = versionPattern.exec(text) ?? [];
  return min === undefined ? undefined : { text, min, max, excludesMax: exclusion === '<' };
}

export class PackageRequest {
  readonly name: string;
  readonly options: SearchOptions;
  /** The keywords that were given. */
  readonly keywords = new Set<string>();
  /** In order, with whether each is required. */
  readonly components: [name: string, isRequired: boolean][] = [];
  /** Those that a description in the Common Package Specification must offer. */
  readonly neededComponents: string[];
  readonly names: string[] = [];
  readonly configs: string[] = [];
  version: VersionRequest | undefined;
  isExact = false;
  /** Whether a configuration file was looked for. */
  usedConfig = false;
  /** The first keyword that only the search for a configuration file knows. */
  configKeyword: string | undefined;

  constructor(
    private readonly engine: Engine,
    readonly args: readonly string[],
  ) {
    this.name = args[0]!;
    this.options = new SearchOptions(engine, 'PACKAGE');
    this.parse();
    this.check();
    if (this.isRecursive) this.inheritFromOuterCall();
    this.neededComponents = this.components.flatMap(([name, isRequired]) => (isRequired ? name : []));
  }

  /** Why the package is required or not, in the configure log's words. */
  get necessity(): string {
    const { variables } = this.engine;
    if (this.keywords.has('REQUIRED')) return 'required_explicit';
    if (variables.isOn(`CMAKE_REQUIRE_FIND_PACKAGE_${this.name}`)) return 'required_from_package_variable';
    if (this.keywords.has('OPTIONAL')) return 'optional_explicit';
    return variables.isOn('CMAKE_FIND_REQUIRED') ? 'required_from_find_variable' : 'optional';
  }

  get isRequired(): boolean {
    return this.necessity.startsWith('required');
  }

  get isQuiet(): boolean {
    return this.keywords.has('QUIET');
  }

  get searchNames(): readonly string[] {
    return this.names.length > 0 ? this.names : [this.name];
  }

  private get isRecursive(): boolean {
    return this.engine.variables.isOn(`${this.name}_FIND_MODULE`);
  }

  private parse(): void {
    const { args, options, keywords } = this;
    const into = (list: string[]) => (word: string) => list.push(word);
    const component = (isRequired: boolean) => (word: string) => this.components.push([word, isRequired]);
    const collectors = new Map<string, (word: string) => unknown>([
      ['REQUIRED', component(true)],
      ['OPTIONAL', component(true)],
      ['COMPONENTS', component(true)],
      ['OPTIONAL_COMPONENTS', component(false)],
      ['NAMES', into(this.names)],
      ['CONFIGS', into(this.configs)],
      ['HINTS', into(options.hints)],
      ['PATHS', into(options.paths)],
      ['PATH_SUFFIXES', into(options.suffixes)],
    ]);
    let collect: ((word: string) => unknown) | undefined;
    for (let at = 1; at < args.length; at++) {
      const word = args[at]!;
      const isForConfig = options.acceptFlag(word) || configFlags.includes(word) || configLists.includes(word);
      if (isForConfig) this.configKeyword ??= word;
      if (isForConfig || collectors.has(word) || plainFlags.includes(word)) {
        keywords.add(word);
        collect = collectors.get(word);
      } else if (word === 'REGISTRY_VIEW') options.setRegistryView(args[++at]);
      else if (collect) collect(word);
      else this.acceptVersion(word);
    }
    this.isExact = keywords.has('EXACT');
  }

  private acceptVersion(word: string): void {
    const version = this.version ? undefined : parseVersionRequest(word);
    if (!version) throw new CommandError(`"${word}" is neither a keyword nor a version like 1.2 or 1.2...<2.`);
    this.version = version;
  }

  private check(): void {
    const { keywords, components, configKeyword } = this;
    if (keywords.has('REQUIRED') && keywords.has('OPTIONAL')) {
      throw new CommandError('REQUIRED and OPTIONAL exclude each other.');
    }
    if (keywords.has('MODULE') && configKeyword) {
      throw new CommandError(`MODULE excludes ${configKeyword}, which is for finding a configuration file.`);
    }
    const both = components.find(([a, required]) => required && components.some(([b, other]) => a === b && !other));
    if (both) throw new CommandError(`The component "${both[0]}" cannot be both required and optional.`);
    const odd = this.configs.find((file) => /[:/\\]/.test(file) || !/\.(?:cmake|cps)$/.test(file));
    if (odd !== undefined) throw new CommandError(`CONFIGS takes file names that end in .cmake, but got "${odd}".`);
    this.checkVersion();
  }

  private checkVersion(): void {
    const { version } = this;
    if (!version && this.isExact) {
      this.isExact = false;
      this.engine.warning('EXACT is ignored, because no version is given.', 'author');
    }
    if (version?.max === undefined) return;
    if (compareVersions(version.min, version.max) > (version.excludesMax ? -1 : 0)) {
      throw new CommandError(`The range ${version.text} holds no version.`);
    }
    if (this.isExact) throw new CommandError('EXACT needs one version, not a range.');
  }

  /** A find module that calls find_package() for its own package passes on what it was asked. */
  private inheritFromOuterCall(): void {
    const { variables } = this.engine;
    const prefix = `${this.name}_FIND`;
    if (!this.version) {
      this.version = parseVersionRequest(variables.text(`${prefix}_VERSION_COMPLETE`));
      this.isExact = variables.isOn(`${prefix}_VERSION_EXACT`);
    }
    if (this.components.length > 0) return;
    for (const name of variables.list(`${prefix}_COMPONENTS`)) {
      this.components.push([name, variables.isOn(`${prefix}_REQUIRED_${name}`)]);
    }
  }
}
