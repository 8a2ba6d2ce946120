// The generators that Mortise has.
import type { Host } from '../host/host.ts';
import { findProgramOnPath } from '../host/locations.ts';
import type { Generator } from './generator.ts';
import { mingwMakefiles, unixMakefiles } from './make/index.ts';
import { ninja, ninjaMultiConfig } from './ninja/index.ts';
import { visualStudioGenerators } from './visual-studio/index.ts';

export const generators: readonly Generator[] = [
  ninja,
  ninjaMultiConfig,
  unixMakefiles,
  mingwMakefiles,
  ...visualStudioGenerators,
];

export function findGenerator(name: string): Generator | undefined {
  return generators.find(({ capabilities }) => capabilities.name === name);
}

/** Scripts that run `cmake ..` go on to run `make`. Where there is none, the bundled Ninja needs only a compiler. */
export function defaultGenerator(host: Host): Generator {
  return !host.paths.windows && ['gmake', 'make'].some((name) => findProgramOnPath(host, name)) ? unixMakefiles : ninja;
}
