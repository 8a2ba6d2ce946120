// Makes the machine's GCC cheap for thousands of tiny projects. None of it bears on what a build runs, or when.
import path from 'node:path';
import { run } from '../../support/programs.ts';

const version = run('gcc', ['-dumpfullversion']).stdout.trim();
const folder = path.dirname(run('which', ['gcc']).stdout.trim());

/** Tells both programs what identifying the compiler would find, and spares the linker the C library where it can. */
export const quickSettings = {
  CMAKE_C_COMPILER: 'gcc',
  CMAKE_C_COMPILER_ID_RUN: 'ON',
  CMAKE_C_COMPILER_FORCED: 'ON',
  CMAKE_C_COMPILER_ID: 'GNU',
  CMAKE_C_COMPILER_VERSION: version,
  CMAKE_C_STANDARD_COMPUTED_DEFAULT: '17',
  CMAKE_C_EXTENSIONS_COMPUTED_DEFAULT: 'ON',
  CMAKE_EXECUTABLE_FORMAT: 'ELF',
  // The plain ones load the plug-ins of every compiler that is installed.
  CMAKE_AR: `${folder}/gcc-ar`,
  CMAKE_RANLIB: `${folder}/gcc-ranlib`,
  CMAKE_RULE_MESSAGES: 'OFF',
  CMAKE_TARGET_MESSAGES: 'OFF',
  CMAKE_C_FLAGS_DEBUG: '',
  CMAKE_C_FLAGS_RELEASE: '-DNDEBUG',
  CMAKE_EXE_LINKER_FLAGS: '-fno-use-linker-plugin -fuse-ld=gold',
  CMAKE_SHARED_LINKER_FLAGS: '-fno-use-linker-plugin -nostdlib',
  CMAKE_MODULE_LINKER_FLAGS: '-fno-use-linker-plugin -nostdlib',
};
