// Why a search ended as it did. One whose result is in the cache does not run again, so it is repeated without that.
import { describeAttempt, Searches, type SearchRecord } from '../../commands/find/search-record.ts';
import { lowerCase } from '../../host/bytes.ts';
import { unique } from '../../language/lists.ts';
import type { Origin } from '../../language/origin.ts';
import { isOff } from '../../language/truth.ts';
import type { Remark, SearchAccount } from '../answers.ts';
import { DryRun, type Tree } from '../dry-run/dry-run.ts';
import { removalOf } from '../dry-run/removal.ts';
import { callersOf } from '../sites.ts';
import { danglingLink, libraryFault } from './library-faults.ts';

export function searchesOf({ engine }: DryRun): readonly SearchRecord[] {
  return engine.state(Searches).records;
}

/** Tells the searches for the variable or package `name`, and those that the package's own files make. */
function concerning(run: DryRun, name: string): (subject: string, origin: Origin | undefined) => boolean {
  const place = ({ file, line }: Origin): string => `${file}:${line}`;
  const packages = searchesOf(run).filter(
    ({ command, subject }) =>
      command === 'find_package' &&
      [subject, `${subject}_DIR`, `${subject}_FOUND`].some((each) => lowerCase(each) === lowerCase(name)),
  );
  const calls = new Set(packages.flatMap(({ origin }) => (origin ? place(origin) : [])));
  const subjects = new Set([name, ...packages.flatMap(({ subject }) => [subject, `${subject}_DIR`])]);
  return (subject, origin) => subjects.has(subject) || callersOf(origin).some((caller) => calls.has(place(caller)));
}

function accountOf({ sites, host: { files } }: DryRun, record: SearchRecord): SearchAccount {
  const { command, subject, origin, names, places, found } = record;
  const attempts = record.attempts.map((attempt) => {
    const link = danglingLink(files, attempt.path);
    const reason = link ?? describeAttempt(attempt).slice(attempt.path.length + ' ('.length, -1);
    return { path: attempt.path, reason, exists: link !== undefined || attempt.reason !== 'no_exist' };
  });
  return { command, subject, site: sites.of(origin), names, places, attempts, found };
}

export function explainSearches(
  tree: Tree,
  run: DryRun,
  name: string,
): { searches: SearchAccount[]; warnings: Remark[] } {
  const { cache, host } = run.engine;
  const isConcerned = concerning(run, name);
  const cached = [...cache.declarations]
    .filter(([entry, { kind, origin }]) => kind === 'find' && isConcerned(entry, origin))
    .map(([entry]) => entry)
    .filter((entry) => !isOff(cache.entry(entry)?.value));
  const repeated = cached.length > 0 ? new DryRun(tree, { edits: cached.map(removalOf), skipsGenerate: true }) : run;
  const records = searchesOf(repeated).filter(({ subject, origin }) => isConcerned(subject, origin));
  const faults = records.flatMap(({ command, subject, found }) => {
    const used = cached.includes(subject) ? cache.entry(subject)!.value : found;
    const isLibrary = command === 'find_library' && used !== undefined && host.paths.isAbsolute(used);
    const fault = isLibrary && libraryFault(run.engine, used);
    return fault ? `The library ${used} ${fault}.` : [];
  });
  const outdated = cached.flatMap((entry) => {
    const [kept, fresh] = [cache.entry(entry)!.value, repeated.engine.cache.entry(entry)?.value];
    if (fresh === undefined || fresh === kept) return [];
    return `The cache keeps ${entry} at ${kept}. A new search finds ${isOff(fresh) ? 'nothing' : fresh}.`;
  });
  const warnings = unique([...faults, ...outdated]).map((text) => ({ text }));
  return { searches: records.map((record) => accountOf(repeated, record)), warnings };
}
