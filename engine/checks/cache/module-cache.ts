// Remembers what the modules that identify and test a compiler did, so that a new build tree need not run them.
//
// The key is the engine's whole state. The inputs are each file and environment variable that the modules looked at,
// and the inputs of each compiler run. So the findings are those that running the modules would give. Only the
// helper functions that they define are missing afterwards, as they are when a tree is configured a second time.
import { recordHost, type HostRecorder, type Write } from '../../host/host-recording.ts';
import type { WatchedHost } from '../../host/watched-host.ts';
import type { Engine } from '../../model/engine.ts';
import type { CheckCache, DependencyRecorder } from './check-cache.ts';
import { applyEffects, changesBetween, stateOf, type Effects, type EngineState } from './engine-effects.ts';
import { digestOf, FOLDER, type Fingerprints } from './fingerprints.ts';
import { relevantEnvironment } from './relevant-environment.ts';
import { FORMAT } from './store.ts';

interface Entry {
  readonly environment: Readonly<Record<string, string | null>>;
  /** As `factOf` takes them. */
  readonly paths: readonly string[];
  readonly digest: string;
  readonly effects: Effects;
}

/** Package managers wrap these, and identification calls none of them. */
const commonlyWrapped = new Set(['add_executable', 'add_library', 'find_package', 'install']);
const quietMessage = /^(?:STATUS|VERBOSE|DEBUG|TRACE|CHECK_\w+|CONFIGURE_LOG)$/;

/** What a folder holds counts only where its path ends in a slash. */
function factOf(fingerprints: Fingerprints, path: string): string {
  return path.endsWith('/') ? fingerprints.of(path.slice(0, -1)) : fingerprints.ofEntry(path);
}

class Recording implements HostRecorder, DependencyRecorder {
  isComplete = true;
  readonly facts = new Map<string, string>();
  readonly environment: Record<string, string | null> = {};
  readonly writes: Write[] = [];
  readonly messages: string[][] = [];
  private readonly written = new Set<string>();

  constructor(
    private readonly host: WatchedHost,
    private readonly fingerprints: Fingerprints,
    private readonly before: EngineState,
  ) {}

  onRead(relativePath: string, isListing: boolean): void {
    const { paths, workingDirectory, installation } = this.host;
    const path = paths.resolve(workingDirectory, relativePath);
    const isOwn = this.written.has(path) || [...this.written].some((folder) => paths.contains(folder, path));
    if (!isOwn && !paths.contains(installation.root, path)) this.add(isListing ? `${path}/` : path);
  }

  onWrite(write: Write, changed: readonly string[]): void {
    const isInTree = changed.every((path) => this.host.paths.contains(this.fingerprints.tree, path));
    if (!isInTree || write.some((arg) => arg instanceof Uint8Array)) this.isComplete = false;
    if (write[0] !== 'makeDirectories') for (const path of changed) this.written.add(path);
    this.writes.push(write);
  }

  onEnvironment(name: string): void {
    this.environment[name] = this.before.environment[name] ?? null;
  }

  onMessage(args: string[]): void {
    if (!quietMessage.test(args[0] ?? '')) this.isComplete = false;
    // The log is among the writes.
    if (args[0] !== 'CONFIGURE_LOG') this.messages.push(args);
  }

  dependOn(paths: readonly string[] | undefined): void {
    if (!paths) this.isComplete = false;
    for (const path of paths ?? []) this.add(`${path}/`);
  }

  private add(path: string): void {
    if (!this.facts.has(path)) this.facts.set(path, factOf(this.fingerprints, path));
  }
}

export class ModuleCache {
  constructor(
    private readonly engine: Engine,
    private readonly host: WatchedHost,
    private readonly checkCache: CheckCache,
  ) {}

  /** `name` tells the work apart from other work on the same state. */
  run(name: string, work: () => void): void {
    if (!this.isUsable) return work();
    const { disk, fingerprints } = this.checkCache;
    const before = stateOf(this.engine);
    const key = this.keyOf(name, before);
    const stored = disk.load(key);
    const entry = stored && (JSON.parse(fingerprints.local(stored.json)) as Entry);
    if (entry && this.holds(entry)) return applyEffects(this.engine, entry.effects);
    const recorded = this.record(before, work);
    if (recorded) disk.save(key, fingerprints.portable(JSON.stringify(recorded)));
  }

  /** Not when somebody watches the modules run, or has changed what a command does. */
  private get isUsable(): boolean {
    const { options, setup, commands, variables, project } = this.engine;
    const isWatched =
      options.trace || options.debugFind || options.debugFindVariables?.length || options.warnUninitialized;
    const isRedefined = Object.keys(setup.builtins).some(
      (name) => commands.get(name)?.kind && !commonlyWrapped.has(name),
    );
    const hasPlainName = JSON.stringify(project.binaryDirectory) === `"${project.binaryDirectory}"`;
    return (
      this.checkCache.disk.isEnabled &&
      hasPlainName &&
      !isWatched &&
      !isRedefined &&
      !variables.isOn('CMAKE_FIND_DEBUG_MODE')
    );
  }

  private keyOf(name: string, { variables, cache, properties, unread }: EngineState): string {
    const { engine, host, checkCache } = this;
    const program = checkCache.fingerprints.of(host.installation.libraryDirectory);
    const state = [
      FORMAT,
      program,
      name,
      engine.origin,
      engine.policies,
      relevantEnvironment(host),
      variables,
      cache,
      properties,
      unread,
    ];
    return digestOf(checkCache.fingerprints.portable(JSON.stringify(state)));
  }

  private holds({ environment, paths, digest }: Entry): boolean {
    const isSame = Object.entries(environment).every(
      ([name, value]) => (this.host.environment.get(name) ?? null) === value,
    );
    return isSame && digestOf(paths.map((path) => factOf(this.checkCache.fingerprints, path)).join()) === digest;
  }

  private record(before: EngineState, work: () => void): Entry | undefined {
    const { engine, host, checkCache } = this;
    const { project, cache } = engine;
    const startedAt = host.clock.now();
    const [inputs, outputs, declarations] = [
      project.inputFiles.size,
      project.outputFiles.size,
      cache.declarations.size,
    ];
    const recording = new Recording(host, checkCache.fingerprints, before);
    this.observe(recording, work);
    const paths = [...recording.facts.keys()];
    const isRacy = paths.some(
      (path) =>
        recording.facts.get(path) !== FOLDER && checkCache.fingerprints.isUnsettled(path.replace(/\/$/, ''), startedAt),
    );
    if (!recording.isComplete || isRacy || engine.reporter.errorCount > 0) return undefined;
    const effects = {
      ...changesBetween(before, stateOf(engine)),
      declarations: [...cache.declarations]
        .slice(declarations)
        .map(([name, { kind, defaultValue, forced }]) => [name, { kind, defaultValue, forced }] as const),
      inputFiles: [...project.inputFiles].slice(inputs),
      outputFiles: [...project.outputFiles].slice(outputs),
      writes: recording.writes,
      messages: recording.messages,
    };
    return {
      environment: recording.environment,
      paths,
      digest: digestOf([...recording.facts.values()].join()),
      effects,
    };
  }

  private observe(recording: Recording, work: () => void): void {
    const { engine, host, checkCache } = this;
    const message = engine.commands.get('message')!;
    engine.commands.set('message', {
      ...message,
      run: (runner, args) => {
        recording.onMessage(args);
        return message.run(runner, args);
      },
    });
    checkCache.recorder = recording;
    try {
      recordHost(host, recording, work);
    } finally {
      checkCache.recorder = undefined;
      engine.commands.set('message', message);
    }
  }
}
