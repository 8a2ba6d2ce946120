// Which language's driver links a target.
import { splitList, unique } from '../../language/lists.ts';
import type { DirectoryConfig } from '../directory-config.ts';
import { memoize, memoizeShared } from '../memoize.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { walkInterfaces, closureOf, type Closure } from './closure.ts';
import { importedProperty } from './imported-settings.ts';
import { linkImplementation, type Consumer } from './link-items.ts';
import { evaluateProperty } from './requirements.ts';
import { languageOfSource, objectOwners, sourcesOf } from './sources.ts';

export const ownLanguagesOf = memoize(
  (resolved): readonly string[] => {
    if (resolved.target.isImported) return splitList(importedProperty(resolved, 'LINK_INTERFACE_LANGUAGES'));
    const { all, objectLibraries } = sourcesOf(resolved);
    const languages = new Set<string>();
    for (const { language } of all) if (language !== undefined) languages.add(language);
    for (const library of objectLibraries)
      for (const language of ownLanguagesOf(resolved.peer(library))) languages.add(language);
    return [...languages];
  },
  (): readonly string[] => [],
);

/** A static library leaves its languages' run-time libraries to whoever links it. */
function languagesPassedOn(closure: Closure): string[] {
  const languages = new Set<string>();
  for (const dependency of closure) {
    if (dependency.target.type === 'STATIC_LIBRARY')
      for (const language of ownLanguagesOf(dependency)) languages.add(language);
  }
  return [...languages];
}

const preferenceIn = memoizeShared(({ variables }: DirectoryConfig, language: string): number => {
  const preference = variables.text(`CMAKE_${language}_LINKER_PREFERENCE`);
  return preference.startsWith('P') ? 100 : parseInt(preference, 10) || 0;
});

const propagatesIn = memoizeShared(({ variables }: DirectoryConfig, language: string) =>
  variables.isOn(`CMAKE_${language}_LINKER_PREFERENCE_PROPAGATES`),
);

function choose(resolved: ResolvedTarget, own: readonly string[], passedOn: readonly string[]): string {
  const { properties, directoryConfig, target } = resolved;
  const stated = properties.isOn('HAS_CXX') ? 'CXX' : properties.get('LINKER_LANGUAGE');
  if (stated) return stated;
  if (own.length === 1 && passedOn.length === 0 && preferenceIn(directoryConfig, own[0]!) >= 0) return own[0]!;
  const candidates = unique([...own, ...passedOn.filter((language) => propagatesIn(directoryConfig, language))]);
  const preferenceOf = (language: string): number => preferenceIn(directoryConfig, language);
  const highest = Math.max(0, ...candidates.map(preferenceOf));
  const preferred = candidates.filter((language) => preferenceOf(language) === highest).sort();
  if (preferred.length > 1)
    resolved.error(`${preferred.join(' and ')} are equally fit to link "${target.name}". Set its LINKER_LANGUAGE.`);
  return preferred[0] ?? '';
}

/** Holds the preliminary choice once an expression has asked for it. */
const promiseOf = memoize((): { language?: string } => ({}));

/** The choice that $<LINK_LANGUAGE> sees: from the libraries that do not depend on it. */
export const preliminaryLinkerLanguageOf = memoize((resolved): string => {
  const consumer: Consumer = { head: resolved, purpose: 'link', language: () => undefined };
  const libraries = linkImplementation(consumer);
  // The full list of sources needs the libraries, which are waiting for this answer.
  const own = evaluateProperty(resolved, 'SOURCES', resolved).flatMap(({ value }) => {
    const owner = objectOwners(resolved.planner).get(value);
    return owner ? ownLanguagesOf(resolved.peer(owner)) : (languageOfSource(resolved, value) ?? []);
  });
  for (const { target: library } of libraries)
    if (library?.target.type === 'OBJECT_LIBRARY') own.push(...ownLanguagesOf(library));
  return (promiseOf(resolved).language = choose(
    resolved,
    own,
    languagesPassedOn(walkInterfaces(resolved, libraries, consumer)),
  ));
});

/** The libraries that $<LINK_LANGUAGE> selects must not change the answer that selected them. */
export function checkLinkerLanguage(resolved: ResolvedTarget): void {
  const [actual, promised] = [linkerLanguageOf(resolved), promiseOf(resolved).language];
  if (!promised || promised === actual || ownLanguagesOf(resolved).includes(actual)) return;
  resolved.planner.reporter.errorOnce(
    `$<LINK_LANGUAGE> chose libraries for linking "${resolved.target.name}" as ${promised}, but they need ${actual}. Set its LINKER_LANGUAGE.`,
  );
}

/** All the languages whose objects end up in the target. */
export const linkedLanguagesOf = memoize((resolved) =>
  unique([...ownLanguagesOf(resolved), ...languagesPassedOn(closureOf(resolved, 'link'))]),
);

/** "" when there is nothing to tell by. */
export const linkerLanguageOf = memoize((resolved): string => {
  const own = ownLanguagesOf(resolved);
  const mightWin = (language: string): boolean =>
    !own.includes(language) && propagatesIn(resolved.directoryConfig, language);
  const isOnlyChoice = ![...resolved.planner.project.languages].some(mightWin);
  return choose(resolved, own, isOnlyChoice ? [] : languagesPassedOn(closureOf(resolved, 'link')));
});
