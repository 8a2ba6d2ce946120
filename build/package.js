// Packages the built application for this platform: `npm run package -- [--dir] [--target KIND]... [--output FOLDER]`.
// With ELECTRON_OVERRIDE_DIST_PATH it uses that Electron instead of downloading one.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'electron-builder';
import { copyFolder } from './copy-folder.js';
import { builderSettings, maintainer } from './electron-builder.js';
import { makeDeb } from './installers/deb.js';
import { makeNsisInstaller } from './installers/nsis.js';
import { dist, projectRoot } from './layout.js';
import { writeLauncherSettings } from './native-launcher.js';
import { tryToRemove } from './remove.js';
import { removeSnapshots } from './snapshot.js';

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
  copyFolder(dist, path.join(stage, 'app/dist'));
  removeSnapshots(path.join(stage, 'app/dist'));
  // The settings name this machine's Node. The application writes its own.
  if (fs.existsSync(path.join(dist, 'libexec'))) writeLauncherSettings(path.join(stage, 'app/dist'));
  const manifest = { name, productName, version, description, license, main, author: maintainer };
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

/** Runs electron-builder, and returns the folder of the unpacked application. */
async function runBuilder(stage, output, isUnpackedOnly) {
  let application;
  const afterPack = ({ appOutDir }) => void (application = appOutDir);
  const config = { ...builderSettings(stage, output), ...runtimeSettings(), afterPack };
  await build({ projectDir: path.join(stage, 'app'), dir: isUnpackedOnly, publish: 'never', config });
  return application;
}

/** electron-builder's own deb and NSIS targets need tools and plug-ins that no system has, so these two are ours. */
const ownMakers = { deb: makeDeb, nsis: makeNsisInstaller };
const targetsBySystem = { linux: ['deb', 'AppImage'], win32: ['nsis'], darwin: ['dmg'] };

function chooseTargets({ dir, target }) {
  const possible = targetsBySystem[process.platform] ?? [];
  const unknown = target?.find((name) => !possible.includes(name));
  if (unknown) throw new Error(`This system cannot make "${unknown}". It makes: ${possible.join(', ')}.`);
  if (dir || target) return target ?? [];
  if (!possible.includes('deb') || !spawnSync('dpkg-deb', ['--version']).error) return possible;
  console.warn('There is no dpkg-deb on PATH, so no Debian package is made.');
  return possible.filter((name) => name !== 'deb');
}

const options = {
  dir: { type: 'boolean' },
  target: { type: 'string', multiple: true },
  output: { type: 'string', default: 'release' },
};
const { values } = parseArgs({ options });
const targets = chooseTargets(values);
const output = path.resolve(values.output);
const stage = fs.mkdtempSync(path.join(os.tmpdir(), 'mortise-package-'));
try {
  stageApplication(stage);
  const own = targets.filter((name) => name in ownMakers);
  // Ours come first, so that a failed download of electron-builder's does not cost them.
  const application = own.length > 0 || targets.length === 0 ? await runBuilder(stage, output, true) : undefined;
  for (const name of own) {
    const work = fs.mkdtempSync(path.join(stage, name));
    console.log(`Made ${await ownMakers[name]({ application, work, output, manifest: manifestIn(projectRoot) })}`);
  }
  if (own.length < targets.length) await runBuilder(stage, output, false);
} finally {
  tryToRemove(stage);
}
