// The -D options that the text of an error suggests.
import { isCacheType, type Cache } from '../../cache/cache.ts';
import { meansTheSame } from '../../cache/entry-kinds.ts';
import type { Location, Setting } from '../answers.ts';

const definition = /(?<![\w-])-D ?([A-Za-z_][\w.+-]*)(?::([A-Z]+))?=("[^"\n]*"|<[^>\n]*>[^ \t\n]*|[^ \t\n]*)/g;
/** Failed checks quote their commands, whose -D options are the compiler's. */
const compilerCommand = /(?:^| )[-/][co] /;
const placeholder = /^$|[<{[]|\.\.\.|(?:^|[/_-])(?:path|your|where|dir)[/_-]|^\/?(?:path|dir)$/i;
/** The words that lead up to an option which the message warns against. */
const warningAgainst =
  /(?:(?:not|n't|never) (?:use|pass|set|give|specify|add)|avoid|remove|drop|instead of) (?:the )?(?:option )?['"`]?$/i;
export const nameOfPlace = /(?:DIRS?|ROOT|PATH|PREFIX|HOME|LIBRARY|LIBRARIES|EXECUTABLE|FILE)$/i;
export const nameOfFile = /(?:LIBRARY|LIBRARIES|EXECUTABLE|FILE)$/i;

export interface Suggestions {
  /** Options that stand side by side in the text go together. */
  readonly changes: Setting[][];
  /** Those whose value stands for a path that the user has to supply. */
  readonly locations: Location[];
}

/** Without its quotes, or the punctuation of the sentence around it. */
function valueOf(written: string): string {
  if (/^"[^]*"$/.test(written)) return written.slice(1, -1);
  return written.includes('...') ? written : written.replace(/^'|[.,;:!?)'"`]+$/g, '');
}

function typeOf(cache: Cache, name: string, stated: string, value: string): Setting['type'] {
  const known = isCacheType(stated) ? stated : cache.entry(name)?.type;
  if (known === 'BOOL' || known === 'PATH' || known === 'FILEPATH' || known === 'STRING') return known;
  return /^(?:on|off|true|false|yes|no)$/i.test(value) ? 'BOOL' : 'STRING';
}

function isPresentValue(cache: Cache, name: string, value: string): boolean {
  const entry = cache.entry(name);
  return entry?.value !== undefined && meansTheSame(entry.type, entry.value, value);
}

export function suggestionsIn(message: string, cache: Cache): Suggestions {
  const changes: Setting[][] = [];
  const locations: Location[] = [];
  for (const line of message.split('\n').filter((text) => !compilerCommand.test(text))) {
    let endOfLast = -1;
    for (const match of line.matchAll(definition)) {
      const [whole, name = '', stated = '', written = ''] = match;
      if (warningAgainst.test(line.slice(0, match.index))) continue;
      const value = valueOf(written);
      if (placeholder.test(value) && nameOfPlace.test(name))
        locations.push({ name, subject: name, kind: nameOfFile.test(name) ? 'file' : 'folder' });
      if (placeholder.test(value) || isPresentValue(cache, name, value)) continue;
      const settingOf = (each: string): Setting => ({ name, type: typeOf(cache, name, stated, each), value: each });
      if (value.includes('|')) changes.push(...value.split('|').map((each) => [settingOf(each)]));
      else if (match.index === endOfLast + 1 && endOfLast >= 0) changes.at(-1)!.push(settingOf(value));
      else changes.push([settingOf(value)]);
      endOfLast = value === written ? match.index + whole.length : -1;
    }
  }
  return { changes, locations };
}
