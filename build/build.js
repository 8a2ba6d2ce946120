// Builds everything that Mortise runs from into dist/.
import path from 'node:path';
import { copyFolder } from './copy-folder.js';
import { buildEngine, bundleForNode } from './engine.js';
import { dist, projectRoot } from './layout.js';
import { writeLicences } from './licences.js';
import { setUpModuleLibrary } from './module-library.js';
import { setUpNativeLauncher } from './native-launcher.js';
import { remove } from './remove.js';
import { buildWindow } from './window.js';

await setUpModuleLibrary();
await Promise.all([
  buildEngine(),
  bundleForNode({ presets: 'engine/presets/index.ts' }, { minify: true }),
  bundleForNode({ 'set-up': 'build/set-up.js' }),
  buildWindow(),
]);
writeLicences();

remove(path.join(dist, 'share/launcher'));
copyFolder(path.join(projectRoot, 'launcher'), path.join(dist, 'share/launcher'));
// A tarball may be installed on any system, and compiles its launcher there.
if (!['pack', 'publish'].includes(process.env.npm_command)) setUpNativeLauncher(dist);
