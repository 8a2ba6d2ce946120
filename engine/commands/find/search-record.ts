// What a search tried and why it turned candidates down, for --debug-find, the configure log and explanations.
import { formatPlace } from '../../language/diagnostic-format.ts';
import type { Origin } from '../../language/origin.ts';
import type { Engine } from '../../model/engine.ts';

/** The names are those of the configure log, where it has one. */
export type Rejection = 'no_exist' | 'not_executable' | 'validator' | 'ignored' | 'insufficient_version' | 'not_found';

export interface Attempt {
  readonly path: string;
  readonly reason: Rejection;
  readonly detail?: string;
}

export interface SearchRecord {
  readonly command: string;
  /** The result variable, or the package's name. */
  readonly subject: string;
  readonly origin: Origin | undefined;
  readonly names: readonly string[];
  /** The directories, or for a package the prefixes, in order. */
  places: readonly string[];
  readonly attempts: Attempt[];
  found: string | undefined;
}

/** The searches of this run. A result that came from the cache has none. */
export class Searches {
  readonly records: SearchRecord[] = [];
  /** How many of the find_package() calls under way are being debugged. */
  debuggedPackages = 0;
}

export function beginSearch(engine: Engine, command: string, subject: string, names: readonly string[]): SearchRecord {
  const record = { command, subject, origin: engine.origin, names, places: [], attempts: [], found: undefined };
  engine.state(Searches).records.push(record);
  return record;
}

export function isDebugging(engine: Engine): boolean {
  const { options, variables } = engine;
  return !!options.debugFind || variables.isOn('CMAKE_FIND_DEBUG_MODE') || engine.state(Searches).debuggedPackages > 0;
}

const explanations: Readonly<Record<Rejection, string>> = {
  no_exist: 'absent',
  not_executable: 'not executable',
  validator: 'refused by the validator',
  ignored: 'in an ignored folder',
  insufficient_version: 'does not suit',
  not_found: 'reported the package as not found',
};

export function describeAttempt({ path, reason, detail }: Attempt): string {
  return `${path} (${explanations[reason]}${detail ? `: ${detail}` : ''})`;
}

/** Editors know this heading, like those of errors and warnings. */
export function printDebugLog({ reporter, origin }: Engine, lines: readonly string[]): void {
  reporter.write(
    'stderr',
    `CMake Debug Log at ${formatPlace(origin!, reporter.sourceDirectory)}:\n${lines.join('\n')}\n\n`,
  );
}

export function printSearch(engine: Engine, record: SearchRecord): void {
  const { subject, names, places, attempts, found } = record;
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length === 0 ? [] : [`  ${title}`, ...lines.map((line) => `    ${line}`)];
  const lines = [
    ...section(`${subject} is searched for under the names`, names),
    ...section('in these places, in order:', places),
    ...section('Turned down:', attempts.map(describeAttempt)),
    found === undefined ? '  Nothing was found.' : `  Found: ${found}`,
  ];
  printDebugLog(engine, lines);
}
