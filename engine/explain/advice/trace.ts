// Records what each command of a dry run depends on. It hooks into that run's engine, so a real configure pays nothing.
//
// Each statement that runs is a step, and its causes are
//   - the block or the call that it is in, which in turn depends on its conditions or its arguments;
//   - the steps that wrote the variables that it reads;
//   - the blocks that would have written those variables, had another branch been taken;
//   - the blocks before it that could have left its function, file or loop.
// This errs on both sides, since a cause may not matter and targets and properties are not followed. So it only says
// which options to try first, and a dry run with each of them decides.
import { Searches, type SearchRecord } from '../../commands/find/search-record.ts';
import { upperCase } from '../../host/bytes.ts';
import type { Origin } from '../../language/origin.ts';
import { Invocation, type Block, type Statement } from '../../language/syntax.ts';
import { isOn } from '../../language/truth.ts';
import type { Slot, VariableWatcher } from '../../language/variables.ts';
import type { Engine } from '../../model/engine.ts';
import { demandsOf, type Demands } from './conditions.ts';
import { clauseOf, headOf } from './positions.ts';
import { SkippedCode, statementsAfter, type Effects } from './skipped-code.ts';

/** Enough to find an outer scope's write again after a function has used the same name. */
const REMEMBERED_WRITES = 12;
/** How far from the failing line a cause is looked for that no option() declares. */
const NEAR = 4;

export class Step {
  readonly causes = new Set<Step>();
  /** The names that it read and that no normal variable had: cache entries, and what is not set at all. */
  readonly entries = new Set<string>();
  /** What decides whether the rest of its body runs. */
  guard: Step | undefined;
  /** Of a block, the first statement of its body that ran. */
  firstInner: Statement | undefined;
  /** Of a find command that has searched, unless it then found something. */
  failedSearch: SearchRecord | undefined;
  /** Of an if() that looks for an item or misses a path. */
  demands: Demands | undefined;

  /** A step with no statement only joins others. */
  constructor(
    causes: readonly (Step | undefined)[],
    readonly statement?: Statement,
    readonly outer?: Step,
  ) {
    for (const cause of causes) if (cause) this.causes.add(cause);
  }
}

interface Write {
  readonly value: string | undefined;
  step: Step;
}

/** All that `start` depends on, with the length of the shortest way there, nearest first. */
export function causesOf(start: Step | undefined, isDeadEnd?: (step: Step) => boolean): Map<Step, number> {
  const distances = new Map<Step, number>(start ? [[start, 0]] : []);
  for (const [step, distance] of distances) {
    if (isDeadEnd?.(step)) continue;
    for (const cause of step.causes) if (!distances.has(cause)) distances.set(cause, distance + 1);
  }
  return distances;
}

/** The causes that are the project's own statements, and are close to the failing line. */
export function nearOwnSteps({ host }: Engine, causes: ReadonlyMap<Step, number>): Step[] {
  const isOwn = ({ statement }: Step): boolean =>
    statement !== undefined && !headOf(statement).file.startsWith(host.installation.root);
  return [...causes].filter(([step, distance]) => distance <= NEAR && isOwn(step)).map(([step]) => step);
}

export class Trace {
  /** Every cache entry that has been read, the latest last. */
  readonly entriesRead = new Set<string>();
  /** By variable, the words that conditions compare it with. */
  readonly comparedWith = new Map<string, Set<string>>();
  private readonly top = new Step([]);
  private current = this.top;
  /** Scopes are not followed: a read goes back to the last write of the value that it got. */
  private readonly writes = new Map<string, Write[]>();
  private readonly byOrigin = new WeakMap<Origin, Step>();
  private readonly skippedCode = new SkippedCode();
  private engine!: Engine;

  follow(engine: Engine): void {
    this.engine = engine;
    this.followVariables();
    const run = engine.runStatement.bind(engine);
    const { records } = engine.state(Searches);
    engine.runStatement = (statement) => {
      const step = this.begin(statement);
      const searchCount = records.length;
      try {
        const flow = run(statement);
        this.end(step, statement);
        return flow;
      } finally {
        this.noteSearch(step, records[searchCount]);
        this.current = step.outer!;
      }
    };
  }

  /** The running step, or after the configure that of the command at `origin`. */
  stepAt(origin: Origin | undefined): Step | undefined {
    if (this.current !== this.top) return this.current;
    for (let frame = origin; frame; frame = frame.caller) {
      const step = this.byOrigin.get(frame);
      if (step) return step;
    }
    return undefined;
  }

