// Drops the repeats on a link line that the linker has no use for.
//
// A traditional linker searches a static library only for the symbols that are missing at that point, so each mention
// counts. A shared library needs one mention, and so does everything for a linker that looks back, such as lld.
import { linkerLanguageOf } from '../resolve/link-language.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { featureAttribute } from './features.ts';
import { isLinkFlag } from './graph.ts';
import type { LinkEntry } from './order.ts';

interface Processing {
  /** Which libraries are listed once: ALL, SHARED or NONE. */
  readonly deduplication: string;
  /** Whether the first mention stays. Otherwise the last does. */
  readonly isForward: boolean;
}

const DEDUPLICATION = 'DEDUPLICATION=';
const knownSettings = new Set([
  'ORDER=FORWARD',
  'ORDER=REVERSE',
  'DEDUPLICATION=ALL',
  'DEDUPLICATION=SHARED',
  'DEDUPLICATION=NONE',
]);

/** What CMAKE_<LANG>_LINK_LIBRARIES_PROCESSING says of the linker. Before CMP0156, every linker counts as traditional. */
function processingOf(head: ResolvedTarget): Processing {
  if (!head.target.policies.isNew('CMP0156')) return { deduplication: 'SHARED', isForward: false };
  const variable = `CMAKE_${linkerLanguageOf(head)}_LINK_LIBRARIES_PROCESSING`;
  const settings = head.variables.list(variable);
  const unknown = settings.filter((setting) => !knownSettings.has(setting));
  if (unknown.length > 0) {
    head.error(`${variable} holds ${unknown.join(', ')}. Use ORDER=FORWARD|REVERSE and DEDUPLICATION=ALL|SHARED|NONE.`);
  }
  const stated = settings.find((setting) => setting.startsWith(DEDUPLICATION));
  return {
    deduplication: stated?.slice(DEDUPLICATION.length) ?? 'SHARED',
    isForward: settings.includes('ORDER=FORWARD'),
  };
}

function isNeededOnce(head: ResolvedTarget, { item, feature, members }: LinkEntry, processing: Processing): boolean {
  const stated = feature && featureAttribute(head, feature, 'DEDUPLICATION')?.[0];
  if (stated === 'YES' || stated === 'NO') return stated === 'YES';
  if (members) return false;
  if (processing.deduplication === 'ALL') return !isLinkFlag(item);
  return processing.deduplication === 'SHARED' && item.target?.target.type === 'SHARED_LIBRARY';
}

function keepsFirstMention(head: ResolvedTarget, { item }: LinkEntry, processing: Processing): boolean {
  if (processing.isForward) return true;
  const isStatic = item.target?.target.type === 'STATIC_LIBRARY';
  return isStatic && processing.deduplication === 'ALL' && head.target.policies.isNew('CMP0179');
}

export function withoutNeedlessRepeats(head: ResolvedTarget, line: readonly LinkEntry[]): LinkEntry[] {
  const processing = processingOf(head);
  /** For each entry that is needed once, the mention that stays. */
  const keptAt = new Map<LinkEntry, number>();
  line.forEach((entry, index) => {
    if (!isNeededOnce(head, entry, processing)) return;
    if (keptAt.has(entry) && keepsFirstMention(head, entry, processing)) return;
    keptAt.set(entry, index);
  });
  return line.filter((entry, index) => (keptAt.get(entry) ?? index) === index);
}
