// Toolchains that are declared and not detected, so that a configure takes milliseconds and any platform can be named.
import fs from 'node:fs';
import { declaredGcc, declaredMsvc, declaredWatcom } from '../windows/declared-toolchains.ts';
import { writeFiles } from './scratch.ts';

function declaredUnix(preamble, id, version) {
  const settings = {
    COMPILER_ID_RUN: 'TRUE',
    COMPILER_FORCED: 'TRUE',
    COMPILER_ID: id,
    COMPILER_VERSION: version,
    COMPILER_FRONTEND_VARIANT: 'GNU',
    STANDARD_COMPUTED_DEFAULT: 17,
    EXTENSIONS_COMPUTED_DEFAULT: 'ON',
    SIZEOF_DATA_PTR: 8,
  };
  const lines = ['C', 'CXX'].flatMap((language) =>
    Object.entries(settings).map(([name, value]) => `set(CMAKE_${language}_${name} ${value})`),
  );
  return { text: [...preamble, ...lines, ''].join('\n'), programs: [] };
}

const apple = [
  'set(CMAKE_SYSTEM_NAME Darwin)',
  'set(CMAKE_SYSTEM_VERSION 23.0.0)',
  'set(CMAKE_INSTALL_NAME_TOOL /bin/true)',
  'set(CMAKE_TAPI /bin/true)',
];

/** "linux" runs this machine's compilers. The commands of the others can only be read. */
export const platforms = {
  linux: declaredUnix(['set(CMAKE_EXECUTABLE_FORMAT ELF CACHE INTERNAL "")'], 'GNU', '12.2.0'),
  macos: declaredUnix(apple, 'AppleClang', '15.0.0'),
  msvc: declaredMsvc(),
  mingw: declaredGcc(),
  watcom: declaredWatcom(),
};

/** Returns the path of the toolchain file. */
export function writeToolchain(folder, platform) {
  const { text, programs } = platforms[platform];
  writeFiles(folder, { 'toolchain.cmake': text });
  for (const name of programs) {
    writeFiles(folder, { [`bin/${name}`]: '#!/bin/sh\n' });
    fs.chmodSync(`${folder}/bin/${name}`, 0o755);
  }
  return `${folder}/toolchain.cmake`;
}
