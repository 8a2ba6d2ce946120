// Toolchain files that declare a compiler without running it. Their programs do nothing, so only commands can be compared.
import fs from 'node:fs';
import { expectCommandsOfCMake } from '../support/commands.ts';
import { project } from '../support/project.ts';

/** `settings` are set as CMAKE_<LANG>_<name> for C and C++. */
function declaration(system, programs, settings) {
  const all = { COMPILER_ID_RUN: 'TRUE', COMPILER_FORCED: 'TRUE', EXTENSIONS_COMPUTED_DEFAULT: 'OFF', ...settings };
  const lines = [
    `set(CMAKE_SYSTEM_NAME ${system})`,
    ...Object.entries(programs).map(
      ([name, program]) => `set(CMAKE_${name} \${CMAKE_CURRENT_LIST_DIR}/bin/${program})`,
    ),
    ...['C', 'CXX'].flatMap((language) =>
      Object.entries(all).map(([name, value]) => `set(CMAKE_${language}_${name} ${value})`),
    ),
    'set(CMAKE_C_STANDARD_COMPUTED_DEFAULT 90)',
    'set(CMAKE_CXX_STANDARD_COMPUTED_DEFAULT 98)',
  ];
  return { text: `${lines.join('\n')}\n`, programs: Object.values(programs) };
}

export function declaredMsvc({ system = 'Windows', architecture = 'x64', version = '19.44.35207' } = {}) {
  const programs = {
    C_COMPILER: 'cl',
    CXX_COMPILER: 'cl',
    RC_COMPILER: 'rc',
    ASM_MASM_COMPILER: 'ml64',
    ASM_MARMASM_COMPILER: 'armasm64',
    ASM_NASM_COMPILER: 'nasm',
    AR: 'lib',
    LINKER: 'link',
    LINKER_LINK: 'link',
    LINKER_LLD: 'lld-link',
    MT: 'mt',
  };
  const declared = declaration(system, programs, {
    COMPILER_ID: 'MSVC',
    COMPILER_VERSION: version,
    COMPILER_ARCHITECTURE_ID: architecture,
    COMPILER_FRONTEND_VARIANT: 'MSVC',
    PLATFORM_ID: 'Windows',
    SIZEOF_DATA_PTR: 8,
  });
  const architectures = ['C', 'CXX'].map((language) => `set(MSVC_${language}_ARCHITECTURE_ID ${architecture})\n`);
  return { ...declared, text: declared.text + architectures.join('') };
}

export function declaredWatcom(system = 'Windows') {
  const programs = { C_COMPILER: 'wcl386', CXX_COMPILER: 'wcl386', AR: 'wlib', LINKER: 'wlink' };
  return declaration(system, programs, { COMPILER_ID: 'OpenWatcom', COMPILER_VERSION: '2.0', SIZEOF_DATA_PTR: 4 });
}

/** A GCC for Windows, CYGWIN or MSYS. */
export function declaredGcc(system = 'Windows') {
  const programs = { C_COMPILER: 'gcc', CXX_COMPILER: 'g++', RC_COMPILER: 'windres', AR: 'ar', RANLIB: 'ranlib' };
  return declaration(system, programs, { COMPILER_ID: 'GNU', COMPILER_VERSION: '12.2.0', SIZEOF_DATA_PTR: 8 });
}

/** A project that is configured with the toolchain. Each of `emptyFiles` is made for it. */
export function projectWith(toolchain, lists, emptyFiles, options) {
  const sample = project(
    lists,
    {
      ...Object.fromEntries(emptyFiles.map((name) => [name, ''])),
      ...Object.fromEntries(toolchain.programs.map((name) => [`bin/${name}`, '#!/bin/sh\n'])),
      'toolchain.cmake': toolchain.text,
    },
    options,
  );
  for (const name of toolchain.programs) fs.chmodSync(`${sample.source}/bin/${name}`, 0o755);
  sample.configureArguments.push('--toolchain', `${sample.source}/toolchain.cmake`);
  return sample;
}

/** Returns how many commands the two agree on. */
export function expectCommandsWith(toolchain, lists, emptyFiles, options) {
  return expectCommandsOfCMake(projectWith(toolchain, lists, emptyFiles, options));
}
