// Version numbers, and the CMake release whose behaviour Mortise has.
export const CMAKE_VERSION = '4.3.1';

const leadingNumbers = /^(?:\d*\.)*\d*/;

function componentsOf(version: string): string[] {
  return leadingNumbers
    .exec(version)![0]
    .split('.')
    .map((digits) => digits.replace(/^0+/, ''));
}

/** Negative, zero or positive. Components have any size, missing ones are 0, and other text ends the version. */
export function compareVersions(left: string, right: string): number {
  const [lefts, rights] = [componentsOf(left), componentsOf(right)];
  for (let index = 0; index < Math.max(lefts.length, rights.length); index++) {
    const [a, b] = [lefts[index] ?? '', rights[index] ?? ''];
    if (a !== b) return a.length - b.length || (a < b ? -1 : 1);
  }
  return 0;
}
