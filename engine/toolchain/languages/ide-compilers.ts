// Finding and identifying a compiler under the generator of an IDE.
import { FatalError } from '../../language/errors.ts';
import type { Engine } from '../../model/engine.ts';
import { chooseXcodesCompiler, requireToolsetCompiler } from './xcode.ts';

const STAND_IN = 'Ninja Multi-Config';

/** Whether the language's compiler is one that can be run without the IDE. */
function bypassesIde(engine: Engine, language: string): boolean {
  const { usesXcodesCompilers, compilersFrom } = engine.project.generator!;
  if (usesXcodesCompilers) return chooseXcodesCompiler(engine, language);
  if (compilersFrom && language === 'CSharp')
    throw new FatalError('The language CSharp is not supported. Add C# projects with include_external_msproject().');
  return compilersFrom !== undefined;
}

/**
 * The standard modules would identify a compiler by building a project with MSBuild or xcodebuild. Mortise runs
 * compilers directly with every generator, so the standard `module` that finds one is shown a generator that does.
 * It reads no toolchain file, and so those always see the real name.
 */
export function withCommandLineCompilers(engine: Engine, language: string, module: string, find: () => void): void {
  const { variables, host } = engine;
  const isStandard = engine.findModule(module)?.startsWith(host.installation.root);
  if (!isStandard) return find();
  if (!bypassesIde(engine, language)) {
    find();
    if (engine.project.generator!.usesXcodesCompilers) requireToolsetCompiler(engine, language);
    return;
  }
  variables.set('CMAKE_GENERATOR', STAND_IN);
  try {
    find();
  } finally {
    variables.set('CMAKE_GENERATOR', undefined);
  }
}
