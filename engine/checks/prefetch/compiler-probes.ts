// What the standard modules will most likely ask of GCC or Clang next, so that it can run while they are busy.
// A prefetch that misses costs an idle core some time: a result is used only for the very same commands.
import type { Environment } from '../../host/environment.ts';
import type { Host } from '../../host/host.ts';
import { findProgramOnPath } from '../../host/locations.ts';
import { directoryOf } from '../../host/paths.ts';
import type { Engine } from '../../model/engine.ts';
import { posixShell } from '../../plan/shell.ts';
import { LanguageProgress } from '../../toolchain/languages/enable.ts';
import { scratchDirectory, type CheckPlan } from '../try-compile/check-plan.ts';
import type { CheckRunner } from '../try-compile/check-runner.ts';
import { TEST_TARGET } from '../try-compile/test-project.ts';

const usualCompilers: Readonly<Record<string, { variable: string; name: string; extension: string }>> = {
  C: { variable: 'CC', name: 'cc', extension: 'c' },
  CXX: { variable: 'CXX', name: 'c++', extension: 'cpp' },
};

/** Starts finding out what the drivers consist of, before the modules have looked for them. */
export function prefetchDrivers(engine: Engine, { host, checkCache }: CheckRunner, most = Infinity): void {
  for (const language of [...engine.state(LanguageProgress).beingEnabled].slice(0, most)) {
    const usual = usualCompilers[language];
    if (!usual) continue;
    const named = engine.variables.get(`CMAKE_${language}_COMPILER`) || host.environment.get(usual.variable);
    const program = findProgramOnPath(host, named || usual.name);
    if (program) checkCache.identityOf([program], language, false);
  }
}

/** For the command that tells which standard library C++ uses. */
export function preprocessingPlan(directory: string, command: string, source: string): CheckPlan {
  const steps = [{ command, language: 'CXX', source, links: false }];
  return { directory, files: {}, folders: [], steps, artifact: undefined };
}

function libraryProbe(host: Host, directory: string, driver: string): CheckPlan {
  const source = `${host.installation.root}/Modules/CXX-DetectStdlib.h`;
  return preprocessingPlan(directory, `${driver} -E -x c++-header ${posixShell.quote(source)} -o -`, source);
}

function abiCheck(host: Host, directory: string, driver: string, language: string): CheckPlan {
  const source = `${host.installation.root}/Modules/CMake${language}CompilerABI.${usualCompilers[language]!.extension}`;
  const object = `CMakeFiles/${TEST_TARGET}.dir${source.replaceAll(' ', '_')}.o`;
  const [input, output] = [source, object].map(posixShell.quote);
  const linkerFlags = host.environment.get('LDFLAGS') ?? '';
  return {
    directory,
    files: {},
    folders: [directoryOf(`${directory}/${object}`)],
    steps: [
      { command: `${driver} -v -o ${output} -c ${input}`, language, source, links: false },
      {
        command: `${driver} ${linkerFlags} -v -Wl,-v ${output} -o ${TEST_TARGET}`,
        language,
        source: undefined,
        links: true,
      },
    ],
    artifact: `${directory}/${TEST_TARGET}`,
  };
}

function start({ host, early }: CheckRunner, plan: CheckPlan, environment: Environment): void {
  if (host.machine.cores() > 1) early.ask(plan, environment);
}

/** What is needed right after the identification that is running. `driver` is its compiler, with the user's flags. */
export function prefetchNext(engine: Engine, runner: CheckRunner, driver: string, language: string): void {
  const { host } = runner;
  if (language === 'CXX') start(runner, libraryProbe(host, scratchDirectory(engine), driver), host.environment.copy());
  prefetchDrivers(engine, runner);
}

/** The test is not needed for a while, so it waits for the identification instead of slowing that down. */
export function prefetchAbiCheck(engine: Engine, runner: CheckRunner, driver: string, language: string): void {
  const { host } = runner;
  if (engine.variables.isOn('CMAKE_CROSSCOMPILING')) return;
  // The modules read the compiler's account of its search, so they ask for it in English.
  const environment = host.environment.copy();
  for (const name of ['LC_ALL', 'LC_MESSAGES', 'LANG']) environment.set(name, 'C');
  start(runner, abiCheck(host, scratchDirectory(engine), driver, language), environment);
}