  private followVariables(): void {
    const { variables, cache } = this.engine;
    const watcher: VariableWatcher = (name, access, value) => {
      if (!access.endsWith('READ_ACCESS')) this.noteWrite(name, value);
      else if (variables.getNormal(name) !== undefined) this.noteRead(name, value);
    };
    const slotOf = variables.slot.bind(variables);
    variables.slot = (name): Slot => {
      const slot = slotOf(name);
      if (!slot.watchers?.includes(watcher)) (slot.watchers ??= []).push(watcher);
      return slot;
    };
    for (const name of variables.names()) variables.slot(name);
    cache.watcher = (name, access) => {
      const value = cache.entry(name)?.value;
      if (access === 'set' || access === 'remove') this.noteWrite(name, value);
      if (access !== 'read' || this.current === this.top) return;
      this.current.entries.add(name);
      this.entriesRead.delete(name);
      if (value !== undefined) this.entriesRead.add(name);
      this.noteRead(name, value);
    };
  }

  private lastWrite(name: string, value: string | undefined): Write | undefined {
    return this.writes.get(name)?.findLast((write) => write.value === value);
  }

  private noteRead(name: string, value: string | undefined): void {
    if (this.current === this.top) return;
    const write = this.lastWrite(name, value);
    if (write) this.current.causes.add(write.step);
  }

  private noteWrite(name: string, value: string | undefined, step = this.current): void {
    const writes = this.writes.get(name) ?? [];
    this.writes.set(name, writes);
    if (writes.push({ value, step }) > REMEMBERED_WRITES) writes.shift();
  }

  private begin(statement: Statement): Step {
    const outer = this.current;
    outer.firstInner ??= statement;
    this.skippedCode.learn(statement);
    this.current = new Step([outer, outer.guard], statement, outer);
    if (!(statement instanceof Invocation)) this.noteDemands(statement);
    return this.current;
  }

  private end(step: Step, statement: Statement): void {
    const { engine } = this;
    if (statement instanceof Invocation) {
      if (engine.origin) this.byOrigin.set(engine.origin, step);
      if (statement.key === 'return') this.skip(step, this.effectsAfter(statement));
      // A return() in a macro leaves the macro's caller.
      if (step.guard && engine.commands.get(statement.key)?.kind === 'macro') this.guardWhatFollows(step);
      return;
    }
    if (statement.kind === 'function' || statement.kind === 'macro') return;
    const taken = step.firstInner ? clauseOf(statement, step.firstInner) : -1;
    const skipped = statement.clauses
      .filter((_, index) => index !== taken)
      .map(({ body }) => this.skippedCode.effectsOf(body));
    for (const effects of skipped) this.skip(step, effects);
    if (step.guard || skipped.some(({ leaves }) => leaves)) this.guardWhatFollows(step);
  }

  private effectsAfter({ file, line }: Invocation): Effects {
    const { library, host } = this.engine;
    const isOwn = !file.startsWith(host.installation.root) && host.files.isFile(file);
    return this.skippedCode.effectsOf(isOwn ? statementsAfter(library.load(host.files, file).statements, line) : []);
  }

  private guardWhatFollows(step: Step): void {
    const outer = step.outer!;
    outer.guard = new Step([step, step.guard, outer.guard]);
  }

  /** The variables that the skipped code sets owe their present values to `step` as well. */
  private skip(step: Step, { names }: Effects): void {
    const { variables, cache } = this.engine;
    for (const written of names) {
      const name = written.replace(/\$\{(\w+)\}/g, (_, inner: string) => variables.getNormal(inner) ?? '');
      const value = variables.getNormal(name) ?? cache.entry(name)?.value;
      const write = this.lastWrite(name, value);
      if (write) write.step = new Step([step, write.step]);
      else this.noteWrite(name, value, step);
    }
  }

  private noteDemands(block: Block): void {
    if (block.kind !== 'if') return;
    const demands = demandsOf(this.engine, block);
    if (demands.items.length > 0 || demands.missingPaths.length > 0) this.current.demands = demands;
    for (const [name, word] of demands.comparisons)
      this.comparedWith.set(name, (this.comparedWith.get(name) ?? new Set<string>()).add(word));
  }

  /** `record` is the first search that began during the step. */
  private noteSearch(step: Step, record: SearchRecord | undefined): void {
    if (record?.command !== headOf(step.statement!).key) return;
    const { variables } = this.engine;
    const isPackageFound = (name: string): boolean => isOn(variables.getNormal(`${name}_FOUND`));
    const isFound =
      record.command === 'find_package'
        ? isPackageFound(record.subject) || isPackageFound(upperCase(record.subject))
        : record.found !== undefined;
    if (!isFound) step.failedSearch = record;
  }
}
