// Language standards: what compile features call for, and the flag that selects one.
import { GenexError, type GenexContext } from '../../genex/context.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import { isOn } from '../../language/truth.ts';
import type { VariableView } from '../../language/variables.ts';
import { languageOfFeature, standardLevels } from '../../model/compile-features.ts';
import type { Requirement } from '../build-plan.ts';
import { memoize } from '../memoize.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { collectRequirements, withoutRepeats } from './requirements.ts';

const levelsByLanguage: typeof standardLevels = {
  ...standardLevels,
  OBJC: standardLevels.C!,
  OBJCXX: standardLevels.CXX!,
};

/** Each takes the standard of the language that it extends, unless a target gives it one of its own. */
const baseLanguages: Readonly<Record<string, string>> = { OBJC: 'C', OBJCXX: 'CXX', CUDA: 'CXX' };

function baseLanguageOf({ planner }: ResolvedTarget, language: string): string | undefined {
  return planner.project.languages.has(language) ? baseLanguages[language] : undefined;
}

/** <LANG>_STANDARD_REQUIRED or <LANG>_EXTENSIONS. */
function standardSetting(resolved: ResolvedTarget, language: string, name: string): string | undefined {
  const base = baseLanguageOf(resolved, language);
  return resolved.properties.get(`${language}_${name}`) ?? (base && resolved.properties.get(`${base}_${name}`));
}

/** The position of the oldest standard that has the feature, or -1. */
function levelOfFeature(variables: VariableView, language: string, feature: string): number {
  return levelsByLanguage[language]!.findIndex((level) =>
    variables.list(`CMAKE_${language}${level}_COMPILE_FEATURES`).includes(feature),
  );
}

/** "98" is the usual name for C++03. */
function levelNamed(language: string, standard: string | undefined): number {
  return levelsByLanguage[language]?.indexOf(language === 'CUDA' && standard === '98' ? '03' : (standard ?? '')) ?? -1;
}

export const compileFeaturesOf = memoize((resolved): readonly Requirement[] =>
  withoutRepeats(collectRequirements(resolved, 'COMPILE_FEATURES', 'compile')),
);

/** By language, the standards that the target's features raise it to. */
const raisedStandardsOf = memoize((resolved): ReadonlyMap<string, string> => {
  const { variables, properties, target, planner } = resolved;
  const raised = new Map<string, string>();
  for (const { value: feature } of compileFeaturesOf(resolved)) {
    const language = languageOfFeature(feature);
    if (language !== undefined && !planner.project.languages.has(language)) continue;
    if (language === undefined || !variables.list(`CMAKE_${language}_COMPILE_FEATURES`).includes(feature)) {
      const compiler =
        language &&
        `${variables.text(`CMAKE_${language}_COMPILER_ID`)} ${variables.text(`CMAKE_${language}_COMPILER_VERSION`)}`;
      resolved.error(
        `"${target.name}" needs the compile feature "${feature}", which ${compiler ? `${compiler} lacks` : 'does not exist'}.`,
        target.directory.origin,
      );
      continue;
    }
    const present =
      raised.get(language) ??
      properties.get(`${language}_STANDARD`) ??
      variables.get(`CMAKE_${language}_STANDARD_DEFAULT`);
    const needed = levelOfFeature(variables, language, feature);
    if (needed > levelNamed(language, present)) raised.set(language, levelsByLanguage[language]![needed]!);
  }
  return raised;
});

/** The standard that the target asks for, by its property or by its features. */
export function standardOf(resolved: ResolvedTarget, language: string): string | undefined {
  const own = raisedStandardsOf(resolved).get(language) ?? resolved.properties.get(`${language}_STANDARD`);
  const base = own === undefined ? baseLanguageOf(resolved, language) : undefined;
  if (!base) return own;
  const inherited = standardOf(resolved, base) ?? resolved.variables.get(`CMAKE_${base}_STANDARD_DEFAULT`);
  return inherited || undefined;
}

