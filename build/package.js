// Packages the built application for this platform: `npm run package [-- --dir] [-- --output FOLDER]`.
// With ELECTRON_OVERRIDE_DIST_PATH it uses that Electron instead of downloading one.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'electron-builder';
import { copyFolder } from './copy-folder.js';
import { builderSettings } from './electron-builder.js';
import { dist, projectRoot } from './layout.js';

const manifestIn = (folder) => JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
const installed = (name) => path.join(projectRoot, 'node_modules', name);

/** Where Node finds `name` from the package in `folder`. Undefined for an optional one that is not installed. */
function dependencyOf(folder, name) {
  const candidate = path.join(folder, 'node_modules', name);
  if (fs.existsSync(candidate)) return candidate;
  return folder === projectRoot ? undefined : dependencyOf(path.dirname(folder), name);
}

/** The folders of the packages and of all that they load in turn. */
function withDependencies(names) {
  const folders = new Set(names.map(installed));
  for (const folder of folders) {
    const { dependencies, optionalDependencies } = manifestIn(folder);
    for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
      const found = dependencyOf(folder, name);
      if (found) folders.add(found);
    }
  }
  return folders;
}

/** Leaves out Electron's own package, which only serves to download the runtime. */
function stageApplication(stage) {
  const { name, productName, version, description, license, main, dependencies } = manifestIn(projectRoot);
  const author = 'The Mortise project';
  // A Debian package must name a home page.
  const homepage = 'file:///usr/share/doc/mortise';
  copyFolder(dist, path.join(stage, 'app/dist'));
  const manifest = { name, productName, version, description, license, main, author, homepage };
  fs.writeFileSync(path.join(stage, 'app/package.json'), JSON.stringify(manifest));
  for (const notice of ['LICENSE', 'NOTICE.md'].filter((file) => fs.existsSync(path.join(projectRoot, file))))
    fs.copyFileSync(path.join(projectRoot, notice), path.join(stage, 'app', notice));
  const needed = Object.keys(dependencies).filter((dependency) => dependency !== 'electron');
  for (const folder of withDependencies(needed))
    copyFolder(folder, path.join(stage, 'packages', path.relative(installed(''), folder)));
}

function runtimeSettings() {
  const electronDist = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (!electronDist) return { electronVersion: manifestIn(installed('electron')).version };
  return { electronDist, electronVersion: fs.readFileSync(path.join(electronDist, 'version'), 'utf8').trim() };
}

const { values } = parseArgs({ options: { dir: { type: 'boolean' }, output: { type: 'string', default: 'release' } } });
const stage = fs.mkdtempSync(path.join(os.tmpdir(), 'mortise-package-'));
try {
  stageApplication(stage);
  const config = { ...builderSettings(stage, path.resolve(values.output)), ...runtimeSettings() };
  await build({ projectDir: path.join(stage, 'app'), dir: values.dir, publish: 'never', config });
} finally {
  fs.rmSync(stage, { recursive: true, force: true });
}
