// A target seen in one configuration. Everything worked out about it is memoized here.
import { Observations, type GenexContext } from '../genex/context.ts';
import { evaluateGenex } from '../genex/evaluate.ts';
import { splitList } from '../language/lists.ts';
import type { Origin } from '../language/origin.ts';
import type { VariableView } from '../language/variables.ts';
import type { Properties } from '../model/properties.ts';
import type { Target } from '../model/target.ts';
import { configVariantIn, directoryConfigOf, type DirectoryConfig } from './directory-config.ts';
import { emptyTargetResults, type TargetResults } from './memoize.ts';
import type { Planner } from './planner.ts';

export class ResolvedTarget {
  readonly upperConfig: string;
  readonly properties: Properties;
  /** Those of the target's directory, as they were at its end. */
  readonly variables: VariableView;
  readonly memoized: TargetResults = emptyTargetResults();
  /** Where the target's compilers and linker run. */
  readonly commandDirectory: string;
  /** The last walk through link interfaces that came by. */
  lastWalk = 0;
  readonly directoryConfig: DirectoryConfig;

  constructor(
    readonly planner: Planner,
    readonly target: Target,
    readonly config: string,
  ) {
    const { project } = planner;
    this.directoryConfig = directoryConfigOf(planner, target.directory, config);
    this.upperConfig = this.directoryConfig.upperConfig;
    this.properties = target.properties;
    this.variables = target.directory.variables;
    this.commandDirectory = project.generator?.runsFromTop ? planner.buildRoot : target.directory.binaryDirectory;
  }

  /** Another target in the same configuration. */
  peer(target: Target): ResolvedTarget {
    return this.planner.resolve(target, this.config);
  }

  context(overrides?: Partial<GenexContext>): GenexContext {
    const { planner: facts, target, config } = this;
    const { directory, origin } = target;
    const observed = overrides?.observed ?? new Observations();
    return { facts, directory, config, origin, observed, head: target, current: target, ...overrides };
  }

  evaluate(text: string, overrides?: Partial<GenexContext>): string {
    return text.includes('$<') ? evaluateGenex(text, this.context(overrides)) : text;
  }

  /** A property that is not transitive, with its generator expressions evaluated. */
  evaluatedProperty(name: string, language?: string, observed?: Observations): string | undefined {
    const text = this.properties.get(name);
    if (!text?.includes('$<')) return text;
    const chain = { target: this.target, property: name, outer: undefined };
    return this.evaluate(text, { language, chain, observed: observed ?? new Observations() });
  }

  evaluatedList(name: string, language?: string): string[] {
    return splitList(this.evaluatedProperty(name, language));
  }

  /** NAME_<CONFIG> if it is set, else NAME. */
  configProperty(name: string): string | undefined {
    return (
      (this.config === '' ? undefined : this.properties.get(configVariantIn(this.directoryConfig, name))) ??
      this.properties.get(name)
    );
  }

  /** The target's property, else that of its directory, of a parent directory, or the global one. */
  inheritedProperty(name: string): string | undefined {
    let value = this.configProperty(name);
    for (
      let at: typeof this.target.directory | undefined = this.target.directory;
      at && value === undefined;
      at = at.parent
    ) {
      value = at.properties.get(name);
    }
    return value ?? this.planner.project.properties.get(name);
  }

  /** The values of NAME and NAME_<CONFIG>, which add up. */
  withConfigVariant(source: { get(name: string): string | undefined }, name: string): string[] {
    const general = source.get(name);
    const specific = this.config === '' ? undefined : source.get(configVariantIn(this.directoryConfig, name));
    return [general ?? '', specific ?? ''].filter(Boolean);
  }

  get isApple(): boolean {
    return this.directoryConfig.isApple;
  }

  /** Whether shared libraries come with import libraries. */
  get isDllPlatform(): boolean {
    return this.directoryConfig.isDllPlatform;
  }

  /** The path as commands spell it: relative when it is in the build tree. */
  commandPath(path: string): string {
    const { host, project } = this.planner;
    if (project.generator?.buildsAppleProducts) return path;
    const { commandDirectory } = this;
    if (path.startsWith(commandDirectory) && path[commandDirectory.length] === '/')
      return path.slice(commandDirectory.length + 1);
    const isInTree = [path, commandDirectory].every((each) => host.paths.contains(project.binaryDirectory, each));
    return isInTree ? host.paths.relative(commandDirectory, path) || '.' : path;
  }

  shellPath(path: string): string {
    return this.planner.shell.quotePath(this.commandPath(path));
  }

  /** The elements of a list variable as quoted flags. */
  quotedList(variable: string): string[] {
    return this.variables.list(variable).map(this.planner.shell.quote);
  }

  error(message: string, origin: Origin | undefined = this.target.origin): void {
    this.planner.reporter.errorOnce(message, origin);
  }

  warnOnce(message: string, origin: Origin | undefined = this.target.origin): void {
    const { reporter } = this.planner;
    if (reporter.isFirstTime(message)) reporter.warning(message, origin, 'author');
  }
}
