// Remembers the results of recipes, within a run and between runs.
//
// It is sound because a result is used only when its key and its evidence both match. The key holds the commands, the
// sources and the environment. The evidence holds the state of the driver's tools, of each file that was read, and of
// each place where a file was looked for. A recipe for which either is incomplete is not remembered.
import type { Host } from '../../host/host.ts';
import type { ProcessRequest, ProcessResult } from '../../host/processes.ts';
import type { Job, Tracking } from '../checks/job.ts';
import type { Recipe, Result } from '../checks/recipe.ts';
import { readDriverCommand } from './driver-command.ts';
import { DriverProfiles, isNativeProgram, LOADER_CACHE, type DriverProfile } from './driver-profile.ts';
import { digestOfEvidence, Investigation, type Evidence } from './evidence.ts';
import { digestOf, Fingerprints } from './fingerprints.ts';
import type { HeaderScan } from './header-scan.ts';
import { relevantEnvironment, relevantVariables, type RelevantVariables } from './relevant-environment.ts';
import { FORMAT, Store } from './store.ts';

/** The exit code of a program that lacks a shared library. */
const NOT_LOADED = 127;

interface Entry extends Result {
  /** Without it, the result holds only until the disk changes. */
  readonly evidence: Evidence | undefined;
  readonly digest: string | undefined;
}

/** The sources and the environment that a recipe is meant for. */
export type View = Pick<Host, 'files' | 'environment'>;

/** A recipe whose inputs can be followed. */
export interface TrackedRecipe {
  readonly recipe: Recipe;
  /** The part of the environment that is in the key. */
  readonly variables: RelevantVariables;
  readonly key: string;
  readonly tracking: Tracking;
}

/** Hears what the answers that are given meanwhile depend on. */
export interface Witness {
  /** Undefined when that is not known. */
  dependOn(paths: readonly string[] | undefined): void;
}

