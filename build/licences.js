// Collects the licence of every package that ends up in a bundle.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { dist, projectRoot } from './layout.js';

const packageFolders = new Set();

/** esbuild's `build`, which also notes the packages that it read. */
export async function bundle(options) {
  const result = await build({ ...options, absWorkingDir: projectRoot, metafile: true });
  for (const input of Object.keys(result.metafile.inputs)) {
    const [folder] = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [];
    if (folder) packageFolders.add(path.resolve(projectRoot, folder));
  }
  return result;
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const files = fs.readdirSync(folder).filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => fs.readFileSync(path.join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license ?? 'see below'})`, ...texts].join('\n\n');
}

/** After all bundles have been made. */
export function writeLicences() {
  const notices = [...packageFolders].map(noticeOf).sort();
  fs.writeFileSync(path.join(dist, 'THIRD-PARTY-LICENSES.txt'), `${notices.join(`\n\n${'='.repeat(80)}\n\n`)}\n`);
}
