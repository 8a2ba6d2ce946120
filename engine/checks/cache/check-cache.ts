// Remembers the results of plans, within a run and between runs.
//
// It fails closed. A result is kept only if each option, tool and input is understood, and used only if its key and
// its inputs both match. The key holds the commands, the sources and the environment. The inputs hold who the driver
// is, the state of each file that was read, and that of each place where one may have been looked for.
import type { Environment } from '../../host/environment.ts';
import type { Host } from '../../host/host.ts';
import type { CheckPlan, Result } from '../try-compile/check-plan.ts';
import type { Job } from '../try-compile/job.ts';
import { InputCollector } from './check-inputs.ts';
import { driverCommandOf } from './driver-command.ts';
import { DriverProfiles } from './driver-profile.ts';
import { isSlow } from './input-list.ts';
import { InputStates, type Input } from './input-states.ts';
import { NotUnderstood, orRefusal, refuse } from './refusal.ts';
import { SourceTraitsCache } from './source-traits.ts';
import { Store } from './store.ts';
import { trackPlan, type TrackedPlan } from './tracked-plan.ts';
import { TreeName } from './tree-name.ts';
import { Launches } from './wrappers/launch.ts';

export interface Entry extends Result {
  readonly inputs: readonly Input[];
}

/** Why there is no answer, as a clause for users. */
export type Miss = string;

interface StoredEntry extends Omit<Entry, 'artifact'> {
  readonly hasArtifact: boolean;
}

export class CheckCache {
  readonly disk: Store;
  readonly states: InputStates;
  readonly tree: TreeName;
  readonly launches: Launches;
  readonly drivers: DriverProfiles;
  private readonly entries = new Map<string, Entry | undefined>();
  private readonly traits: SourceTraitsCache;

  /** `layOut` gives a plan a folder with its files. */
  constructor(
    readonly host: Host,
    buildDirectory: string,
    layOut: (tracked: TrackedPlan) => Job,
  ) {
    this.disk = new Store(host);
    this.tree = new TreeName(buildDirectory);
    this.states = new InputStates(host, this.tree, this.disk, layOut);
    this.launches = new Launches(host, this.states.files);
    this.drivers = new DriverProfiles(host, this.states.files, this.disk);
    this.traits = new SourceTraitsCache(host.files);
  }

  /** To be called before the disk changes. `file` is given when no more than that changes. */
  forget(file?: string): void {
    this.states.forget(file);
    this.launches.forget();
    this.drivers.forget();
  }

  track(plan: CheckPlan, environment: Environment, mayWait: boolean): TrackedPlan | NotUnderstood {
    return orRefusal(() => {
      if (this.disk.mode === 'off') refuse('the check cache is off');
      return trackPlan(this, plan, environment, mayWait);
    });
  }

  lookup(tracked: TrackedPlan): Entry | Miss {
    return this.entryIfUnchanged(tracked, () => true);
  }

  /** For a guess. It starts no process, and so cannot be sure. */
  peek(tracked: TrackedPlan): Entry | Miss {
    return this.entryIfUnchanged(tracked, (input) => !isSlow(input));
  }

  /** Does the slowest part of `store` ahead, for a caller that has to wait for the compiler anyway. */
  surveyFor({ steps }: TrackedPlan): void {
    const roots = steps.flatMap((step) => (step.kind === 'driver' ? step.driver.includeDirectories : []));
    for (const root of roots) this.states.canSurvey('folders', root);
  }

  /** The disk must be as the job saw it. Returns why the result is not kept, if it is not. */
  store(tracked: TrackedPlan, job: Job, result: Result): string | undefined {
    const collector = new InputCollector(this.host, this.states, this.traits, tracked, job);
    const inputs = orRefusal(() => collector.collect(result));
    if (inputs instanceof NotUnderstood) return inputs.message;
    const { exitCode, artifact } = result;
    this.entries.set(tracked.key, { ...result, inputs });
    const logs = result.logs.map((log) => this.tree.hide(log));
    const stored: StoredEntry = { exitCode, logs, inputs, hasArtifact: artifact !== undefined };
    return this.disk.save(tracked.key, stored, artifact);
  }

  discard({ key }: TrackedPlan): void {
    this.entries.delete(key);
    this.disk.remove(key);
  }

  /**
   * All that decides what a compiler says about itself to these words. Undefined when that cannot be known.
   * Without waiting, this only starts the question.
   */
  identityOf(words: readonly string[], language: string, mayWait: boolean): string | undefined {
    if (this.disk.mode === 'off' || this.host.paths.windows) return undefined;
    const identity = orRefusal(() => {
      const launched = this.launches.of(words, this.host.environment, { directory: this.tree.path, files: {} });
      const command = driverCommandOf(launched.words.filter((word) => !words.slice(1).includes(word)));
      const driver = this.drivers.of(command, language, launched.environment, mayWait);
      return driver.wrapperOptions ? undefined : JSON.stringify([driver.digest, launched.words]);
    });
    return identity instanceof NotUnderstood ? undefined : identity;
  }

  close(): void {
    this.drivers.forget();
    this.disk.prune();
  }

  private entryIfUnchanged(tracked: TrackedPlan, isCompared: (input: Input) => boolean): Entry | Miss {
    const { key } = tracked;
    if (!this.entries.has(key)) this.entries.set(key, this.load(key));
    const entry = this.entries.get(key);
    if (!entry && this.disk.mode === 'refresh') return 'stored answers were not to be used';
    if (!entry) return 'no answer is stored for these commands, sources and environment variables';
    const change = orRefusal(() => this.states.firstChange(tracked, entry.inputs.filter(isCompared)));
    return change instanceof NotUnderstood ? change.message : (change ?? entry);
  }

  private load(key: string): Entry | undefined {
    const stored = this.disk.load<StoredEntry>(key);
    if (!stored) return undefined;
    const { exitCode, logs, inputs, hasArtifact } = stored.content;
    const artifact = hasArtifact ? stored.attachment : undefined;
    return { exitCode, inputs, artifact, logs: logs.map((log) => this.tree.restore(log)) };
  }
}
