// Remembers the results of plans, within a run and between runs.
//
// It is sound because a result is used only when its key and its inputs both match. The key holds the commands, the
// sources and the environment. The inputs hold the state of the driver's tools, of each file that was read, and of
// each place where a file was looked for. A plan for which either is incomplete is not remembered.
import type { Host } from '../../host/host.ts';
import type { ProcessRequest, ProcessResult } from '../../host/processes.ts';
import type { CheckPlan, Result } from '../try-compile/check-plan.ts';
import type { Job, Tracking } from '../try-compile/job.ts';
import { digestOfInputs, InputCollector, type CheckInputs } from './check-inputs.ts';
import { readDriverCommand } from './driver-command.ts';
import { DriverProfiles, isNativeProgram, LOADER_CACHE, type DriverProfile } from './driver-profile.ts';
import { digestOf, Fingerprints } from './fingerprints.ts';
import type { HeaderScan } from './header-scan.ts';
import { relevantEnvironment, relevantVariables, type RelevantVariables } from './relevant-environment.ts';
import { FORMAT, Store } from './store.ts';

/** The exit code of a program that lacks a shared library. */
const NOT_LOADED = 127;

interface Entry extends Result {
  /** Without it, the result holds only until the disk changes. */
  readonly inputs: CheckInputs | undefined;
  readonly digest: string | undefined;
}

/** The sources and the environment that a plan is meant for. */
export type View = Pick<Host, 'files' | 'environment'>;

/** A plan whose inputs can be followed. */
export interface TrackedPlan {
  readonly plan: CheckPlan;
  /** The part of the environment that is in the key. */
  readonly variables: RelevantVariables;
  readonly key: string;
  readonly tracking: Tracking;
}

/** Hears what the answers that are given meanwhile depend on. */
export interface DependencyRecorder {
  /** Undefined when that is not known. */
  dependOn(paths: readonly string[] | undefined): void;
}

