// Turns command-line flags into MSBuild's settings, by the tables among the bundled templates.
import { splitWindowsCommand } from '../../language/shell-words.ts';
import type { Requirement } from '../../plan/build-plan.ts';
import { memoizeShared } from '../../plan/memoize.ts';
import type { Planner } from '../../plan/planner.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { windowsShell } from '../../plan/shell.ts';
import { escapeSetting } from './xml.ts';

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

export type Tool = 'CL' | 'Link' | 'LIB' | 'RC' | 'MASM' | 'MARMASM' | 'NASM';
/** MSBuild text by setting. */
export type Settings = Record<string, string>;

/** What a command line comes to. */
export interface MappedFlags {
  readonly values: Settings;
  /** The settings that take several values. */
  readonly lists: Record<string, string[]>;
  /** The flags that no setting stands for, which stay on the command line. */
  readonly others: string[];
}

/** MSBuild has these two for MARMASM, although its table lacks them. */
const armAdditions: readonly TableEntry[] = [
  { name: 'PreprocessorDefinitions', switch: 'D', value: '', flags: ['UserValue', 'SemicolonAppendable'] },
  { name: 'AdditionalIncludeDirectories', switch: 'I', value: '', flags: ['UserValue', 'SemicolonAppendable'] },
];

const readTable = memoizeShared(({ host }: Planner, name: string): TableEntry[] | undefined => {
  const text = host.files.readIfPresent(`${host.installation.root}/Templates/MSBuild/FlagTables/${name}.json`);
  return text === undefined ? undefined : (JSON.parse(text) as TableEntry[]);
});

/** The first table that exists for the toolset. Tools that have not changed since v14 or v10 have only that one. */
function tableFor({ planner, variables }: ResolvedTarget, tool: Tool): readonly TableEntry[] {
  const usual = planner.project.generator!.compilersFrom!.defaultToolset;
  const toolsets = [variables.text('CMAKE_VS_PLATFORM_TOOLSET').replace(/_xp$/, ''), usual, 'v14', 'v10'];
  const table = toolsets.map((toolset) => readTable(planner, `${toolset}_${tool}`)).find(Boolean) ?? [];
  return tool === 'MARMASM' ? [...table, ...armAdditions] : table;
}

export function wordsOf(fragments: readonly Requirement[]): string[] {
  return fragments.flatMap(({ value }) => splitWindowsCommand(value));
}

/** Empty settings, which turn MSBuild's defaults off. */
export function blank(...names: string[]): Settings {
  return Object.fromEntries(names.map((name) => [name, '']));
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

export function mapFlags(resolved: ResolvedTarget, tool: Tool, words: readonly string[]): MappedFlags {
  const table = tableFor(resolved, tool);
  const { values, lists, others }: MappedFlags = { values: {}, lists: {}, others: [] };
  for (let at = 0; at < words.length; at++) {
    const word = words[at]!;
    let isMapped = false;
    for (const entry of /^[-/]/.test(word) ? table : []) {
      const found = valueFor(entry, word.slice(1), words[at + 1]);
      if (!found) continue;
      const { name, flags } = entry;
      const value = escapeSetting(found.value);
      if (flags.includes('SemicolonAppendable')) (lists[name] ??= []).push(value);
      else values[name] = flags.includes('SpaceAppendable') && values[name] ? `${values[name]} ${value}` : value;
      isMapped = true;
      if (flags.includes('Continue')) continue;
      if (found.tookNext) at++;
      break;
    }
    if (isMapped) continue;
    others.push(word);
    // What follows -Xclang is for another program, whatever it looks like.
    if (word === '-Xclang' && at + 1 < words.length) others.push(words[++at]!);
  }
  return { values, lists, others };
}

/** The lists that `inherits` picks keep what property sheets, or for a source its project, have put in them. */
export function settingsOf({ values, lists, others }: MappedFlags, inherits: (name: string) => boolean): Settings {
  const settings = { ...values };
  for (const [name, elements] of Object.entries(lists)) {
    if (elements.length === 0) continue;
    const inherited = inherits(name) ? [`%(${name})`] : [];
    // The last definition of a macro wins, but the first folder that has a file.
    const all = name === 'PreprocessorDefinitions' ? [...inherited, ...elements] : [...elements, ...inherited];
    settings[name] = all.join(';');
  }
  if (others.length > 0) {
    const inherited = inherits('AdditionalOptions') ? ['%(AdditionalOptions)'] : [];
    const quoted = others.map((word) => escapeSetting(windowsShell.quote(word)));
    settings.AdditionalOptions = [...inherited, ...quoted].join(' ');
  }
  return settings;
}
