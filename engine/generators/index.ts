// The generators that Mortise has.
import type { Host } from '../host/host.ts';
import type { Generator } from './generator.ts';
import { ninja } from './ninja/index.ts';

export const generators: readonly Generator[] = [ninja];

export function findGenerator(name: string): Generator | undefined {
  return generators.find(({ capabilities }) => capabilities.name === name);
}

export function defaultGenerator(_host: Host): Generator {
  return ninja;
}
