// Starts programs as the platform's shell would.
import { spawn, spawnSync } from 'node:child_process';

interface Spawners {
  readonly spawn: typeof spawn;
  readonly spawnSync: typeof spawnSync;
}

/** On Windows, Node itself neither applies PATHEXT nor runs batch files. */
export function spawners(): Spawners {
  if (process.platform !== 'win32') return { spawn, spawnSync };
  const crossSpawn = require('cross-spawn') as typeof spawn & { readonly sync: typeof spawnSync };
  return { spawn: crossSpawn, spawnSync: crossSpawn.sync };
}
