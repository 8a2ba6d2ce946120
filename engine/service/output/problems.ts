// The Problems list.
import type { Origin } from '../../language/origin.ts';
import type { Context } from '../context.ts';
import type { Place, Problem } from '../protocol/state.ts';
import { readExcerpt } from '../system/files.ts';

/** For each severity, so that a flood of warnings cannot hide an error. The log has them all. */
const LIMIT = 200;
const CALL_STACK_LIMIT = 30;
const EXCERPT_RADIUS = 2;
const inModuleLibrary = /\/share\/cmake-[\d.]+\/Modules\//;

export function problemAt(severity: Problem['severity'], message: string, origin?: Origin): Problem {
  const places: Place[] = [];
  for (let frame = origin; frame; frame = frame.caller)
    places.push({ file: frame.file, line: Math.max(frame.line, 0), command: frame.command });
  // A standard module only passes the news on. The line to look at is the project's.
  const own = places.findIndex(({ file }) => !inModuleLibrary.test(file));
  return { severity, message, place: places[Math.max(own, 0)], callStack: own > 0 ? places : places.slice(1) };
}

/** With absolute paths and the lines around its place. */
export function withExcerpt(context: Context, problem: Problem): Problem {
  const { build } = context.store.state.project;
  const absolute = (place: Place): Place => ({ ...place, file: context.resolve(place.file, build) });
  const place = problem.place && absolute(problem.place);
  const excerpt = place?.line ? readExcerpt(context, place, EXCERPT_RADIUS) : undefined;
  return { ...problem, place, excerpt, callStack: problem.callStack.slice(0, CALL_STACK_LIMIT).map(absolute) };
}

export class Problems {
  /** A header's warning comes once for each file that includes it. */
  private readonly seen = { error: new Set<string>(), warning: new Set<string>() };

  constructor(private readonly context: Context) {}

  get hasErrors(): boolean {
    return this.seen.error.size > 0;
  }

  add(problem: Problem): void {
    const { store } = this.context;
    const seen = this.seen[problem.severity];
    const key = JSON.stringify([problem.message, problem.place]);
    if (seen.size >= LIMIT || seen.has(key)) return;
    const position = problem.severity === 'error' ? seen.size : store.state.problems.length;
    seen.add(key);
    const problems = [...store.state.problems];
    problems.splice(position, 0, withExcerpt(this.context, problem));
    store.set({ problems });
  }

  clear(): void {
    this.seen.error.clear();
    this.seen.warning.clear();
    this.context.store.set({ problems: [] });
  }
}
