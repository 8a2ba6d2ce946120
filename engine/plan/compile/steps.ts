// One compile step for each translation unit of a target.
import { buildsAppleProducts } from '../apple/product-folders.ts';
import type { CompileSettings, CompileStep } from '../build-plan.ts';
import { withScan } from '../cxx-modules/steps.ts';
import { fortranStepsOf } from '../fortran/steps.ts';
import { memoize } from '../memoize.ts';
import { SHARED_OBJECT_DEPENDS } from '../qt/rules.ts';
import { isScanned } from '../resolve/module-sources.ts';
import { headersFor, unitsOf, usedHeadersOf } from '../resolve/objects.ts';
import type { PrecompiledHeader } from '../resolve/precompiled-headers.ts';
import { pathsIn } from '../resolve/sources.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { precompiledHeaderFlags } from './precompiled-headers.ts';
import { compileSettings } from './settings.ts';
import { settingProperties } from './source-parts.ts';

function headerStep(resolved: ResolvedTarget, precompiled: PrecompiledHeader): CompileStep {
  const { source, header, object, result, architecture } = precompiled;
  const pool = resolved.properties.get('JOB_POOL_PRECOMPILE_HEADER') ?? resolved.properties.get('JOB_POOL_COMPILE');
  const flags = precompiledHeaderFlags(resolved, [precompiled], source.language!, 'CREATE');
  const settings = compileSettings(resolved, source, { flags, pool, architecture });
  return {
    source: source.path,
    object,
    settings,
    extraInputs: [header],
    extraOutputs: object === result ? [] : [result],
  };
}

export const compileStepsOf = memoize((resolved): readonly CompileStep[] => {
  const distinguishing = settingProperties(resolved);
  const shared = new Map<string, { settings: CompileSettings; scanning?: CompileSettings }>();
  const commonInputs = resolved.evaluatedList(SHARED_OBJECT_DEPENDS);
  const plansHeaders = !buildsAppleProducts(resolved.planner);
  const steps = unitsOf(resolved).map((unit): CompileStep => {
    const { source, language, object } = unit;
    if (language === 'Fortran') return fortranStepsOf(resolved).compiles.get(object)!;
    const precompiled = plansHeaders ? headersFor(resolved, unit) : [];
    const own =
      source.properties.isEmpty || !distinguishing.some((name) => source.properties.has(name))
        ? ''
        : JSON.stringify(distinguishing.map((name) => source.properties.get(name)));
    const usesModules = isScanned(resolved, source);
    const key = language + (precompiled.length > 0 ? '+' : '') + (usesModules ? '*' : '') + own;
    if (!shared.has(key)) {
      const flags = precompiledHeaderFlags(resolved, precompiled, language, 'USE');
      const pool = source.properties.get('JOB_POOL_COMPILE') ?? resolved.properties.get('JOB_POOL_COMPILE');
      shared.set(key, {
        settings: compileSettings(resolved, source, { flags, pool, usesModules }),
        scanning: usesModules ? compileSettings(resolved, source, { flags, pool, rule: 'SCANDEP_SOURCE' }) : undefined,
      });
    }
    const { settings, scanning } = shared.get(key)!;
    const ownInputs = pathsIn(resolved, source, 'OBJECT_DEPENDS');
    const listed = ownInputs.length === 0 ? commonInputs : commonInputs.concat(ownInputs);
    const extraInputs =
      precompiled.length > 0 ? [...listed, ...precompiled.flatMap((each) => [each.header, each.object])] : listed;
    const step = {
      source: source.path,
      object,
      settings,
      extraInputs,
      extraOutputs: pathsIn(resolved, source, 'OBJECT_OUTPUTS'),
    };
    return scanning ? withScan(resolved, step, scanning) : step;
  });
  const headers = usedHeadersOf(resolved).filter(({ owner }) => owner === resolved);
  return headers.length === 0 || !plansHeaders
    ? steps
    : [...headers.map((each) => headerStep(resolved, each)), ...steps];
});
