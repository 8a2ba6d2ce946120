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

/** Texts that a package lacks: its own, or that of the code which is compiled into it. */
const furtherTexts = {
  '@hpcc-js/wasm-zstd': 'build/licences/zstd.txt',
  '@xterm/headless': 'node_modules/@xterm/xterm/LICENSE',
  'client-only': 'node_modules/react/LICENSE',
  'react-resizable-panels': 'build/licences/react-resizable-panels.txt',
};

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const own = fs.readdirSync(folder).filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file));
  const files = own.map((file) => path.join(folder, file));
  if (furtherTexts[name]) files.push(path.join(projectRoot, furtherTexts[name]));
  if (files.length === 0) throw new Error(`${name} comes without its licence. Name the text in build/licences.js.`);
  const texts = files.map((file) => fs.readFileSync(file, 'utf8').trim());
  return [`${name} ${version} (${license ?? 'see below'})`, ...texts].join('\n\n');
}

/** After all bundles have been made. */
export function writeLicences() {
  const notices = [...packageFolders].map(noticeOf).sort();
  fs.writeFileSync(path.join(dist, 'THIRD-PARTY-LICENSES.txt'), `${notices.join(`\n\n${'='.repeat(80)}\n\n`)}\n`);
}
