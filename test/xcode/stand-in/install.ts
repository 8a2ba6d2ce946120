// Puts the stand-in for xcodebuild on an imitated Mac.
import fs from 'node:fs';
import { buildSync } from 'esbuild';
import { projectRoot } from '../../support/programs.ts';

export function installXcode({ root, bin }): void {
  const outfile = `${root}/xcodebuild.cjs`;
  const entryPoints = [`${projectRoot}/test/xcode/stand-in/xcodebuild.ts`];
  buildSync({ entryPoints, outfile, bundle: true, platform: 'node', logLevel: 'error' });
  fs.writeFileSync(`${bin}/xcodebuild`, `#!/bin/sh\nexec '${process.execPath}' '${outfile}' "$@"\n`, { mode: 0o755 });
}
