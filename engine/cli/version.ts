import { version } from '../../package.json';
import { CMAKE_VERSION } from '../language/versions.ts';

export const MORTISE_VERSION = version;

/** Tools parse the first line, so it is that of the Kitware program that we stand in for. */
export function versionText(standsInFor: 'cmake' | 'ctest' | 'cpack'): string {
  return `${standsInFor} version ${CMAKE_VERSION}\nMortise ${MORTISE_VERSION}, an independent implementation.\n`;
}
