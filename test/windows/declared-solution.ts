// A project for Visual Studio whose compilers are only declared, and what its generated files say.
import path from 'node:path';
import { project } from '../support/project.ts';
import { declaredCompilers } from './vs-compare/generate.ts';
import { overlay, readProject, readXml } from './vs-compare/read-project.ts';

/** `names` are empty files. `toolchain` is added to the toolchain file. */
export function declaredSolution(lists, names = [], { languages = 'C CXX', version = '4.3', toolchain = '' } = {}) {
  const files = {
    ...Object.fromEntries([...names, 'tools/cl.exe', 'tools/rc.exe'].map((name) => [name, ''])),
    'toolchain.cmake': `set(DECLARED_TOOLS \${CMAKE_CURRENT_LIST_DIR}/tools)\ninclude([[${declaredCompilers}]])\n${toolchain}`,
  };
  const sample = project(lists, files, { languages, version, generator: 'Visual Studio 17 2022' });
  const fixed = ['--toolchain', `${sample.source}/toolchain.cmake`, '-DCMAKE_CONFIGURATION_TYPES=Debug;Release'];
  return {
    ...sample,
    configure: (...args) => sample.configure(...fixed, ...args),
    /** `item(name)` has the kind and all the settings of the item with that file name. */
    project(name, config = 'Debug') {
      const read = readProject(readXml(`${sample.build}/${name}.vcxproj`), config);
      const item = (file) => {
        const { kind, metadata } = read.items.find(({ include }) => path.win32.basename(include) === file);
        return { kind, ...overlay(read.definitions[kind] ?? {}, metadata) };
      };
      return { ...read, item };
    },
  };
}
