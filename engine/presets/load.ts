// Loads the presets library on demand, so that a command line without presets never parses its validator.
import { createRequire } from 'node:module';
import { toText } from '../host/bytes.ts';
import type { Host } from '../host/host.ts';
import type * as library from './index.ts';

export function loadPresetsLibrary(host: Host): typeof library {
  return createRequire(toText(`${host.installation.libraryDirectory}/`))('./presets.cjs') as typeof library;
}
