// The last resort for an entry that no record explains and no dry run has reached.
import type { Assignment } from '../../cache/cache-file.ts';
import { isFlagsVariable } from '../../cache/entry-kinds.ts';
import type { Host } from '../../host/host.ts';
import { flagWords } from '../../session/choices/flags.ts';

/** Flags are not among them: they would take one compiler's defaults to another. */
const usuallyChosen = /^CMAKE_(?:BUILD_TYPE|INSTALL_PREFIX|PREFIX_PATH|EXPORT_COMPILE_COMMANDS)$/;
const helpOfSearch = /^(?:Path to a (?:library|file|program)|The directory containing a CMake configuration file)/;

/** What GCC, Clang and MSVC are given by default. The first row that fits a name counts. */
const usualFlags: readonly (readonly [name: RegExp, words: RegExp])[] = [
  [/_LINKER_FLAGS/, /^\/(?:machine:\w+|debug|INCREMENTAL(?::NO)?)$/],
  [/_FLAGS_DEBUG$/, /^(?:-g|\/(?:MDd|Zi|Ob0|Od|RTC1)|-D_DEBUG)$/],
  [/_FLAGS_RELEASE$/, /^(?:-O3|[-/]DNDEBUG|\/(?:MD|O2|Ob2))$/],
  [/_FLAGS_RELWITHDEBINFO$/, /^(?:-O2|-g|[-/]DNDEBUG|\/(?:MD|Zi|O2|Ob1))$/],
  [/_FLAGS_MINSIZEREL$/, /^(?:-Os|[-/]DNDEBUG|\/(?:MD|O1|Ob1))$/],
  [/_FLAGS$/, /^(?:[-/]DWIN32|\/(?:D_WINDOWS|W3|GR|EHsc))$/],
];
const gnuDefaults: Partial<Record<string, string>> = {
  DEBUG: '-g',
  RELEASE: '-O3 -DNDEBUG',
  RELWITHDEBINFO: '-O2 -g -DNDEBUG',
  MINSIZEREL: '-Os -DNDEBUG',
};

export function looksLikeAnOption({ name, type, value, isAdvanced }: Assignment & { isAdvanced: boolean }): boolean {
  if (name.startsWith('CMAKE_')) return usuallyChosen.test(name) && value !== '';
  return type === 'BOOL' || (type === 'STRING' && !isAdvanced);
}

export function looksLikeASearch({ help }: { readonly help: string }): boolean {
  return helpOfSearch.test(help);
}

/** The default that these flags were probably edited from, for when the compiler cannot say. */
export function likelyDefaultFlags({ name, value }: Assignment): string {
  const words = flagWords(value);
  const configuration = /^CMAKE_(?:C|CXX|OBJC|OBJCXX|ASM|CUDA)_FLAGS_(\w+)$/.exec(name)?.[1];
  const isMsvcStyle = words.some((word) => /^\/[A-Z]\w*$/.test(word));
  const ofGnu = isMsvcStyle ? undefined : gnuDefaults[configuration ?? ''];
  const usual = usualFlags.find(([pattern]) => pattern.test(name))?.[1];
  return ofGnu ?? words.filter((word) => usual?.test(word)).join(' ');
}

/** All may be, but for what is blank, what a compiler usually brings, and what a search found that has since gone. */
export function mayBeAChoice({ files }: Host, entry: Assignment & { readonly help: string }): boolean {
  const { name, type, value } = entry;
  if (isFlagsVariable(name)) return flagWords(value).join(' ') !== likelyDefaultFlags(entry);
  if (name.endsWith('_STANDARD_LIBRARIES') && /^(?:-l)?kernel32\b.*\badvapi32(?:\.lib)?$/.test(value)) return false;
  if (looksLikeASearch(entry)) return files.exists(value);
  return value !== '' || (type === 'BOOL' && !name.startsWith('CMAKE_'));
}
