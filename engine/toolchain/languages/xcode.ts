// What the Xcode generator needs before any language: Xcode itself, and what -T makes of its compilers.
import { findProgramOnPath } from '../../host/locations.ts';
import { FatalError } from '../../language/errors.ts';
import { isOff } from '../../language/truth.ts';
import { compareVersions } from '../../language/versions.ts';
import type { Engine } from '../../model/engine.ts';
import { APPLE_CLANG_TOOLSET, findXcode, findXcodeTool, hasLegacyBuildSystem, type Xcode } from '../discovery/xcode.ts';
import { readXcodeToolset } from './generator-choices.ts';

const OLDEST_VERSION = '12';
/** What a project is told where there is no Xcode to ask, unless the toolchain file sets XCODE_VERSION. */
const ASSUMED_VERSION = '16.0';

const appleSystems = ['Darwin', 'iOS', 'tvOS', 'visionOS', 'watchOS'];
const drivers: Readonly<Record<string, string>> = {
  C: 'clang',
  CXX: 'clang++',
  OBJC: 'clang',
  OBJCXX: 'clang++',
  ASM: 'clang',
};
const recordedVariables = ['XCODE', 'XCODE_VERSION', 'CMAKE_XCODE_BUILD_SYSTEM', 'CMAKE_XCODE_PLATFORM_TOOLSET'];

const isOnMac = ({ host }: Engine): boolean => host.machine.systemName === 'Darwin';

function refuse(message: string): never {
  throw new FatalError(message, undefined, { kind: 'chooseGenerator' });
}

function xcodeFor(engine: Engine): Xcode {
  const { variables, host } = engine;
  const system = variables.text('CMAKE_SYSTEM_NAME');
  if (isOnMac(engine)) {
    if (!appleSystems.includes(system))
      refuse(`Xcode builds for Apple's systems only, but CMAKE_SYSTEM_NAME is ${system}. Configure afresh with Ninja.`);
    const found = findXcode(host);
    return typeof found === 'string' ? refuse(found) : found;
  }
  if (!appleSystems.includes(system) || !(variables.get('CMAKE_C_COMPILER') ?? variables.get('CMAKE_CXX_COMPILER'))) {
    refuse(
      "Off a Mac, the Xcode generator needs a toolchain file that sets CMAKE_SYSTEM_NAME to one of Apple's systems, such as Darwin or iOS, and names a Clang for it.",
    );
  }
  return {
    version: variables.get('XCODE_VERSION') || ASSUMED_VERSION,
    buildTool: findProgramOnPath(host, 'xcodebuild') ?? 'xcodebuild',
  };
}

/** Call it once the target system is known, in place of looking for the build tool. */
export function selectXcode(engine: Engine): void {
  const { variables, cache, setup } = engine;
  if (setup.outer) {
    for (const name of recordedVariables) variables.set(name, setup.outer.variables.get(name));
    return;
  }
  const { name, fields } = readXcodeToolset(engine);
  const xcode = xcodeFor(engine);
  const { version, buildTool } = xcode;
  if (compareVersions(version, OLDEST_VERSION) < 0)
    refuse(`Xcode ${version} is too old: the projects need version ${OLDEST_VERSION} or later.`);
  const buildSystem = fields.get('buildsystem') ?? '12';
  if (buildSystem === '1' && !hasLegacyBuildSystem(xcode))
    throw new FatalError(
      `-T asks for buildsystem=1, which Xcode ${version} no longer has. Start afresh without it.`,
      undefined,
      { kind: 'dropChoice', what: 'toolset', option: '-T' },
    );
  variables.set('XCODE', '1');
  variables.set('XCODE_VERSION', version);
  variables.set('CMAKE_XCODE_BUILD_SYSTEM', buildSystem);
  variables.set('CMAKE_XCODE_PLATFORM_TOOLSET', name || undefined);
  if (cache.value('CMAKE_MAKE_PROGRAM')) return;
  cache.set('CMAKE_MAKE_PROGRAM', buildTool, 'FILEPATH', 'The build tool.').properties.set('ADVANCED', '1');
}

function warnOfIgnoredCompiler(engine: Engine, named: string, compiler: string): void {
  const { host } = engine;
  const path = host.paths.isAbsolute(named) ? named : findProgramOnPath(host, named);
  // The compilers in /usr/bin only run those of Xcode.
  if (!path || /^\/usr\/bin\/[^/]+$/.test(path) || host.files.realPath(path) === host.files.realPath(compiler)) return;
  engine.warning(
    `Xcode uses the compiler of its toolset (-T), and ignores this one:\n  ${named}\nTo use it, configure afresh with the Ninja generator.`,
  );
}

/** Sets CMAKE_<LANG>_COMPILER. False for a toolset whose compiler only a build with xcodebuild can reveal. */
export function chooseXcodesCompiler(engine: Engine, language: string): boolean {
  const { variables, host } = engine;
  const driver = drivers[language];
  if (!driver) refuse(`The language ${language} is not supported with the Xcode generator.`);
  if (!isOnMac(engine)) return true;
  const toolset = variables.get('CMAKE_XCODE_PLATFORM_TOOLSET') ?? APPLE_CLANG_TOOLSET;
  // The module for assembly takes the C compiler.
  if (toolset !== APPLE_CLANG_TOOLSET) return language === 'ASM';
  const compiler = findXcodeTool(host, driver) ?? refuse(`"xcrun --find ${driver}" finds no compiler in Xcode.`);
  const variable = `CMAKE_${language}_COMPILER`;
  const [named] = variables.list(variable);
  if (named) warnOfIgnoredCompiler(engine, named, compiler);
  variables.set(variable, compiler);
  // A cached compiler that differs from the one in use would count as a change, and restart the run for ever.
  const cached = engine.cache.entry(variable);
  if (cached) engine.cache.set(variable, compiler, 'FILEPATH', cached.help);
  return true;
}

/** Call it after the standard modules have asked xcodebuild for the compiler of a toolset. */
export function requireToolsetCompiler({ variables }: Engine, language: string): void {
  if (!isOff(variables.get(`CMAKE_${language}_COMPILER`))) return;
  throw new FatalError(
    `Xcode could not compile ${language} with the toolset "${variables.text('CMAKE_XCODE_PLATFORM_TOOLSET')}". ` +
      `Its own is ${APPLE_CLANG_TOOLSET}, and any other needs a plug-in. CMakeFiles/CMakeConfigureLog.yaml has what xcodebuild said.`,
    undefined,
    { kind: 'dropChoice', what: 'toolset', option: '-T' },
  );
}
