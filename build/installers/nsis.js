// Makes the Windows installer of the unpacked application, from mortise.nsi.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { projectRoot } from '../layout.js';

/** An installed NSIS, or else the one that electron-builder downloads. */
async function findMakensis() {
  const places = ['makensis', `${process.env['ProgramFiles(x86)']}\\NSIS\\makensis.exe`];
  const installed = places.find((program) => spawnSync(program, ['-VERSION']).status === 0);
  if (installed) return { path: installed };
  const { getMakeNsisPath } = await import('app-builder-lib/out/toolsets/windows.js');
  return getMakeNsisPath();
}

/** The uninstaller names each file, because the user may have chosen a folder that holds others. */
function removalsFor(folder, installed) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const name = `${installed}\\${entry.name.replaceAll('$', () => '$$')}`;
    if (!entry.isDirectory()) return [`Delete "${name}"`];
    return [...removalsFor(path.join(folder, entry.name), name), `RMDir "${name}"`];
  });
}

/** `work` is an empty folder. Returns the installer's path. */
export async function makeNsisInstaller({ application, work, output, manifest }) {
  const definitions = {
    VERSION: manifest.version,
    FILES: path.join(application, '*'),
    REMOVALS: path.join(work, 'removals.nsh'),
    OUTPUT: path.join(output, `Mortise-Setup-${manifest.version}.exe`),
  };
  fs.writeFileSync(definitions.REMOVALS, `\ufeff${removalsFor(application, '$INSTDIR').join('\n')}\n`);
  const makensis = await findMakensis();
  const options = Object.entries(definitions).map(([name, value]) => `-D${name}=${value}`);
  const script = path.join(projectRoot, 'build/installers/mortise.nsi');
  const env = { ...process.env, LC_ALL: 'C.UTF-8', ...makensis.env };
  execFileSync(makensis.path, ['-V2', '-WX', ...options, script], { env, stdio: 'inherit' });
  return definitions.OUTPUT;
}
