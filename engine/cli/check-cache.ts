// `mortise --check-cache`.
import { clearCheckCache, inspectCheckCache } from '../checks/cache/store.ts';
import { journalFileOf, type CheckJournal, type JournalEntry } from '../checks/try-compile/check-journal.ts';
import { readNote } from '../explain/tree-notes.ts';
import type { Host } from '../host/host.ts';
import { print } from '../host/node/standard-streams.ts';
import { UsageError } from '../language/errors.ts';

const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MiB`;

function summaryOf(host: Host): string {
  const { directory, isEnabled, entries, bytes, limitBytes } = inspectCheckCache(host);
  const state = isEnabled ? 'on (MORTISE_CHECK_CACHE=off turns it off)' : 'off';
  return `Folder:  ${directory ?? 'none'}\nState:   ${state}\nEntries: ${entries}\nSize:    ${megabytes(bytes)} of ${megabytes(limitBytes)}\n`;
}

function describe({ name, place, source, explanation }: JournalEntry): string {
  const where = place ? ` at ${place.file}:${place.line}` : '';
  const ahead = source === 'queue' ? ' It was started ahead of time.' : '';
  return `${source === 'cache' ? 'hit ' : 'miss'}  ${name}${where}\n      ${explanation}${ahead}\n`;
}

/** Of the last configure of the tree that made any check. */
function explanationOf(host: Host, folder: string): string {
  const tree = host.paths.resolve(host.workingDirectory, folder);
  const { entries } = readNote<CheckJournal>(host.files, journalFileOf(tree));
  if (!Array.isArray(entries))
    throw new UsageError(`Mortise has made no compiler check in\n  ${tree}\nName a build tree after "explain".`);
  const hits = entries.filter(({ source }) => source === 'cache').length;
  return `${entries.map(describe).join('')}\nThe check cache answered ${hits} of ${entries.length} checks.\n`;
}

export function runCheckCache(host: Host, [action = 'show', ...operands]: readonly string[]): number {
  // Every other mode names its tree with -B.
  const [tree = '.', ...extra] = operands[0] === '-B' && operands.length > 1 ? operands.slice(1) : operands;
  const isValid =
    action === 'explain' ? extra.length === 0 : ['show', 'clear'].includes(action) && operands.length === 0;
  if (!isValid) throw new UsageError('--check-cache takes "show", "clear" or "explain [<build tree>]".');
  if (action === 'clear') clearCheckCache(host);
  print('stdout', action === 'explain' ? explanationOf(host, tree) : summaryOf(host));
  return 0;
}
