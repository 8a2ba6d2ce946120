// Builds call Mortise back, also after the window has closed and on machines without Node. So the packaged
// application writes launchers that run its own runtime as Node, in a folder that outlives it.
import fs from 'node:fs';
import path from 'node:path';
import { toBytes, toText } from '../engine/host/bytes.ts';
import { userDirectory } from '../engine/host/locations.ts';
import { NodeHost } from '../engine/host/node/node-host.ts';
import { quoteForSh } from '../engine/host/sh-quoting.ts';
import type { ServiceOptions } from '../engine/service/context.ts';
import { Refusal } from '../engine/service/refusal.ts';

const programs = ['mortise', 'mortise-test', 'mortise-pack'];

function launcherText(command: readonly string[], variables: Readonly<Record<string, string>> = {}): string {
  if (process.platform === 'win32') {
    const quoted = (text: string): string => `"${text.replaceAll('%', '%%')}"`;
    const settings = Object.entries(variables).map((variable) => `set ${quoted(variable.join('='))}`);
    return ['@echo off', 'setlocal', ...settings, `${command.map(quoted).join(' ')} %*`, ''].join('\r\n');
  }
  const settings = Object.entries(variables).map(([name, value]) => `export ${name}=${quoteForSh(value)}`);
  return ['#!/bin/sh', ...settings, `exec ${command.map(quoteForSh).join(' ')} "$@"`, ''].join('\n');
}

/** An AppImage is mounted at a new place each time, and only while it runs. This maps its paths to a lasting copy. */
function lastingPlace(cacheDirectory: string): (file: string) => string {
  const { APPIMAGE: image, APPDIR: mount } = process.env;
  if (!image || !mount || !process.execPath.startsWith(mount)) return (file) => file;
  const copy = path.join(cacheDirectory, 'runtime');
  const { size, mtimeMs } = fs.statSync(image);
  const stamp = path.join(copy, `copied-from-${size}-${mtimeMs}`);
  if (!fs.existsSync(stamp)) {
    // Electron's file functions would otherwise look inside archives.
    process.noAsar = true;
    fs.rmSync(copy, { recursive: true, force: true });
    fs.cpSync(mount, copy, { recursive: true, verbatimSymlinks: true });
    fs.writeFileSync(stamp, '');
    process.noAsar = false;
  }
  return (file) => path.join(copy, path.relative(mount, file));
}

export function prepareInstallation(bundleDirectory: string): ServiceOptions {
  const host = new NodeHost({ libraryDirectory: bundleDirectory });
  const [settings, cache] = [userDirectory(host, 'config'), userDirectory(host, 'cache')];
  if (!settings || !cache) throw new Refusal('The environment does not say where your home folder is.');
  const lasting = lastingPlace(toText(cache));
  const libraryDirectory = lasting(bundleDirectory);
  const commandDirectory = `${toText(settings)}/bin`;
  const write = (name: string, text: string): unknown =>
    host.files.writeIfChanged(`${settings}/bin/${name}${host.paths.windows ? '.cmd' : ''}`, toBytes(text), 0o755);
  const asNode = { ELECTRON_RUN_AS_NODE: '1', MORTISE_COMMAND_DIRECTORY: commandDirectory };
  for (const name of programs)
    write(name, launcherText([lasting(process.execPath), path.join(libraryDirectory, '../bin', name)], asNode));
  write('mortise-gui', launcherText([lasting(process.execPath)]));
  return { libraryDirectory, commandDirectory };
}
