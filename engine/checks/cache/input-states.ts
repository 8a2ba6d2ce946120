// The kinds of input that an answer can rest on: the state of each now, and how to tell a user that it has changed.
import type { Host } from '../../host/host.ts';
import type { Job } from '../try-compile/job.ts';
import { withoutTemporaryNames } from './driver-inquiry.ts';
import { requireUnderstoodFailure } from './failures.ts';
import { ABSENT, digestOf, Fingerprints } from './fingerprints.ts';
import { FolderTrees } from './folder-trees.ts';
import { LibraryFiles } from './library-files.ts';
import { refuse } from './refusal.ts';
import { allVariables } from './relevant-environment.ts';
import type { Store } from './store.ts';
import type { DriverStep, TrackedPlan } from './tracked-plan.ts';
import type { TreeName } from './tree-name.ts';

/**
 * - driver, commands, preprocessed: the subject is the number of a step. Its commands are those behind a wrapper.
 * - file: a path, which need not exist. For a folder, the state is that of its own entries.
 * - files: a folder, with each file in it.
 * - folders, frameworks: the root of a search for headers.
 * - generated: a file in the build tree, where only content can match another tree's.
 * - tree: the answer holds the build tree's path.
 */
export type InputKind =
  'driver' | 'commands' | 'file' | 'files' | 'folders' | 'frameworks' | 'generated' | 'tree' | 'preprocessed';
export type Input = readonly [kind: InputKind, subject: string, state: string];

function describeChange([kind, subject, before]: Input, now: string): string {
  switch (kind) {
    case 'driver':
      return "the compiler, one of its tools or one of the system's library folders has changed";
    case 'file':
    case 'generated':
      if (before === ABSENT) return `${subject} has appeared`;
      return now === ABSENT ? `${subject} is gone` : `${subject} has changed`;
    case 'commands':
      return 'its wrapper now runs other commands';
    case 'files':
      return `a file in ${subject} has changed, appeared or gone`;
    case 'folders':
    case 'frameworks':
      return `something has appeared or gone below ${subject}`;
    case 'tree':
      return 'what it built holds the path of another build tree';
    case 'preprocessed':
      return 'its source now preprocesses to another text';
  }
}

function driverStepOf({ steps }: TrackedPlan, index: number): DriverStep {
  return steps[index] as DriverStep;
}

export class InputStates {
  readonly files: Fingerprints;
  readonly folders: FolderTrees;
  readonly libraries: LibraryFiles;
  /** What took a process to find out. */
  private readonly answers = new Map<string, string>();

  /** `layOut` gives a plan a folder with its files, in which to ask its compiler. */
  constructor(
    private readonly host: Host,
    readonly tree: TreeName,
    store: Store,
    private readonly layOut: (tracked: TrackedPlan) => Job,
  ) {
    this.files = new Fingerprints(host);
    this.libraries = new LibraryFiles(host, this.files);
    this.folders = new FolderTrees(host, this.files, store);
  }

  /** To be called before the disk changes. */
  forget(file?: string): void {
    this.files.forget(file);
    this.folders.forget();
    this.libraries.forget();
    this.answers.clear();
  }

  of(tracked: TrackedPlan, kind: InputKind, subject: string): string {
    switch (kind) {
      case 'driver':
        return driverStepOf(tracked, Number(subject)).driver.digest;
      case 'commands':
        return digestOf(this.tree.hide(this.commandsOf(tracked, Number(subject))));
      case 'files':
        return this.libraries.in(subject).digest;
      case 'file':
        return this.files.of(subject);
      case 'folders':
      case 'frameworks':
        return this.folders.of(kind, subject)?.digest ?? '';
      case 'generated':
        return this.contentOf(this.tree.restore(subject));
      case 'tree':
        return this.tree.path;
      case 'preprocessed':
        return this.askOnce(kind, tracked, Number(subject), (step, job) => this.preprocess(step, job));
    }
  }

  /** The folders of a build tree are new in each tree, and never at rest. */
  canSurvey(kind: 'folders' | 'frameworks', root: string): boolean {
    const { paths } = this.host;
    const folder = paths.normalize(root);
    if (paths.contains(this.tree.path, folder) || paths.contains(folder, this.tree.path)) return false;
    return this.folders.of(kind, root) !== undefined;
  }

  /** Undefined when all are as they were. */
  firstChange(tracked: TrackedPlan, inputs: readonly Input[]): string | undefined {
    for (const input of inputs) {
      const [kind, subject, state] = input;
      const now = this.of(tracked, kind, subject);
      if (now !== state) return this.tree.restore(describeChange(input, now));
    }
    return undefined;
  }

  private contentOf(path: string): string {
    const { files } = this.host;
    const isReadable = files.stat(path)?.kind === 'file' && files.canAccess(path, 'read');
    return isReadable ? digestOf(files.read(path)) : ABSENT;
  }

  /** What the driver behind the step's wrapper would run. */
  commandsOf(tracked: TrackedPlan, index: number): string {
    return this.askOnce('commands', tracked, index, ({ words, command, environment }, job) => {
      // A driver may insist that the objects exist. Recording the options makes Clang show those that reached it.
      job.provide(command.files.filter((path) => !path.startsWith('/')));
      const recording = tracked.plan.steps[index]!.links ? [] : ['-g', '-grecord-gcc-switches'];
      const { exitCode, stdout, stderr } = job.ask([...words, '-###', ...recording], environment);
      if (exitCode !== 0) refuse(`its wrapper exited with code ${exitCode} when asked what it would run`);
      return withoutTemporaryNames(stdout + stderr);
    });
  }

  private askOnce(
    kind: InputKind,
    tracked: TrackedPlan,
    index: number,
    ask: (step: DriverStep, job: Job) => string,
  ): string {
    const step = driverStepOf(tracked, index);
    // A wrapper may heed any variable.
    const variables = step.driver.isWrapped ? allVariables(step.environment) : [];
    const key = `${kind} ${tracked.key} ${index} ${step.driver.digest} ${variables.join()}`;
    const known = this.answers.get(key);
    if (known !== undefined) return known;
    const job = this.layOut(tracked);
    try {
      const answer = ask(step, job);
      this.answers.set(key, answer);
      return answer;
    } finally {
      job.remove();
    }
  }

  /** The preprocessor's output shows how each search for a header ends, wherever that looks. */
  private preprocess({ command, environment }: DriverStep, job: Job): string {
    const { driver, args, style } = command;
    const isKept = (word: string, at: number): boolean => !/^(?:-[cvo]|\/c)$/.test(word) && args[at - 1] !== '-o';
    const options = style === 'msvc' ? ['/E'] : ['-E', '-fpch-preprocess'];
    const { exitCode, stdout, stderr } = job.ask([...driver, ...options, ...args.filter(isKept)], environment);
    if (exitCode !== 0) requireUnderstoodFailure(exitCode, stderr, 'compiler');
    if (stdout.includes('#pragma GCC pch_preprocess')) refuse('it uses a precompiled header');
    const text = stdout.replace(/^ *#(?:line)? \d+ ".*/gm, (marker) => this.tree.hide(marker.replaceAll('\\\\', '\\')));
    return digestOf(JSON.stringify([exitCode, text, this.tree.hide(stderr)]));
  }
}
