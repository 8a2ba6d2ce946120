// --find-package: whether a package exists, or the flags to compile or link with it, for builds written by hand.
import { Cache } from '../cache/cache.ts';
import { unixMakefiles } from '../generators/make/index.ts';
import type { Host } from '../host/host.ts';
import type { EngineListener } from '../language/diagnostics.ts';
import { Reporter } from '../language/reporter.ts';
import { ScriptLibrary } from '../language/script-library.ts';
import { createTarget } from '../model/create-target.ts';
import type { Engine } from '../model/engine.ts';
import { Project } from '../model/project.ts';
import { includeFlags } from '../plan/compile/includes.ts';
import { linkStepOf } from '../plan/link/step.ts';
import { Planner } from '../plan/planner.ts';
import { fromToolchain } from '../plan/resolve/requirements.ts';
import { joinFragments } from '../plan/shell.ts';
import { applyCacheEdits } from './cache-edits.ts';
import { createEngine } from './create-engine.ts';
import { guard } from './guard.ts';
import type { CacheEdit } from './requests.ts';

/** They are those of a program that uses the package. */
function flagsOf(engine: Engine): string {
  const { host, reporter, project, variables } = engine;
  const language = variables.text('LANGUAGE');
  const user = createTarget(engine, 'package_user', 'EXECUTABLE', false);
  user.properties.set('LINKER_LANGUAGE', language);
  user.properties.set('LINK_LIBRARIES', variables.text('PACKAGE_LIBRARIES'));
  const resolved = new Planner(host, reporter, project).resolve(user, '');
  if (variables.get('MODE') === 'LINK')
    return joinFragments((linkStepOf(resolved)?.fragments ?? []).map(({ value }) => value));
  const includes = variables.list('PACKAGE_INCLUDE_DIRS').map((path) => ({ ...fromToolchain(path), isSystem: false }));
  return joinFragments([includeFlags(resolved, includes, language), ...variables.list('PACKAGE_DEFINITIONS')]);
}

/** The edits set NAME, COMPILER_ID, LANGUAGE and MODE. False unless the package is found. */
export function printPackageFlags(host: Host, listener: EngineListener, cacheEdits: readonly CacheEdit[]): boolean {
  const { workingDirectory, installation } = host;
  const reporter = new Reporter(listener);
  const setup = { host, reporter, library: new ScriptLibrary(installation.root), cache: new Cache(), options: {} };
  const create = (mode: 'project' | 'script'): Engine =>
    createEngine({
      ...setup,
      mode,
      project: new Project(workingDirectory, workingDirectory, unixMakefiles.capabilities),
    });
  let isFound = false;
  const succeeded = guard(reporter, () => {
    host.files.makeDirectories(`${workingDirectory}/CMakeFiles`);
    const engine = create('project');
    const { variables } = engine;
    engine.project.properties.set('CMAKE_ROLE', 'FIND_PACKAGE');
    applyCacheEdits(engine, cacheEdits, () => create('script'));
    engine.runFile(`${installation.root}/Modules/CMakeFindPackageMode.cmake`);
    if (reporter.errorCount > 0) return;
    isFound = variables.isOn('PACKAGE_FOUND');
    if (isFound && variables.get('MODE') !== 'EXIST') reporter.write('stdout', `${flagsOf(engine)}\n`);
    else if (!variables.isOn('PACKAGE_QUIET'))
      reporter.write('stdout', `${variables.text('NAME')} ${isFound ? 'found' : 'not found'}.\n`);
  });
  return succeeded && isFound;
}
