// What it takes to run from an AppImage, which is mounted at a new place each time, and only while it runs.
import fs from 'node:fs';
import path from 'node:path';

const searchLists = ['PATH', 'LD_LIBRARY_PATH', 'XDG_DATA_DIRS', 'GSETTINGS_SCHEMA_DIR'];

/** Undefined unless this program lies in one. An editor's AppImage sets the same variables for its terminals. */
function ownMount(): string | undefined {
  const { APPDIR: mount } = process.env;
  return mount && process.execPath.startsWith(path.join(mount, '/')) ? mount : undefined;
}

/** Maps the paths of the image to those of a lasting copy. */
export function lastingPlace(cacheDirectory: string): (file: string) => string {
  const mount = ownMount();
  const { APPIMAGE: image } = process.env;
  if (!image || !mount) return (file) => file;
  const copy = path.join(cacheDirectory, 'runtime');
  const { size, mtimeMs } = fs.statSync(image);
  const stamp = path.join(copy, `copied-from-${size}-${mtimeMs}`);
  if (!fs.existsSync(stamp)) {
    fs.rmSync(copy, { recursive: true, force: true });
    fs.cpSync(mount, copy, { recursive: true, verbatimSymlinks: true });
    fs.writeFileSync(stamp, '');
  }
  return (file) => path.join(copy, path.relative(mount, file));
}

/** The environment without the image's own folders, whose libraries a project's programs would load and link. */
export function environmentOutsideImage(): NodeJS.ProcessEnv {
  const mount = ownMount();
  if (!mount) return process.env;
  // zsh would take ARGV0 for the name of every program that it starts.
  const { ARGV0: _imageName, OWD: _firstFolder, ...variables } = process.env;
  const isOutside = (folder: string): boolean => !path.join(folder, '/').startsWith(path.join(mount, '/'));
  for (const name of searchLists)
    variables[name] = variables[name]?.split(':').filter(isOutside).join(':') || undefined;
  return variables;
}
