// Runs the standard modules that set a platform and its languages up, and says where they keep their findings.
import { FatalError, Halt } from '../../language/errors.ts';
import { CMAKE_VERSION } from '../../language/versions.ts';
import type { Engine } from '../../model/engine.ts';

/** The engine that the user started. It serves itself, or the try_compile() projects inside it. */
export function outermost(engine: Engine): Engine {
  return engine.setup.outer ? outermost(engine.setup.outer) : engine;
}

/** Test projects share the findings of the build tree that they serve. */
export function platformInfoDirectory(engine: Engine): string {
  return `${outermost(engine).project.binaryDirectory}/CMakeFiles/${CMAKE_VERSION}`;
}

export function compilerInfoFile(engine: Engine, language: string): string {
  return `${platformInfoDirectory(engine)}/CMake${language}Compiler.cmake`;
}

/** Set-up files share the project's policy scope, so that a toolchain file may set policies. */
export function runSetupFile(engine: Engine, file: string): void {
  if (!engine.runFile(file, 'weak')) throw new Halt();
}

/** `purpose` completes "There is no module to ...". */
export function runModule(engine: Engine, fileName: string, purpose: string): void {
  const file = engine.findModule(fileName);
  if (!file) throw new FatalError(`There is no module to ${purpose}: ${fileName} is not in CMAKE_MODULE_PATH.`);
  runSetupFile(engine, file);
}

/** Runs the files and modules that a variable such as CMAKE_PROJECT_INCLUDE lists. */
export function runInjectedCode(engine: Engine, variable: string): void {
  for (const entry of engine.variables.list(variable)) {
    const isModule = !engine.host.paths.isAbsolute(entry) && !entry.endsWith('.cmake');
    const file = (isModule ? engine.findModule(`${entry}.cmake`) : undefined) ?? engine.sourcePath(entry);
    if (!engine.host.files.isFile(file)) {
      throw new FatalError(`${variable} names "${entry}", which is neither a file nor a module.`);
    }
    if (!engine.runFile(file)) throw new Halt();
  }
}