function warnOfOldFlags(resolved: ResolvedTarget, consequence: string): void {
  const { policies, origin } = resolved.target.directory;
  if (policies.status('CMP0128') === 'WARN' && resolved.variables.isOn('CMAKE_POLICY_WARNING_CMP0128'))
    resolved.warnOnce(unsetPolicyMessage('CMP0128', consequence), origin);
}

function standardOptionVariable(resolved: ResolvedTarget, language: string): string | undefined {
  const { variables, target } = resolved;
  const standard = standardOf(resolved, language);
  const byDefault = variables.text(`CMAKE_${language}_STANDARD_DEFAULT`);
  const levels = levelsByLanguage[language];
  if (byDefault === '' || !levels) return undefined;
  const avoidsFlags = target.directory.policies.isNew('CMP0128');
  const extendedByDefault = variables.isOn(`CMAKE_${language}_EXTENSIONS_DEFAULT`);
  const choice = standardSetting(resolved, language, 'EXTENSIONS');
  const isExtended = choice === undefined ? extendedByDefault || !avoidsFlags : isOn(choice);
  const optionFor = (level: string): string =>
    `CMAKE_${language}${level}_${isExtended ? 'EXTENSION' : 'STANDARD'}_COMPILE_OPTION`;
  const hasUsualMode = isExtended === extendedByDefault;

  if (standard === undefined) {
    if (!hasUsualMode && variables.get(`CMAKE_${language}_EXTENSION_COMPILE_OPTION`) === undefined)
      warnOfOldFlags(resolved, `The compiler's extensions are not turned ${isExtended ? 'on' : 'off'}.`);
    if (avoidsFlags) return hasUsualMode ? undefined : optionFor(byDefault);
    return isExtended ? `CMAKE_${language}_EXTENSION_COMPILE_OPTION` : undefined;
  }
  if (isOn(standardSetting(resolved, language, 'STANDARD_REQUIRED'))) {
    if (variables.get(optionFor(standard)) !== undefined) return optionFor(standard);
    resolved.error(
      `"${target.name}" requires ${language} standard ${standard}, and no flag is known that selects it with this compiler.`,
      target.directory.origin,
    );
    return undefined;
  }
  if (standard === byDefault && hasUsualMode)
    warnOfOldFlags(resolved, "A flag selects the compiler's default standard.");
  const [wanted, usual] = [levelNamed(language, standard), levelNamed(language, byDefault)];
  if (wanted < 0) {
    resolved.error(`The ${language}_STANDARD of "${target.name}" is "${standard}". Use one of ${levels.join(', ')}.`);
    return undefined;
  }
  if (avoidsFlags ? wanted < usual || !hasUsualMode : wanted <= usual) return optionFor(levels[wanted]!);
  // A standard that is not required decays to the newest that the compiler has.
  return levels
    .slice(usual + 1, wanted + 1)
    .map(optionFor)
    .findLast((name) => variables.get(name) !== undefined);
}

export function standardFlags(resolved: ResolvedTarget, language: string): string[] {
  const variable = standardOptionVariable(resolved, language);
  return variable === undefined ? [] : resolved.quotedList(variable);
}

export function hasCompileFeatures(
  resolved: ResolvedTarget,
  features: readonly string[],
  context: GenexContext,
): boolean {
  const { variables, properties } = resolved;
  // The libraries and features are what would raise the standard, so while they are evaluated it is as declared.
  const isSettled = context.purpose === undefined && !context.chain?.property.endsWith('COMPILE_FEATURES');
  return features.every((feature) => {
    const language = languageOfFeature(feature);
    if (!language) throw new GenexError(`There is no compile feature named "${feature}".`);
    const known = variables.list(`CMAKE_${language}_COMPILE_FEATURES`);
    if (known.length === 0) throw new GenexError(`No compile features are known for ${language}. Is it enabled?`);
    if (!known.includes(feature)) return false;
    const byDefault = variables.text(`CMAKE_${language}_STANDARD_DEFAULT`);
    const standard = (isSettled ? standardOf(resolved, language) : properties.get(`${language}_STANDARD`)) ?? byDefault;
    return byDefault === '' || levelNamed(language, standard) >= levelOfFeature(variables, language, feature);
  });
}
