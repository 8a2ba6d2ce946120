// Enables languages, by running the standard modules that find, describe and test their compilers.
import { FatalError } from '../../language/errors.ts';
import { unique } from '../../language/lists.ts';
import type { Engine } from '../../model/engine.ts';
import { applyFormerCompilerId, noteChangedCompiler, requireCompiler } from './compilers.ts';
import { withCommandLineCompilers } from './ide-compilers.ts';
import { compilerInfoFile, outermost, runModule, runSetupFile } from './modules.ts';
import { prepareSystem } from './system.ts';
import { requireMsvcStyle } from './visual-studio.ts';

export class LanguageProgress {
  readonly beingEnabled = new Set<string>();
  /** Those that are known well enough for try_compile(), which the test of a compiler needs itself. */
  readonly usable = new Set<string>();
  hasProject = false;
  /** Hears that a compiler is about to be looked for and identified. */
  onNewCompiler = (): void => {};
}

/** Whatever such a module fails with, another compiler is the way out. */
function runCompilerModule(engine: Engine, language: string, fileName: string, purpose: string): void {
  const remedy = { kind: 'chooseCompiler', entry: `CMAKE_${language}_COMPILER` } as const;
  engine.reporter.withRemedy(remedy, () => runModule(engine, fileName, purpose));
}

/** Before CMP0132, a first run hands its choice of compiler to child processes. */
function exportCompiler({ variables, host, policies }: Engine, language: string): void {
  const name = variables.get(`CMAKE_${language}_COMPILER_ENV_VAR`);
  if (name && !policies.isNew('CMP0132')) host.environment.set(name, variables.text(`CMAKE_${language}_COMPILER`));
}

/** True when the compiler is new to this build tree, and so has yet to be tested. */
function loadCompiler(engine: Engine, language: string): boolean {
  const { variables, host, project } = engine;
  const findings = compilerInfoFile(engine, language);
  if (variables.get(`CMAKE_${language}_COMPILER_LOADED`) === undefined && host.files.exists(findings)) {
    runSetupFile(engine, findings);
    project.languages.add(language);
  }
  if (project.languages.has(language)) return false;
  const module = `CMakeDetermine${language}Compiler.cmake`;
  engine.state(LanguageProgress).onNewCompiler();
  withCommandLineCompilers(engine, language, module, () =>
    runCompilerModule(engine, language, module, `find a compiler for the language "${language}"`),
  );
  exportCompiler(engine, language);
  if (host.files.exists(findings)) runSetupFile(engine, findings);
  project.languages.add(language);
  return true;
}

function testCompiler(engine: Engine, language: string): void {
  try {
    runCompilerModule(engine, language, `CMakeTest${language}Compiler.cmake`, `test the ${language} compiler`);
  } finally {
    // Whatever ended the test, the next run must not trust an untested compiler.
    const works = engine.variables.isOn(`CMAKE_${language}_COMPILER_WORKS`);
    if (!works) engine.host.files.remove(compilerInfoFile(engine, language));
  }
}

function loadLinker(engine: Engine, language: string, isNew: boolean): void {
  const { variables } = engine;
  if (!variables.isOn(`CMAKE_${language}_USE_LINKER_INFORMATION`)) return;
  if (variables.get(`CMAKE_${language}_LINKER_INFORMATION_LOADED`) === undefined) {
    runModule(engine, `Internal/CMake${language}LinkerInformation.cmake`, `describe the ${language} linker`);
  }
  if (isNew) runModule(engine, `Internal/CMakeInspect${language}Linker.cmake`, `inspect the ${language} linker`);
}

function describeLanguage(engine: Engine, language: string, isNew: boolean): void {
  const isPresent = requireCompiler(engine, language);
  if (engine.variables.get(`CMAKE_${language}_INFORMATION_LOADED`) === undefined) {
    runModule(engine, `CMake${language}Information.cmake`, `describe the language "${language}"`);
  }
  engine.state(LanguageProgress).usable.add(language);
  if (isNew && isPresent) testCompiler(engine, language);
  loadLinker(engine, language, isNew);
  applyFormerCompilerId(engine, language);
}

function refuseUnknownToOuter(engine: Engine, languages: readonly string[]): void {
  const { usable } = outermost(engine).state(LanguageProgress);
  const unknown = languages.find((language) => !usable.has(language));
  if (unknown === undefined) return;
  throw new FatalError(`A test project needs the language ${unknown}. Enable it before calling try_compile().`);
}

function setUp(engine: Engine, requested: readonly string[], onSystemKnown: () => void): void {
  const languages = requested.filter((language) => language !== 'NONE');
  if (engine.setup.outer) refuseUnknownToOuter(engine, languages);
  prepareSystem(engine, onSystemKnown);
  if (requested.includes('NONE')) engine.project.languages.add('NONE');
  const untested = languages.filter((language) => loadCompiler(engine, language));
  if (engine.variables.get('CMAKE_SYSTEM_SPECIFIC_INFORMATION_LOADED') === undefined) {
    runModule(engine, 'CMakeSystemSpecificInformation.cmake', 'describe the platform');
  }
  for (const language of languages) describeLanguage(engine, language, untested.includes(language));
  if (!engine.setup.outer) for (const language of languages) noteChangedCompiler(engine, language);
}

function enableTogether(engine: Engine, languages: readonly string[], onSystemKnown: () => void): void {
  const { beingEnabled } = engine.state(LanguageProgress);
  const repeated = languages.find((language) => beingEnabled.has(language));
  if (repeated !== undefined) {
    throw new FatalError(
      `The language ${repeated} is being enabled already. A toolchain file must not call project() or enable_language().`,
    );
  }
  for (const language of languages) beingEnabled.add(language);
  try {
    setUp(engine, languages, onSystemKnown);
    requireMsvcStyle(engine);
  } finally {
    for (const language of languages) beingEnabled.delete(language);
  }
}

export function enableLanguages(engine: Engine, requested: readonly string[], onSystemKnown: () => void): void {
  // A Windows compiler's modules choose the resource compiler and enable RC themselves, so RC waits until they are done.
  const others = unique(requested).filter((language) => language !== 'RC');
  const namesResources = requested.includes('RC');
  if (others.length > 0 || !namesResources) enableTogether(engine, others, onSystemKnown);
  if (namesResources) enableTogether(engine, ['RC'], onSystemKnown);
}
