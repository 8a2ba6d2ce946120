// The service's side of the debugger: it keeps the stops, passes orders to the engine thread, and shows the pauses.
import type { Resumption } from '../../debugger/debugger.ts';
import type { DebuggingState, InspectedValue, Inspection, Stops } from '../protocol/debugging.ts';
import { Refusal } from '../refusal.ts';
import type { Store } from '../store.ts';
import type { EngineThread } from '../worker/engine-thread.ts';
import type { DebugStart, Order, OrderMessage, Report } from './messages.ts';

function withoutRepeats(breakpoints: Stops['breakpoints']): Stops['breakpoints'] {
  return [...new Map(breakpoints.map((each) => [`${each.file}:${each.line}`, each])).values()];
}

export class Debugging {
  /** Numbers runs, pauses and questions. */
  private count = 0;
  private run = 0;
  private readonly askers = new Map<number, (values: readonly InspectedValue[]) => void>();
  /** The names that this run has watched from its start, and not yet seen set. */
  private unmet = new Set<string>();

  constructor(
    private readonly store: Store,
    private readonly engine: EngineThread,
  ) {
    // Stops belong to the sources, whichever build folder is open.
    let { source } = store.state.project;
    store.subscribe(({ project }) => {
      if (!project || project.source === source) return;
      if (source !== '') this.setStops({ breakpoints: [], names: [] });
      source = project.source;
    });
  }

  private get state(): DebuggingState {
    return this.store.state.debugging;
  }

  private get stops(): Stops {
    const { breakpoints, names } = this.state;
    return { breakpoints, names };
  }

  setStops({ breakpoints = this.state.breakpoints, names = this.state.names }: Partial<Stops>): void {
    this.show({ breakpoints: withoutRepeats(breakpoints), names: [...new Set(names)] });
    if (this.state.isActive) this.order({ kind: 'stops', stops: this.stops });
  }

  /** Runs `configure`, which hands what it gets to the engine thread. */
  async watch<Result extends { configured: boolean }>(
    configure: (start: DebugStart) => Promise<Result>,
  ): Promise<Result> {
    this.run = ++this.count;
    this.unmet = new Set(this.state.names);
    this.show({ isActive: true });
    try {
      const result = await configure({ run: this.run, stops: this.stops });
      const unmet = this.state.names.filter((name) => this.unmet.has(name));
      if (result.configured && unmet.length > 0)
        this.store.notify('info', `No command set ${unmet.join(' or ')} in this configure.`);
      return result;
    } finally {
      this.show({ isActive: false, pause: undefined });
      for (const answer of this.askers.values()) answer([]);
      this.askers.clear();
    }
  }

  resume(how: Resumption): void {
    if (!this.state.pause) throw new Refusal('No configure is paused.');
    this.show({ pause: undefined });
    this.order({ kind: 'resume', how });
  }

  pause(): void {
    if (!this.state.isActive) throw new Refusal('No configure is running in the debugger.');
    if (!this.state.pause) this.order({ kind: 'pause' });
  }

  /** A window may still be asking about a pause that has just ended. That one has nothing to show. */
  async inspect(inspection: Inspection): Promise<readonly InspectedValue[]> {
    if (inspection.pause !== this.state.pause?.id) return [];
    const id = ++this.count;
    this.order({ kind: 'inspect', id, inspection });
    return new Promise((resolve) => this.askers.set(id, resolve));
  }

  receive(report: Report): void {
    if (report.kind === 'paused') {
      if (report.assigned !== undefined) this.unmet.delete(report.assigned);
      this.show({ pause: { ...report.pause, id: ++this.count } });
    } else if (report.kind === 'inspected') {
      this.askers.get(report.id)?.(report.values);
      this.askers.delete(report.id);
    } else {
      const { file, from, to } = report;
      const moved = this.state.breakpoints.map((each) =>
        each.file === file && each.line === from ? { file, line: to } : each,
      );
      this.show({ breakpoints: withoutRepeats(moved) });
    }
  }

  private order(order: Order): void {
    this.engine.tell({ ...order, run: this.run } satisfies OrderMessage);
  }

  private show(changes: Partial<DebuggingState>): void {
    this.store.set({ debugging: { ...this.state, ...changes } });
  }
}
