// The properties of a configuration that MSBuild must know before it loads the toolset.
import { isOff, isOn } from '../../language/truth.ts';
import type { Directory } from '../../model/directory.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import type { Compilation } from './compiler-settings.ts';
import type { Settings } from './flag-tables.ts';
import { escapeText } from './xml.ts';

/** `stated` is the evaluated VS_USE_DEBUG_LIBRARIES, and `runtime` the compiler's RuntimeLibrary. */
function debugLibraries(stated: string | undefined, isWanted: boolean, config: string, runtime?: string): Settings {
  if (stated !== undefined) return stated === '' ? {} : { UseDebugLibraries: String(isOn(stated)) };
  if (!isWanted) return {};
  const isDebug = runtime === undefined ? /^debug$/i.test(config) : runtime.includes('Debug');
  return { UseDebugLibraries: String(isDebug) };
}

/** `flag` is the evaluated CMAKE_MFC_FLAG. */
function foundationClasses(flag: string | undefined, isCompiled: boolean): Settings {
  if (flag === undefined) return {};
  if (isOff(flag) || !isCompiled) return { UseOfMfc: 'false' };
  return { UseOfMfc: { '1': 'Static', '2': 'Dynamic' }[flag] ?? 'false' };
}

/** For ALL_BUILD and its kin. `evaluate` replaces generator expressions. */
export function standardToolsetProperties(
  { variables, policies }: Directory,
  config: string,
  evaluate: (text: string) => string,
): Settings {
  const stated = variables.get('CMAKE_VS_USE_DEBUG_LIBRARIES');
  return {
    CharacterSet: 'MultiByte',
    ...foundationClasses(variables.get('CMAKE_MFC_FLAG'), false),
    ...debugLibraries(stated && evaluate(stated), policies.isNew('CMP0162'), config),
  };
}

export function targetToolsetProperties(resolved: ResolvedTarget, compilation: Compilation): Settings {
  const { properties, variables, target, config } = resolved;
  const toolset = properties.get('VS_PLATFORM_TOOLSET');
  const mfc = variables.get('CMAKE_MFC_FLAG');
  const stated = resolved.evaluatedProperty('VS_USE_DEBUG_LIBRARIES');
  const runtime = compilation.definitions.ClCompile?.RuntimeLibrary;
  return {
    ...(target.isCompiled ? compilation.toolsetProperties : { CharacterSet: 'MultiByte' }),
    ...(toolset ? { PlatformToolset: escapeText(toolset) } : {}),
    ...foundationClasses(mfc && resolved.evaluate(mfc), target.isCompiled),
    ...debugLibraries(stated, target.policies.isNew('CMP0162'), config, runtime),
  };
}
