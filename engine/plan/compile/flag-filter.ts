// CMAKE_<LANG>_FLAG_REGEX: a tool such as the resource compiler gets only those of a target's options that it matches.
import { matchesRegex } from '../../language/regex.ts';
import { splitWindowsCommand } from '../../language/shell-words.ts';
import type { Requirement } from '../build-plan.ts';
import type { DirectoryConfig } from '../directory-config.ts';
import { memoizeShared } from '../memoize.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

const filterIn = memoizeShared(({ variables }: DirectoryConfig, language: string) =>
  variables.get(`CMAKE_${language}_FLAG_REGEX`),
);

/** `options` are single arguments, not yet quoted. */
export function acceptedOptions(resolved: ResolvedTarget, language: string, options: Requirement[]): Requirement[] {
  const filter = filterIn(resolved.directoryConfig, language);
  return filter === undefined ? options : options.filter(({ value }) => matchesRegex(filter, value));
}

/** The same for a piece of a command line. */
export function acceptedText(resolved: ResolvedTarget, language: string, text: string): string {
  const filter = filterIn(resolved.directoryConfig, language);
  if (filter === undefined) return text;
  return splitWindowsCommand(text)
    .filter((word) => matchesRegex(filter, word))
    .map(resolved.planner.shell.quote)
    .join(' ');
}
