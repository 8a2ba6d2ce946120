// Makes the Debian package of the unpacked application, with dpkg-deb.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { copyFolder } from '../copy-folder.js';
import { desktopEntry, maintainer, synopsis } from '../electron-builder.js';
import { projectRoot } from '../layout.js';

const HOME = '/opt/Mortise';
const architectures = { x64: 'amd64', arm64: 'arm64' };
/** Electron's libraries. Where libasound2 is only a virtual package, apt may pick an emulation that lacks a part. */
const needed = ['libgtk-3-0', 'libnss3', 'libgbm1', 'libasound2t64 | libasound2', 'xdg-utils'];

const linesOf = (fields, separator) =>
  Object.entries(fields)
    .map(([name, value]) => `${name}${separator}${value}\n`)
    .join('');

/** Lets every user read it all, whatever the umask was. Returns the size in bytes. */
function publish(file) {
  const status = fs.lstatSync(file);
  if (status.isSymbolicLink()) return 0;
  fs.chmodSync(file, status.mode & 0o100 ? 0o755 : 0o644);
  if (!status.isDirectory()) return status.size;
  return fs.readdirSync(file).reduce((size, name) => size + publish(path.join(file, name)), 0);
}

/** `work` is an empty folder. Returns the package's path. */
export function makeDeb({ application, work, output, manifest }) {
  const write = (name, content) => {
    fs.mkdirSync(path.dirname(work + name), { recursive: true });
    fs.writeFileSync(work + name, content);
  };
  const read = (name) => fs.readFileSync(path.join(projectRoot, name));
  copyFolder(application, work + HOME);
  const entry = { Type: 'Application', Name: 'Mortise', Exec: `${HOME}/mortise-gui`, Icon: 'mortise-gui' };
  const details = { Comment: synopsis, Categories: 'Development;', StartupWMClass: 'Mortise', ...desktopEntry };
  write('/usr/share/applications/mortise-gui.desktop', `[Desktop Entry]\n${linesOf({ ...entry, ...details }, '=')}`);
  write('/usr/share/icons/hicolor/512x512/apps/mortise-gui.png', read('build/icon.png'));
  write(
    '/usr/share/doc/mortise/copyright',
    `${read('LICENSE')}\nFor the parts by others, see ${HOME}/resources/app/NOTICE.md.\n`,
  );
  fs.mkdirSync(`${work}/usr/bin`);
  fs.symlinkSync(`${HOME}/mortise-gui`, `${work}/usr/bin/mortise-gui`);

  const architecture = architectures[process.arch];
  const control = {
    Package: 'mortise',
    Version: manifest.version,
    Architecture: architecture,
    Maintainer: maintainer,
    'Installed-Size': Math.ceil(publish(work) / 1024),
    Depends: needed.join(', '),
    Recommends: 'g++ | c++-compiler',
    Section: 'devel',
    Priority: 'optional',
    Description: `${synopsis}\n ${manifest.description}.`,
  };
  write('/DEBIAN/control', linesOf(control, ': '));
  publish(`${work}/DEBIAN`);
  // With this, the sandbox starts also where user namespaces are denied, as on Ubuntu 24.04.
  fs.chmodSync(`${work}${HOME}/chrome-sandbox`, 0o4755);

  const file = path.join(output, `mortise_${manifest.version}_${architecture}.deb`);
  // Ubuntu would take zstd, which older Debians cannot unpack.
  const env = { DPKG_DEB_COMPRESSOR_TYPE: 'xz', ...process.env };
  execFileSync('dpkg-deb', ['--root-owner-group', '--build', work, file], { env, stdio: 'inherit' });
  return file;
}
