// Bundled as dist/lib/set-up.cjs. npm runs it after it has installed Mortise from a tarball, which holds no program.
import path from 'node:path';
import { setUpNativeLauncher } from './native-launcher.js';

setUpNativeLauncher(path.dirname(__dirname));
