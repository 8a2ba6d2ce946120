// The Problems list.
import { isAscii } from '../../host/bytes.ts';
import type { Origin } from '../../language/origin.ts';
import type { Context } from '../context.ts';
import type { Place, Problem } from '../protocol/state.ts';
import { readExcerpt } from '../system/files.ts';
import { decode, encode } from '../text.ts';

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

/** Clang and GCC write UTF-8, which a Windows console shows in its own code page. That spoils an accented path. */
function withLettersRestored(context: Context, file: string, base: string): string {
  const { paths, machine } = context.host;
  const exists = (path: string): boolean => context.isFile(context.resolve(path, base));
  if (!paths.windows || isAscii(file) || exists(file)) return file;
  const restored = decode(machine.codePages.encode(encode(file), 'oem'));
  return exists(restored) ? restored : file;
}

/** With absolute paths and the lines around its place. */
export function withExcerpt(context: Context, problem: Problem): Problem {
  const { build } = context.store.state.project;
  const absolute = (place: Place): Place => ({
    ...place,
    file: context.resolve(withLettersRestored(context, place.file, build), build),
  });
  const place = problem.place && absolute(problem.place);
  const excerpt = place?.line ? readExcerpt(context, place, EXCERPT_RADIUS) : undefined;
  const notes = problem.notes?.map((note) => ({ ...note, place: note.place && absolute(note.place) }));
  return { ...problem, place, excerpt, notes, callStack: problem.callStack.slice(0, CALL_STACK_LIMIT).map(absolute) };
}

interface Listed {
  /** As it was added. */
  readonly given: Problem;
  readonly shown: Problem;
  readonly key: string;
  readonly isFromConfigure: boolean;
}

export class Problems {
  private listed: Listed[] = [];

  constructor(private readonly context: Context) {}

  get hasErrors(): boolean {
    return this.listed.some(({ given }) => given.severity === 'error');
  }

  add(given: Problem): void {
    const alike = this.listed.filter((other) => other.given.severity === given.severity);
    // A header's warning comes once for each file that includes it.
    const key = JSON.stringify([given.message, given.place]);
    if (alike.length >= LIMIT || alike.some((other) => other.key === key)) return;
    const step = this.context.store.state.activity.running?.step;
    const isFromConfigure = step === 'configure' || step === 'generate';
    this.show([...this.listed, { given, key, isFromConfigure, shown: withExcerpt(this.context, given) }]);
  }

  /** For a problem of which more has become known. */
  revise(earlier: Problem, revised: Problem): void {
    this.show(this.listed.filter(({ given }) => given !== earlier));
    this.add(revised);
  }

  /** The warnings of a configure hold until the next one, however many builds come between. */
  keepConfigureWarnings(): void {
    this.show(this.listed.filter(({ given, isFromConfigure }) => isFromConfigure && given.severity === 'warning'));
  }

  clear(): void {
    this.show([]);
  }

  private show(listed: Listed[]): void {
    this.listed = listed;
    const all = listed.map(({ shown }) => shown);
    const errors = all.filter(({ severity }) => severity === 'error');
    const warnings = all.filter(({ severity }) => severity === 'warning');
    this.context.store.set({ problems: [...errors, ...warnings] });
  }
}
