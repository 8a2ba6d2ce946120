// Builds everything that Mortise runs from into dist/.
import { buildEngine, bundleForNode } from './engine.js';
import { writeLicences } from './licences.js';
import { copyModuleLibrary } from './module-library.js';
import { buildWindow } from './window.js';

copyModuleLibrary();
await Promise.all([
  buildEngine(),
  bundleForNode({ presets: 'engine/presets/index.ts' }, { minify: true }),
  buildWindow(),
]);
writeLicences();
