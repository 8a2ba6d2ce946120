// The text of build settings. Xcode expands what starts with "$", and splits a list at blanks outside quotes.
import { withSuffixVariable } from '../../plan/apple/product-folders.ts';
import type { Planner } from '../../plan/planner.ts';

/** By name. The values are in Xcode's syntax already. */
export type Settings = Readonly<Record<string, string | readonly string[] | undefined>>;

const PLATFORM_SUFFIX = '$(EFFECTIVE_PLATFORM_NAME)';
/** The value of CMAKE_CFG_INTDIR. */
export const CONFIG_FOLDER = `$(CONFIGURATION)${PLATFORM_SUFFIX}`;

/** A project may refer to a setting, as in $(SDKROOT) or $(PRODUCT_NAME:rfc1034identifier). Any other "$" is text. */
const reference = /(\$\((?:inherited|[A-Z_]\w*)(?::\w+)*\))/;

export function followingSdk(planner: Planner, text: string): string {
  return withSuffixVariable(planner, text, PLATFORM_SUFFIX);
}

function escapedAroundReferences(text: string, escape: (part: string) => string): string {
  // The pattern's one group makes every second part a reference.
  return text
    .split(reference)
    .map((part, index) => (index % 2 === 1 ? part : escape(part)))
    .join('');
}

/** For a setting that holds one string, or for a path. */
export function asText(planner: Planner, text: string): string {
  return escapedAroundReferences(followingSdk(planner, text), (part) => part.replaceAll('$', '$$$$'));
}

/** For one element of a list. */
export function asWord(planner: Planner, word: string): string {
  if (word === '') return '""';
  const escaped = escapedAroundReferences(followingSdk(planner, word), (part) => part.replace(/[\\"'$]/g, '\\$&'));
  return /[\t-\r ]/.test(word) ? `"${escaped}"` : escaped;
}

/** A list that adds to that of the project or of an .xcconfig file. Undefined when it adds nothing. */
export function listOf(planner: Planner, words: readonly string[]): string[] | undefined {
  return words.length > 0 ? [...words.map((word) => asWord(planner, word)), '$(inherited)'] : undefined;
}

export function asLine(planner: Planner, words: readonly string[]): string {
  return words.map((word) => asWord(planner, word)).join(' ');
}

/** Like `listOf`, but in one element, so that Xcode shows a flag beside its argument. */
export function flagsOf(planner: Planner, words: readonly string[]): string[] | undefined {
  return words.length > 0 ? [asLine(planner, words), '$(inherited)'] : undefined;
}