/** Empty placeholders leave runs of spaces in a command, which mean nothing outside quotes. */
function evenlySpaced(command: string): string {
  return /["'\\]/.test(command) ? command : command.split(' ').filter(Boolean).join(' ');
}

export class CheckCache {
  recorder: DependencyRecorder | undefined;
  readonly disk: Store;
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
    this.disk = new Store(host);
    this.fingerprints = new Fingerprints(host, tree);
    this.drivers = new DriverProfiles(host, this.fingerprints, this.disk);
  }

  /** To be called before the disk changes. */
  forget(): void {
    this.fingerprints.forget();
    this.drivers.forget();
    this.verified.clear();
  }

  /** To be called before a file is written that affects no fingerprint. */
  forgetUnproven(): void {
    for (const key of this.verified) if (!this.entries.get(key)?.inputs) this.verified.delete(key);
  }

  /** Apart from the locale, the view's environment must be the host's. */
  track(plan: CheckPlan, view: View, variables = relevantVariables(view)): TrackedPlan | undefined {
    const environment = variables.join('\n');
    const tracking = this.trackingOf(plan, environment);
    if (!tracking) return undefined;
    const { steps, files, artifact } = plan;
    const sources = steps.map(({ source }) => source && (files[source] ?? view.files.readIfPresent(source)));
    const commands = this.fingerprints.portable(
      [artifact, ...steps.map(({ command }) => evenlySpaced(command)), ...Object.keys(files)].join('\n'),
    );
    return {
      plan,
      variables,
      tracking,
      key: digestOf(JSON.stringify([FORMAT, environment, commands, sources, Object.values(files)])),
    };
  }

  /** An entry from the disk, or from before the disk last changed, counts only if its inputs are still the same. */
  lookup({ key, tracking }: TrackedPlan): Result | undefined {
    if (!this.entries.has(key)) this.entries.set(key, this.load(key));
    const entry = this.entries.get(key);
    if (!entry || this.verified.has(key)) return entry;
    if (!entry.inputs || digestOfInputs(this.fingerprints, entry.inputs, tracking) !== entry.digest) return undefined;
    this.verified.add(key);
    return entry;
  }

  /** Since the job started, nothing on the disk may have changed but the files `writtenMeanwhile`. */
  store(key: string, job: Job, result: Result, writtenMeanwhile: readonly string[] = []): void {
    const { fingerprints } = this;
    const inputs = new InputCollector(this.host, fingerprints, this.scans, job).collect(result);
    const digest = inputs && digestOfInputs(fingerprints, inputs, job.tracking!);
    // The key holds the sources as they were read, so a write to one voids the result as much as one to an input.
    const isSource = (path: string): boolean =>
      job.plan.steps.some(({ source }) => source === path && !(source in job.plan.files));
    const mayHaveBeenRead = (path: string): boolean => !inputs || isSource(path) || !fingerprints.isUnaffectedBy(path);
    if (writtenMeanwhile.some(mayHaveBeenRead)) return;
    const entry = { ...result, inputs, digest };
    this.entries.set(key, entry);
    this.verified.add(key);
    // A program that holds a path of this build tree is of no use to another.
    const isBound = result.artifact?.replaceAll(job.directory, '').includes(fingerprints.tree);
    if (!inputs || isBound) return;
    const text = JSON.stringify({ ...entry, artifact: result.artifact === undefined ? undefined : '' });
    this.disk.save(key, fingerprints.portable(text), result.artifact);
  }

  /** Tells the recorder what a plan's answer, just given, rests on. */
  reportInputs(tracked: TrackedPlan | undefined): void {
    if (!this.recorder) return;
    const inputs = tracked && this.entries.get(tracked.key)?.inputs;
    if (!inputs) return this.recorder.dependOn(undefined);
    const { directories, names, paths } = inputs;
    const candidates = directories.flatMap((directory) => names.map((name) => `${directory}/${name}`));
    const sources = tracked.plan.steps.flatMap(({ source }) =>
      source && !(source in tracked.plan.files) ? source : [],
    );
    this.recorder.dependOn([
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

  prefetchDriver(commandLine: string, language: string): void {
    const command = this.host.paths.windows ? undefined : readDriverCommand(commandLine);
    if (command) this.drivers.prefetch(command, language, relevantEnvironment(this.host));
  }

  close(): void {
    this.drivers.forget();
    this.disk.prune();
  }

  /** For a question whose answer depends on nothing but the program that is asked and its shared libraries. */
  askTool({ commands, stderr }: ProcessRequest, run: () => ProcessResult): ProcessResult {
    const { host, fingerprints, disk } = this;
    const program = commands[0]![0]!;
    const parts = [program, LOADER_CACHE];
    const state = parts.map((path) => fingerprints.of(path));
    const key = digestOf(JSON.stringify([FORMAT, relevantEnvironment(host), commands, stderr, state]));
    this.recorder?.dependOn(isNativeProgram(host, program) ? parts : undefined);
    const stored = disk.load(key);
    if (stored) return JSON.parse(stored.json) as ProcessResult;
    const startedAt = host.clock.now();
    const result = run();
    const isReliable =
      isNativeProgram(host, program) && !parts.some((path) => fingerprints.isUnsettled(path, startedAt));
    const status = result.statuses[0]!;
    if (isReliable && status.kind === 'exited' && status.code !== NOT_LOADED) disk.save(key, JSON.stringify(result));
    return result;
  }

  private load(key: string): Entry | undefined {
    const stored = this.disk.load(key);
    if (!stored) return undefined;
    const entry = JSON.parse(this.fingerprints.local(stored.json)) as Entry;
    return entry.artifact === undefined ? entry : { ...entry, artifact: stored.attachment };
  }

  /** Undefined unless all that each step reads can be found out. */
  private trackingOf({ steps }: CheckPlan, environment: string): Tracking | undefined {
    if (this.host.paths.windows) return undefined;
    const tracking = [];
    for (const { command: line, language, links } of steps) {
      const command = readDriverCommand(line);
      const driver = command && language ? this.drivers.of(command, language, environment) : undefined;
      if (driver) {
        // A linker that cannot list what it read leaves the inputs unknown.
        if (links && !driver.linkerReport) return undefined;
      } else {
        // The only other steps that can be followed make an archive, of nothing but the job's own files.
        const isArchiving = command ? isNativeProgram(this.host, command.program) : line.startsWith('rm -f ');
        if (language || !isArchiving) return undefined;
      }
      tracking.push(driver);
    }
    return tracking;
  }
}
