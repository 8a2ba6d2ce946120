// What the standard modules will most likely ask of GCC or Clang next, so that it can run while they are busy.
// A forecast that misses costs an idle core some time: a result is used only for the very same commands.
import type { Host } from '../../host/host.ts';
import { findProgramOnPath } from '../../host/locations.ts';
import { directoryOf } from '../../host/paths.ts';
import type { Engine } from '../../model/engine.ts';
import { posixShell } from '../../plan/shell.ts';
import { LanguageProgress } from '../languages/enable.ts';
import type { View } from '../memory/check-memory.ts';
import { scratchDirectory, type Recipe } from './recipe.ts';
import { TEST_TARGET } from './test-project.ts';
import type { Workshop } from './workshop.ts';

const usualCompilers: Readonly<Record<string, { variable: string; name: string; extension: string }>> = {
  C: { variable: 'CC', name: 'cc', extension: 'c' },
  CXX: { variable: 'CXX', name: 'c++', extension: 'cpp' },
};

/** Starts finding out what the drivers consist of, before the modules have looked for them. */
export function anticipateDrivers(engine: Engine, { host, memory }: Workshop, most = Infinity): void {
  for (const language of [...engine.state(LanguageProgress).beingEnabled].slice(0, most)) {
    const usual = usualCompilers[language];
    if (!usual) continue;
    const named = engine.variables.get(`CMAKE_${language}_COMPILER`) || host.environment.get(usual.variable);
    const program = findProgramOnPath(host, named || usual.name);
    if (program) memory.anticipateDriver(posixShell.quote(program), language);
  }
}

/** For the command that tells which standard library C++ uses. */
export function preprocessingRecipe(directory: string, command: string, source: string): Recipe {
  const steps = [{ command, language: 'CXX', source, links: false }];
  return { directory, files: {}, folders: [], steps, artifact: undefined };
}

function libraryProbe(host: Host, directory: string, driver: string): Recipe {
  const source = `${host.installation.root}/Modules/CXX-DetectStdlib.h`;
  return preprocessingRecipe(directory, `${driver} -E -x c++-header ${posixShell.quote(source)} -o -`, source);
}

function abiCheck(host: Host, directory: string, driver: string, language: string): Recipe {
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

function start(workshop: Workshop, recipe: Recipe, view: View): void {
  const tracked = workshop.host.machine.cores() > 1 ? workshop.memory.track(recipe, view) : undefined;
  if (tracked) workshop.answerSoon(tracked);
}

/** What is needed right after the identification that is running. `driver` is its compiler, with the user's flags. */
export function anticipateNext(engine: Engine, workshop: Workshop, driver: string, language: string): void {
  const { host } = workshop;
  if (language === 'CXX') start(workshop, libraryProbe(host, scratchDirectory(engine), driver), host);
  anticipateDrivers(engine, workshop);
}

/** The test is not needed for a while, so it waits for the identification instead of slowing that down. */
export function anticipateTest(engine: Engine, workshop: Workshop, driver: string, language: string): void {
  const { host } = workshop;
  if (engine.variables.isOn('CMAKE_CROSSCOMPILING')) return;
  // The modules read the compiler's account of its search, so they ask for it in English.
  const environment = host.environment.copy();
  for (const name of ['LC_ALL', 'LC_MESSAGES', 'LANG']) environment.set(name, 'C');
  start(workshop, abiCheck(host, scratchDirectory(engine), driver, language), { files: host.files, environment });
}
