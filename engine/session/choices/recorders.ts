// Writes down the choices that a configure request makes, as they reach the cache.
import type { CacheEntry } from '../../cache/cache.ts';
import { isShown } from '../../cache/entry-kinds.ts';
import type { Host } from '../../host/host.ts';
import type { Reporter } from '../../language/reporter.ts';
import type { ConfigureRequest } from '../requests.ts';
import { applyChanges } from '../tree-edits.ts';
import { takenBackBy } from './carry-over.ts';
import type { RecordedTree } from './record-file.ts';

/** Before a preset's variables are set, those that only the last preset had go. */
export function changePreset(tree: RecordedTree, request: ConfigureRequest, reporter: Reporter): void {
  const { cache, record } = tree;
  const takenBack = takenBackBy(request, record);
  const changes = takenBack.map(({ name, displaced }) => ({
    name,
    entry: displaced ? { ...displaced, help: cache.entry(name)?.help ?? '' } : null,
    choice: displaced,
  }));
  applyChanges(tree, changes);
  const names = takenBack.map(({ name }) => name).join(', ');
  if (names !== '') reporter.status(`Taking back what only an earlier preset had set: ${names}`);
  record.preset = request.preset ?? record.preset;
}

/** Whatever a -C script does to the cache is a choice, and so is a value that it proposes and finds in place. */
export function recordScript({ cache, record }: RecordedTree, runScript: () => void): void {
  const before = new Map(cache.all().map(({ name, value }) => [name, value]));
  runScript();
  for (const name of before.keys()) if (!cache.has(name)) record.withdraw(name);
  for (const { name, type, value } of cache.all()) {
    const isMeant = value !== before.get(name) || value === cache.declarations.get(name)?.defaultValue;
    if (value !== undefined && isMeant && name !== 'CMAKE_GENERATOR')
      record.choose({ name, type, value, by: 'script' });
  }
  // They would pass for the project's defaults.
  cache.declarations.clear();
}

/** Whether the entry holds what was given, made absolute. Each command has its own idea of where a relative path starts. */
function isResolved({ paths }: Host, given: string, { value = '' }: CacheEntry): boolean {
  const resolved = value.split(';');
  const leadsTo = (path: string, index: number): boolean => {
    const tail = paths.normalize(paths.withForwardSlashes(path)).replace(/^(?:~|\.\.?)(?:\/\.\.)*(?:\/|$)/, '');
    return resolved[index]?.endsWith(tail) ?? false;
  };
  return given === value || (given !== '' && given.split(';').every(leadsTo));
}

/** After a run, an untyped choice gets the type that the project declared, and a path no longer depends on where it was typed. */
export function adoptDeclaredTypes(host: Host, { cache, record }: RecordedTree): void {
  for (const choice of record.choices.values()) {
    const entry = cache.entry(choice.name);
    if (choice.type !== 'UNINITIALIZED' || entry?.value === undefined || !isShown(entry)) continue;
    const { name, type, value } = entry;
    // A preset's value has to stay as it is written, to tell whether the preset has changed.
    const isFollowed = type.endsWith('PATH') && choice.by !== 'preset' && isResolved(host, choice.value, entry);
    if (isFollowed || value === choice.value) record.choices.set(name, { ...choice, type, value });
  }
}
