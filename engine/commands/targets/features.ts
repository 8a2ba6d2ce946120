// Checks the features of target_compile_features() as they are added.
import { hasGenex } from '../../genex/syntax.ts';
import { CommandError } from '../../language/errors.ts';
import { languageOfFeature, standardLevels } from '../../model/compile-features.ts';
import type { Engine } from '../../model/engine.ts';
import type { Target } from '../../model/target.ts';

/** Projects can see that a feature raised <LANG>_STANDARD, so it happens at once. */
function raiseStandard({ variables, origin }: Engine, { properties }: Target, language: string, feature: string): void {
  const levels = standardLevels[language]!;
  const needed = levels.findLastIndex((level) =>
    variables.list(`CMAKE_${language}${level}_COMPILE_FEATURES`).includes(feature),
  );
  const present = properties.get(`${language}_STANDARD`) ?? variables.text(`CMAKE_${language}_STANDARD_DEFAULT`);
  if (present !== '' && !levels.includes(present)) {
    throw new CommandError(`${language}_STANDARD is "${present}", which is none of ${levels.join(', ')}.`);
  }
  if (needed > levels.indexOf(present)) properties.set(`${language}_STANDARD`, levels[needed], origin);
}

function requireFeature(engine: Engine, target: Target, feature: string): void {
  const { variables, project } = engine;
  const language = languageOfFeature(feature);
  if (!language)
    throw new CommandError(`"${feature}" is not a compile feature. Features look like cxx_std_17 or c_std_11.`);
  if (!project.languages.has(language)) return;
  if (!variables.list(`CMAKE_${language}_COMPILE_FEATURES`).includes(feature)) {
    const compiler = `${variables.text(`CMAKE_${language}_COMPILER_ID`)} ${variables.text(`CMAKE_${language}_COMPILER_VERSION`)}`;
    throw new CommandError(`The ${language} compiler (${compiler}) is not known to have the feature "${feature}".`);
  }
  raiseStandard(engine, target, language, feature);
}

export function requireFeatures(engine: Engine, features: string[], target: Target, isInterface: boolean): string[] {
  if (!isInterface) for (const feature of features) if (!hasGenex(feature)) requireFeature(engine, target, feature);
  return features;
}
