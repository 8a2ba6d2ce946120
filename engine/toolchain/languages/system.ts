// What comes before any language: the target system, the generator's choices and the build tool.
import { FatalError } from '../../language/errors.ts';
import { isOff } from '../../language/truth.ts';
import type { GeneratorCapabilities } from '../../model/capabilities.ts';
import type { Engine } from '../../model/engine.ts';
import { lostBuildTool } from './build-tool.ts';
import { platformInfoDirectory, runModule, runSetupFile } from './modules.ts';
import { selectVisualStudio } from './visual-studio.ts';
import { selectXcode } from './xcode.ts';

/** Findings that outlived their cache may describe another compiler. */
function discardOrphanedFindings(engine: Engine): void {
  const marker = 'CMAKE_PLATFORM_INFO_INITIALIZED';
  if (engine.setup.outer || engine.cache.has(marker)) return;
  engine.host.files.remove(platformInfoDirectory(engine), 'folders');
  engine.cache.set(marker, '1', 'INTERNAL', 'The findings about the platform belong to this cache.');
}

function defineConfigurations(engine: Engine, generator: GeneratorCapabilities): void {
  const name = 'CMAKE_CONFIGURATION_TYPES';
  if (engine.variables.get(name) !== undefined && engine.cache.entry(name)?.type !== 'UNINITIALIZED') return;
  const fromEnvironment = engine.setup.outer ? undefined : engine.host.environment.get(name);
  const help = 'The configurations that the build system offers, such as Debug;Release.';
  engine.defineCacheEntry(name, fromEnvironment || generator.defaultConfigurations || '', 'STRING', help);
}

function refuseUnsupportedChoices(engine: Engine, generator: GeneratorCapabilities): void {
  const choices = [
    ['CMAKE_GENERATOR_INSTANCE', 'instance', 'CMAKE_GENERATOR_INSTANCE', generator.supportsPlatform],
    ['CMAKE_GENERATOR_PLATFORM', 'platform', '-A', generator.supportsPlatform],
    ['CMAKE_GENERATOR_TOOLSET', 'toolset', '-T', generator.supportsToolset],
  ] as const;
  for (const [variable, what, option, isSupported] of choices) {
    const choice = engine.variables.text(variable);
    if (isSupported || choice === '') continue;
    throw new FatalError(
      `The ${generator.name} generator has no ${what}s, so it cannot use the ${what} "${choice}". ` +
        `Compilers are chosen with CMAKE_<LANG>_COMPILER or a toolchain file. Start afresh without the ${what}.`,
      undefined,
      { kind: 'dropChoice', what, option },
    );
  }
}

/** CMake runs Ninja while it configures, and so fails without it. It needs Make only to build. */
function checkBuildTool(engine: Engine, generator: GeneratorCapabilities): void {
  if (engine.setup.outer) return;
  const lost = lostBuildTool(engine.host, engine.variables.text('CMAKE_MAKE_PROGRAM'));
  if (!lost) return;
  if (generator.canUseBundledNinja) throw new FatalError(lost.message, undefined, lost.remedy);
  engine.reporter.report({ severity: 'warning', category: 'general', origin: engine.origin, ...lost });
}

function findBuildTool(engine: Engine, generator: GeneratorCapabilities): void {
  const name = 'CMAKE_MAKE_PROGRAM';
  const isMissing = (): boolean => isOff(engine.variables.get(name));
  if (isMissing()) runModule(engine, generator.buildToolModule, 'find the build tool');
  if (!isMissing()) return checkBuildTool(engine, generator);
  const bundled = generator.canUseBundledNinja ? engine.host.installation.bundledNinja() : undefined;
  if (bundled === undefined) {
    throw new FatalError(
      `The build tool of the ${generator.name} generator was not found. ` +
        `Install it, set ${name} to its path, or choose another generator.`,
      undefined,
      { kind: 'chooseGenerator' },
    );
  }
  engine.cache.set(name, bundled, 'FILEPATH', engine.cache.entry(name)?.help ?? 'The build tool.', engine.origin);
}

function identifySystem(engine: Engine): void {
  const { host, variables, project } = engine;
  // Elsewhere the module asks uname.
  if (host.paths.windows) variables.set('CMAKE_HOST_SYSTEM_VERSION', host.machine.facts().release);
  if (host.paths.windows && project.binaryDirectory.startsWith('//')) {
    engine.reporter.warning(
      `Checks and builds run commands through cmd.exe, which cannot work in the network folder\n  ${project.binaryDirectory}\n` +
        'Map the share to a drive letter, and name the build folder by that.',
    );
  }
  runModule(engine, 'CMakeDetermineSystem.cmake', 'identify the system');
}

function loadSystem(engine: Engine, generator: GeneratorCapabilities, onSystemKnown: () => void): void {
  const findings = `${platformInfoDirectory(engine)}/CMakeSystem.cmake`;
  if (!engine.host.files.exists(findings)) identifySystem(engine);
  runSetupFile(engine, findings);
  refuseUnsupportedChoices(engine, generator);
  if (generator.compilersFrom) selectVisualStudio(engine);
  else if (generator.usesXcodesCompilers) selectXcode(engine);
  else findBuildTool(engine, generator);
  onSystemKnown();
}

/** `onSystemKnown` runs once in a project, before any compiler is looked for. */
export function prepareSystem(engine: Engine, onSystemKnown: () => void): void {
  const { variables } = engine;
  const generator = engine.project.generator!;
  if (generator.isMultiConfig) defineConfigurations(engine, generator);
  variables.set('RUN_CONFIGURE', 'ON');
  variables.set('CMAKE_CFG_INTDIR', generator.configurationPlaceholder);
  variables.set('CMAKE_PLATFORM_INFO_DIR', platformInfoDirectory(engine));
  discardOrphanedFindings(engine);
  if (variables.get('CMAKE_SYSTEM_LOADED') === undefined) loadSystem(engine, generator, onSystemKnown);
  if (variables.get('CMAKE_SYSTEM_SPECIFIC_INITIALIZE_LOADED') === undefined) {
    runModule(engine, 'CMakeSystemSpecificInitialize.cmake', 'initialize the platform');
  }
}
