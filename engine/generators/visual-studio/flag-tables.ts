// Turns command-line flags into MSBuild's settings, by the tables among the bundled templates.
import type { Planner } from '../../plan/planner.ts';
import { windowsShell } from '../../plan/shell.ts';
import { escapeText, listOf } from './xml.ts';

type Trait =
  | 'UserValue'
  | 'UserIgnored'
  | 'UserRequired'
  | 'UserFollowing'
  | 'Continue'
  | 'SemicolonAppendable'
  | 'SpaceAppendable'
  | 'CaseInsensitive';

interface TableEntry {
  readonly name: string;
  readonly switch: string;
  readonly value: string;
  readonly flags: readonly Trait[];
}

export type Tool = 'CL' | 'Link' | 'LIB' | 'RC' | 'MASM';
/** MSBuild text by setting. */
export type Settings = Record<string, string>;

function readTable({ host }: Planner, name: string): TableEntry[] | undefined {
  const text = host.files.readIfPresent(`${host.installation.root}/Templates/MSBuild/FlagTables/${name}.json`);
  const table = text === undefined ? undefined : (JSON.parse(text) as TableEntry[]);
  // Unlike the compiler, the linker and the archiver ignore case.
  return /_(?:Link|LIB)$/.test(name)
    ? table?.map((entry) => ({ ...entry, flags: [...entry.flags, 'CaseInsensitive'] }))
    : table;
}

/** The first table that exists for one of the toolsets. Tools that have not changed since v14 have only that one. */
export function flagTable(planner: Planner, tool: Tool, toolsets: readonly string[]): readonly TableEntry[] {
  return [...toolsets, 'v14'].map((toolset) => planner.once(readTable, `${toolset}_${tool}`)).find(Boolean) ?? [];
}

/** The value that `flag` gives the entry's setting, and whether that used up the next word. */
function valueFor(
  { switch: name, value, flags }: TableEntry,
  flag: string,
  next: string | undefined,
): { value: string; tookNext?: boolean } | undefined {
  const fold = (text: string): string => (flags.includes('CaseInsensitive') ? text.toLowerCase() : text);
  if (name === '' || !fold(flag).startsWith(fold(name))) return undefined;
  const rest = flag.slice(name.length);
  if (flags.includes('UserIgnored')) return { value };
  if (rest !== '') return flags.includes('UserValue') ? { value: rest } : undefined;
  // "/I folder" and "/D NAME" may be two words, although the tables list only the joined form.
  const takesNext = flags.includes('UserFollowing') || (flags.includes('SemicolonAppendable') && !name.endsWith(':'));
  if (takesNext) return next === undefined ? undefined : { value: next, tookNext: true };
  return flags.includes('UserRequired') ? undefined : { value: flags.includes('UserValue') ? '' : value };
}

/** Flags that no setting stands for stay on the command line, as AdditionalOptions. */
export function mapFlags(
  table: readonly TableEntry[],
  words: readonly string[],
  lists: Record<string, string[]> = {},
): Settings {
  const settings: Settings = {};
  const additional: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at]!;
    let isMapped = false;
    for (const entry of /^[-/]/.test(word) ? table : []) {
      const found = valueFor(entry, word.slice(1), words[at + 1]);
      if (!found) continue;
      const { name, flags } = entry;
      const value = escapeText(found.value);
      if (flags.includes('SemicolonAppendable')) (lists[name] ??= []).push(value);
      else settings[name] = flags.includes('SpaceAppendable') && settings[name] ? `${settings[name]} ${value}` : value;
      isMapped = true;
      if (flags.includes('Continue')) continue;
      if (found.tookNext) at++;
      break;
    }
    if (isMapped) continue;
    // What follows -Xclang is for another program, whatever it looks like.
    const passed = word === '-Xclang' ? words.slice(at, ++at + 1) : [word];
    additional.push(...passed.map((each) => escapeText(windowsShell.quote(each))));
  }
  for (const [name, values] of Object.entries(lists)) settings[name] = listOf(name, values);
  if (additional.length > 0) settings.AdditionalOptions = `%(AdditionalOptions) ${additional.join(' ')}`;
  return settings;
}
