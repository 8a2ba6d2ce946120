// One compile step for each translation unit of a target.
import { directoryOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import type { CompileSettings, CompileStep, SourceSlot } from '../build-plan.ts';
import { SHARED_OBJECT_DEPENDS } from '../qt/rules.ts';
import { remembered, type ResolvedTarget } from '../resolved-target.ts';
import { fillTemplate, type CommandTemplate } from '../rule-template.ts';
import { isScanned } from '../sources/module-sources.ts';
import { unitsOf, type Unit } from '../sources/objects.ts';
import type { Source } from '../sources/sources.ts';
import { SCAN_ENDING, withScan } from './cxx-modules.ts';
import { fortranStepsOf } from './fortran.ts';
import { precompiledHeaderFlags, precompiledHeaderOf, type PrecompiledHeader } from './precompiled-headers.ts';
import { compileSettings } from './settings.ts';
import { settingProperties } from './source-parts.ts';

const noPaths: readonly string[] = [];

/** A source property that lists files, such as OBJECT_DEPENDS. */
export function pathsIn(resolved: ResolvedTarget, { properties }: Source, property: string): readonly string[] {
  if (!properties.has(property)) return noPaths;
  const { planner, target } = resolved;
  const list = resolved.evaluate(properties.get(property)!).split(';').filter(Boolean);
  return list.map((path) => planner.host.paths.resolve(target.directory.binaryDirectory, path));
}

function headerStep(resolved: ResolvedTarget, precompiled: PrecompiledHeader): CompileStep {
  const { source, header, object, result } = precompiled;
  const pool = resolved.properties.get('JOB_POOL_PRECOMPILE_HEADER') ?? resolved.properties.get('JOB_POOL_COMPILE');
  const flags = precompiledHeaderFlags(resolved, precompiled, source.language!, 'CREATE');
  const settings = compileSettings(resolved, source, { flags, pool });
  return {
    source: source.path,
    object,
    settings,
    extraInputs: [header],
    extraOutputs: object === result ? [] : [result],
  };
}

function headerFor(resolved: ResolvedTarget, { source, language }: Unit): PrecompiledHeader | undefined {
  return source.properties.isOn('SKIP_PRECOMPILE_HEADERS') ? undefined : precompiledHeaderOf(resolved, language);
}

/** Those that some source of the target uses. */
export const usedHeadersOf = remembered((resolved): readonly PrecompiledHeader[] =>
  unique(unitsOf(resolved).map((unit) => headerFor(resolved, unit))).filter((header) => header !== undefined),
);

export const compileStepsOf = remembered((resolved): readonly CompileStep[] => {
  const distinguishing = settingProperties(resolved);
  const shared = new Map<string, { settings: CompileSettings; scanning?: CompileSettings }>();
  const commonInputs = resolved.evaluatedList(SHARED_OBJECT_DEPENDS);
  const steps = unitsOf(resolved).map((unit): CompileStep => {
    const { source, language, object } = unit;
    if (language === 'Fortran') return fortranStepsOf(resolved).compiles.get(object)!;
    const precompiled = headerFor(resolved, unit);
    const own =
      source.properties.isEmpty || !distinguishing.some((name) => source.properties.has(name))
        ? ''
        : JSON.stringify(distinguishing.map((name) => source.properties.get(name)));
    const usesModules = isScanned(resolved, source);
    const key = language + (precompiled ? '+' : '') + (usesModules ? '*' : '') + own;
    if (!shared.has(key)) {
      const flags = precompiled ? precompiledHeaderFlags(resolved, precompiled, language, 'USE') : [];
      const pool = source.properties.get('JOB_POOL_COMPILE') ?? resolved.properties.get('JOB_POOL_COMPILE');
      shared.set(key, {
        settings: compileSettings(resolved, source, { flags, pool, usesModules }),
        scanning: usesModules ? compileSettings(resolved, source, { flags, pool, rule: 'SCANDEP_SOURCE' }) : undefined,
      });
    }
    const { settings, scanning } = shared.get(key)!;
    const ownInputs = pathsIn(resolved, source, 'OBJECT_DEPENDS');
    const listed = ownInputs.length === 0 ? commonInputs : commonInputs.concat(ownInputs);
    const extraInputs = precompiled ? [...listed, precompiled.header, precompiled.result] : listed;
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
  return headers.length === 0 ? steps : [...headers.map((each) => headerStep(resolved, each)), ...steps];
});

/** What stands for a placeholder in one step's commands, quoted. */
export function slotValue(
  resolved: ResolvedTarget,
  { source, object, preprocessed }: CompileStep,
  slot: SourceSlot,
): string {
  const { shell } = resolved.planner;
  if (slot === 'PREPROCESSED') return resolved.shellPath(preprocessed!);
  if (slot === 'SCANNED_OBJECT') return resolved.shellPath(object.slice(0, -SCAN_ENDING.length));
  // Make tells a target with backslashes from the same with slashes.
  if (slot === 'DEP_TARGET') return shell.quote(resolved.commandPath(object));
  if (slot === 'SOURCE' || slot === 'SOURCE_DIR')
    return shell.quotePath(slot === 'SOURCE' ? source : directoryOf(source));
  return resolved.shellPath(
    slot === 'DEP_FILE' ? `${object}.d` : slot === 'OBJECT_FILE_DIR' ? directoryOf(object) : object,
  );
}

/** The finished command lines of a step. */
export function compileCommands(
  resolved: ResolvedTarget,
  step: CompileStep,
  templates: readonly CommandTemplate<SourceSlot>[] = step.settings.commands,
): string[] {
  return templates.map((template) => fillTemplate(template, (slot) => slotValue(resolved, step, slot)));
}
