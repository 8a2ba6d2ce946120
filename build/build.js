// Builds everything that Mortise runs from into dist/.
import fs from 'node:fs';
import path from 'node:path';
import { copyFolder } from './copy-folder.js';
import { buildEngine, bundleForNode } from './engine.js';
import { dist, projectRoot } from './layout.js';
import { writeLicences } from './licences.js';
import { copyModuleLibrary } from './module-library.js';
import { setUpNativeLauncher } from './native-launcher.js';
import { buildWindow } from './window.js';

copyModuleLibrary();
await Promise.all([
  buildEngine(),
  bundleForNode({ presets: 'engine/presets/index.ts' }, { minify: true }),
  bundleForNode({ 'set-up': 'build/set-up.js' }),
  buildWindow(),
]);
writeLicences();

fs.rmSync(path.join(dist, 'share/launcher'), { recursive: true, force: true });
copyFolder(path.join(projectRoot, 'launcher'), path.join(dist, 'share/launcher'));
// A tarball may be installed on any system, and compiles its launcher there.
if (!['pack', 'publish'].includes(process.env.npm_command)) setUpNativeLauncher(dist);
