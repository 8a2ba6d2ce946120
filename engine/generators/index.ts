// The generators that Mortise has.
import type { Generator } from './generator.ts';
import { mingwMakefiles, unixMakefiles } from './make/index.ts';
import { ninja, ninjaMultiConfig } from './ninja/index.ts';
import { visualStudioGenerators } from './visual-studio/index.ts';
import { xcode } from './xcode/index.ts';

export const generators: readonly Generator[] = [
  ninja,
  ninjaMultiConfig,
  unixMakefiles,
  mingwMakefiles,
  ...visualStudioGenerators,
  xcode,
];

export function findGenerator(name: string): Generator | undefined {
  return generators.find(({ capabilities }) => capabilities.name === name);
}
