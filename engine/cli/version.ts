// What the programs say of their version.
import { version } from '../../package.json';
import { versionFields } from '../generators/file-api/kinds.ts';
import { CMAKE_VERSION } from '../language/versions.ts';

export const MORTISE_VERSION = version;

export type KitwareProgram = 'cmake' | 'ctest' | 'cpack' | 'ccmake';

/** Tools parse the first line, so it is that of the Kitware program that we stand in for. */
export function versionText(standsInFor: KitwareProgram): string {
  return `${standsInFor} version ${CMAKE_VERSION}\nMortise ${MORTISE_VERSION}, an independent implementation.\n`;
}

export function versionJson(name: KitwareProgram): string {
  const program = { name, version: versionFields };
  return `${JSON.stringify({ dependencies: [], program, version: { major: 1, minor: 0 } }, null, 2)}\n`;
}