function evenlySpaced(command: string): string {
  return /["'\\]/.test(command) ? command : command.split(' ').filter(Boolean).join(' ');
}

export class CheckMemory {
  witness: Witness | undefined;
  readonly store: Store;
  readonly fingerprints: Fingerprints;
  private readonly drivers: DriverProfiles;
  private readonly entries = new Map<string, Entry | undefined>();
  /** The keys of the entries that are known to hold for the disk as it is. */
  private readonly verified = new Set<string>();
  private readonly scans = new Map<string, HeaderScan>();

  constructor(
    private readonly host: Host,
    tree: string,
  ) {
    this.store = new Store(host);
    this.fingerprints = new Fingerprints(host, tree);
    this.drivers = new DriverProfiles(host, this.fingerprints, this.store);
  }

  /** To be called before the disk changes. */
  forget(): void {
    this.fingerprints.forget();
    this.drivers.forget();
    this.verified.clear();
  }

  /** To be called before a file is written that affects no fingerprint. */
  forgetUnproven(): void {
    for (const key of this.verified) if (!this.entries.get(key)?.evidence) this.verified.delete(key);
  }

  /** Apart from the locale, the view's environment must be the host's. */
  track(recipe: Recipe, view: View, variables = relevantVariables(view)): TrackedRecipe | undefined {
    const environment = variables.join('\n');
    const tracking = this.trackingOf(recipe, environment);
    if (!tracking) return undefined;
    const { steps, files, artifact } = recipe;
    const sources = steps.map(({ source }) => source && (files[source] ?? view.files.readIfPresent(source)));
    const commands = this.fingerprints.portable(
      [artifact, ...steps.map(({ command }) => evenlySpaced(command)), ...Object.keys(files)].join('\n'),
    );
    return {
      recipe,
      variables,
      tracking,
      key: digestOf(JSON.stringify([FORMAT, environment, commands, sources, Object.values(files)])),
    };
  }

  recall({ key, tracking }: TrackedRecipe): Result | undefined {
    if (!this.entries.has(key)) this.entries.set(key, this.load(key));
    const entry = this.entries.get(key);
    if (!entry || this.verified.has(key)) return entry;
    if (!entry.evidence || digestOfEvidence(this.fingerprints, entry.evidence, tracking) !== entry.digest)
      return undefined;
    this.verified.add(key);
    return entry;
  }

  /** Since the job started, nothing on the disk may have changed but the files `writtenMeanwhile`. */
  remember(key: string, job: Job, result: Result, writtenMeanwhile: readonly string[] = []): void {
    const { fingerprints } = this;
    const evidence = new Investigation(this.host, fingerprints, this.scans, job).conclude(result);
    const digest = evidence && digestOfEvidence(fingerprints, evidence, job.tracking!);
    const isSource = (path: string): boolean =>
      job.recipe.steps.some(({ source }) => source === path && !(source in job.recipe.files));
    if (writtenMeanwhile.some((path) => !evidence || isSource(path) || !fingerprints.isUnaffectedBy(path))) return;
    const entry = { ...result, evidence, digest };
    this.entries.set(key, entry);
    this.verified.add(key);
    // A program that holds a path of this build tree is of no use to another.
    const isBound = result.artifact?.replaceAll(job.directory, '').includes(fingerprints.tree);
    if (!evidence || isBound) return;
    const text = JSON.stringify({ ...entry, artifact: result.artifact === undefined ? undefined : '' });
    this.store.save(key, fingerprints.portable(text), result.artifact);
  }

  /** Tells the witness what a recipe's answer, just given, rests on. */
  testify(tracked: TrackedRecipe | undefined): void {
    if (!this.witness) return;
    const evidence = tracked && this.entries.get(tracked.key)?.evidence;
    if (!evidence) return this.witness.dependOn(undefined);
    const { directories, names, paths } = evidence;
    const candidates = directories.flatMap((directory) => names.map((name) => `${directory}/${name}`));
    const sources = tracked.recipe.steps.flatMap(({ source }) =>
      source && !(source in tracked.recipe.files) ? source : [],
    );
    this.witness.dependOn([
      ...paths,
      ...candidates,
      ...sources,
      ...tracked.tracking.flatMap((driver) => driver?.paths ?? []),
    ]);
  }

  /** Undefined when the driver cannot be tracked. */
  driverOf(commandLine: string, language: string): DriverProfile | undefined {
    const command = readDriverCommand(commandLine);
    return command && this.drivers.of(command, language, relevantEnvironment(this.host));
  }

  anticipateDriver(commandLine: string, language: string): void {
    const command = this.host.paths.windows ? undefined : readDriverCommand(commandLine);
    if (command) this.drivers.anticipate(command, language, relevantEnvironment(this.host));
  }

  close(): void {
    this.drivers.forget();
    this.store.prune();
  }

  /** For a question whose answer depends on nothing but the program that is asked and its shared libraries. */
  askTool({ commands, stderr }: ProcessRequest, run: () => ProcessResult): ProcessResult {
    const { host, fingerprints, store } = this;
    const program = commands[0]![0]!;
    const parts = [program, LOADER_CACHE];
    const state = parts.map((path) => fingerprints.of(path));
    const key = digestOf(JSON.stringify([FORMAT, relevantEnvironment(host), commands, stderr, state]));
    this.witness?.dependOn(isNativeProgram(host, program) ? parts : undefined);
    const stored = store.load(key);
    if (stored) return JSON.parse(stored.json) as ProcessResult;
    const startedAt = host.clock.now();
    const result = run();
    const isReliable =
      isNativeProgram(host, program) && !parts.some((path) => fingerprints.isUnsettled(path, startedAt));
    const status = result.statuses[0]!;
    if (isReliable && status.kind === 'exited' && status.code !== NOT_LOADED) store.save(key, JSON.stringify(result));
    return result;
  }

  private load(key: string): Entry | undefined {
    const stored = this.store.load(key);
    if (!stored) return undefined;
    const entry = JSON.parse(this.fingerprints.local(stored.json)) as Entry;
    return entry.artifact === undefined ? entry : { ...entry, artifact: stored.attachment };
  }

  private trackingOf({ steps }: Recipe, environment: string): Tracking | undefined {
    if (this.host.paths.windows) return undefined;
    const tracking = [];
    for (const { command: line, language, links } of steps) {
      const command = readDriverCommand(line);
      const driver = command && language ? this.drivers.of(command, language, environment) : undefined;
      const isKnownTool =
        !language && (command ? isNativeProgram(this.host, command.program) : line.startsWith('rm -f '));
      if (driver ? links && !driver.linkerReport : !isKnownTool) return undefined;
      tracking.push(driver);
    }
    return tracking;
  }
}
