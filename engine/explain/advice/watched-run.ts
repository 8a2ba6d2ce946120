// A dry run that notes where it meets errors and what it has to leave out, and that ends once it has shown enough.
import { DeferredCalls } from '../../commands/script/deferred-calls.ts';
import type { Diagnostic } from '../../language/diagnostics.ts';
import { FatalError } from '../../language/errors.ts';
import { roundsOf } from '../../language/foreach.ts';
import { Invocation, type Statement } from '../../language/syntax.ts';
import type { Engine } from '../../model/engine.ts';
import type { CacheEdit } from '../../session/requests.ts';
import { DryRun, type DryRunOptions, type Tree } from '../dry-run/dry-run.ts';
import type { ExplainingHost } from '../dry-run/explaining-host.ts';
import { headOf, orderOf, type Level, type Position } from './positions.ts';
import type { Step, Trace } from './trace.ts';

/** A project that failed early has most of its compiler checks before it, and they take far longer than the rest. */
const MOST_CHECKS_AFTER_GOAL = 12;
const MOST_ROUNDS = 1000;

export interface Incident extends Pick<Diagnostic, 'message' | 'origin' | 'remedy'> {
  /** "fetch" is content that FetchContent has yet to get, without which the run cannot go on. */
  readonly kind: 'error' | 'omission' | 'fetch';
  /** Undefined for what comes after the statements of a directory: deferred calls, and generating. */
  readonly position: Position | undefined;
  /** In a traced run, the command that it is about. */
  readonly step: Step | undefined;
  /** What FetchContent was getting. */
  readonly content?: string;
}

interface Watch extends Pick<DryRunOptions, 'request'> {
  readonly edits?: readonly CacheEdit[];
  readonly trace?: Trace;
  /** The run may end early once it is past this place. */
  readonly goal?: Position;
}

export class WatchedRun {
  readonly incidents: Incident[] = [];
  readonly run: DryRun;
  /** Whether it was ended before the project was. */
  isCutShort = false;
  statementCount = 0;
  checkCount = 0;
  private readonly running: Level[] = [];
  /** By depth in `running`, the variable of the foreach() there. */
  private readonly loopVariables: string[] = [];
  private engine: Engine | undefined;
  private omissionCount = 0;
  private checksAfterGoal = 0;

  constructor(
    tree: Tree,
    private readonly watch: Watch,
  ) {
    this.run = new DryRun(tree, {
      edits: watch.edits,
      request: watch.request,
      observe: (engine, host) => this.observe(engine, host),
      onError: (diagnostic) => this.note('error', diagnostic),
    });
  }

  private observe(engine: Engine, host: ExplainingHost): void {
    this.engine = engine;
    const run = engine.runStatement.bind(engine);
    engine.runStatement = (statement) => {
      this.statementCount++;
      this.noteRound(engine);
      this.running.push({ statement });
      try {
        this.countCheck(statement);
        if (this.isCutShort) throw new FatalError('The dry run has shown enough.');
        const flow = run(statement);
        this.noteOmissions(host);
        return flow;
      } finally {
        this.running.pop();
      }
    };
    this.watch.trace?.follow(engine);
  }

  /** Before each statement of a foreach()'s own body, when nothing deeper can have hidden its variable. */
  private noteRound(engine: Engine): void {
    const depth = this.running.length - 1;
    const { statement, round } = this.running[depth] ?? {};
    if (!statement || statement instanceof Invocation || statement.kind !== 'foreach') return;
    let values = round?.values;
    if (!values) {
      const rounds = roundsOf(engine, headOf(statement), MOST_ROUNDS);
      values = rounds.values;
      this.loopVariables[depth] = rounds.variable;
    }
    const value = engine.variables.getNormal(this.loopVariables[depth]!) ?? '';
    // The body may give its variable a value of its own, which starts no round.
    if (!round || values.includes(value)) this.running[depth] = { statement, round: { values, value } };
  }

  private countCheck(statement: Statement): void {
    const { goal } = this.watch;
    const { key } = headOf(statement);
    if (key !== 'try_compile' && key !== 'try_run') return;
    this.checkCount++;
    if (!goal || orderOf(this.running, goal) !== 'after') return;
    if (++this.checksAfterGoal > MOST_CHECKS_AFTER_GOAL) this.isCutShort = true;
  }

  private noteOmissions({ omissions }: ExplainingHost): void {
    if (omissions.length === this.omissionCount) return;
    const { text, origin } = omissions[this.omissionCount]!;
    this.omissionCount = omissions.length;
    const content = this.contentBeingFetched();
    if (content === undefined) return this.note('omission', { message: text, origin });
    this.note('fetch', { message: `FetchContent has not been able to get ${content}.`, origin });
    this.isCutShort = true;
  }

  /** The name of what FetchContent is getting for the first time. These are variables of that module's functions. */
  private contentBeingFetched(): string | undefined {
    if (!this.engine) return undefined;
    const { variables, host } = this.engine;
    const folder = variables.getNormal('ARG_SOURCE_DIR');
    return folder && host.files.list(folder).length === 0 ? variables.getNormal('contentName') : undefined;
  }

  private note(kind: Incident['kind'], about: Pick<Incident, 'message' | 'origin' | 'remedy'>): void {
    if (this.isCutShort) return;
    const { message, origin, remedy } = about;
    const isInOrder = this.running.length > 0 && !this.engine?.state(DeferredCalls).running;
    const position = isInOrder ? [...this.running] : undefined;
    const step = this.watch.trace?.stepAt(origin);
    this.incidents.push({ kind, message, origin, remedy, position, step, content: this.contentBeingFetched() });
  }
}
