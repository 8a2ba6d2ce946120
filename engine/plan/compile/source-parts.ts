// Adds a source's own definitions, include directories and flags to those of its target.
import { splitList } from '../../language/lists.ts';
import type { CompileSettings, Requirement } from '../build-plan.ts';
import { fromToolchain, withoutRepeats } from '../resolve/requirements.ts';
import type { Source } from '../resolve/sources.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { fromBuildFileSyntax } from '../raw-text.ts';
import { definitionsOf, sortedDefinitions } from './definitions.ts';
import { compileFlagsOf, quoteAll } from './flags.ts';
import { describeInclude, includesOf } from './includes.ts';

export type CompileParts = Pick<CompileSettings, 'language' | 'definitions' | 'includes' | 'flags'>;

/** The source properties that change how it compiles. Sources that agree on them share their settings. */
export function settingProperties({ upperConfig }: ResolvedTarget): string[] {
  return [
    'COMPILE_DEFINITIONS',
    `COMPILE_DEFINITIONS_${upperConfig}`,
    'INCLUDE_DIRECTORIES',
    'COMPILE_FLAGS',
    'COMPILE_OPTIONS',
    'LANGUAGE',
    'SKIP_LINTING',
    'JOB_POOL_COMPILE',
  ];
}

export function partsFor(
  resolved: ResolvedTarget,
  source: Source,
  language: string,
  extraFlags: readonly string[],
): CompileParts {
  const { target, planner } = resolved;
  if (source.properties.isEmpty && extraFlags.length === 0) {
    return {
      language,
      definitions: definitionsOf(resolved, language),
      includes: includesOf(resolved, language),
      flags: compileFlagsOf(resolved, language),
    };
  }
  const evaluated = (property: string): Requirement[] =>
    source.properties.items(property).map(({ value, origin }) => ({
      value: resolved.evaluate(value, {
        origin,
        language,
        chain: { target, property: `SOURCE_${property}`, outer: undefined },
      }),
      origin,
    }));
  const elements = (property: string): Requirement[] =>
    evaluated(property).flatMap((item) => splitList(item.value).map((value) => ({ ...item, value })));
  const ownDefinitions = [
    ...elements('COMPILE_DEFINITIONS'),
    ...elements(`COMPILE_DEFINITIONS_${resolved.upperConfig}`),
  ];
  const ownIncludes = withoutRepeats(elements('INCLUDE_DIRECTORIES')).map((each) => {
    if (!planner.host.paths.isAbsolute(each.value))
      resolved.error(
        `The INCLUDE_DIRECTORIES of\n  ${source.path}\nmust be absolute, but hold "${each.value}".`,
        target.directory.origin,
      );
    return describeInclude(resolved, { ...each, value: planner.host.paths.withForwardSlashes(each.value) }, language);
  });
  const isExplicit = source.properties.has('LANGUAGE') && target.policies.isNew('CMP0119');
  return {
    language,
    definitions: [...definitionsOf(resolved, language), ...sortedDefinitions(resolved, ownDefinitions)],
    includes: [...ownIncludes, ...includesOf(resolved, language)],
    flags: [
      ...(isExplicit
        ? resolved.quotedList(`CMAKE_${language}_COMPILE_OPTIONS_EXPLICIT_LANGUAGE`).map(fromToolchain)
        : []),
      ...compileFlagsOf(resolved, language),
      ...evaluated('COMPILE_FLAGS').map((flag) => ({
        ...flag,
        value: fromBuildFileSyntax(resolved.planner, flag.value),
      })),
      ...quoteAll(resolved, elements('COMPILE_OPTIONS')),
      ...extraFlags.map(fromToolchain),
    ],
  };
}
