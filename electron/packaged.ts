// Builds call Mortise back, also after the window has closed and on machines without Node. So the packaged
// application writes launchers that run its own runtime as Node, in a folder that outlives it.
import path from 'node:path';
import { toBytes, toText } from '../engine/host/bytes.ts';
import type { Host } from '../engine/host/host.ts';
import { userDirectory } from '../engine/host/locations.ts';
import { NodeHost } from '../engine/host/node/node-host.ts';
import { succeeded } from '../engine/host/processes.ts';
import { quoteForSh } from '../engine/host/sh-quoting.ts';
import { pathInLauncher } from '../engine/host/windows/batch-files.ts';
import type { ServiceOptions } from '../engine/service/context.ts';
import { Refusal } from '../engine/service/refusal.ts';
import { environmentOutsideImage, lastingPlace } from './app-image.ts';

const programs = ['mortise', 'mortise-test', 'mortise-pack'];
const aliases = ['cmake', 'ctest', 'cpack'];

interface Launcher {
  /** Each word is a path. */
  readonly command: readonly string[];
  readonly runsAsNode: boolean;
}

function batchLauncher(host: Host, folder: string, { command, runsAsNode }: Launcher): string {
  const words = command.map((file) => `"${pathInLauncher(host, folder, host.paths.normalize(toBytes(file)))}"`);
  const settings = runsAsNode ? ['set ELECTRON_RUN_AS_NODE=1', 'set "MORTISE_COMMAND_DIRECTORY=%~dp0"'] : [];
  return ['@echo off', 'setlocal', ...settings, `${words.join(' ')} %*`, ''].join('\r\n');
}

function shLauncher(folder: string, { command, runsAsNode }: Launcher): string {
  const words = command.map((file) => quoteForSh(toBytes(file)));
  const settings = runsAsNode
    ? ['export ELECTRON_RUN_AS_NODE=1', `export MORTISE_COMMAND_DIRECTORY=${quoteForSh(folder)}`]
    : [];
  return ['#!/bin/sh', ...settings, `exec ${words.join(' ')} "$@"`, ''].join('\n');
}

/** A build may be running the former one, which Windows then lets us move aside, but not replace or remove. */
function replaceProgram({ files, paths }: Host, program: string, content: string): void {
  const former = `${program}.old`;
  if (paths.windows && files.exists(program) && files.read(program) !== content) {
    files.rename(program, former);
    files.remove(former, 'anything');
  }
  files.writeIfChanged(program, content, 0o755);
}

/** Copies the launcher that was compiled at packaging. False if there is none that runs on this system. */
function installNativeLauncher(host: Host, folder: string, places: { runtime: string; scripts: string }): boolean {
  const { files, processes, installation } = host;
  const { nativeLauncher } = installation;
  const settings = `${folder}/launcher.txt`;
  if (!nativeLauncher || !succeeded(processes.run({ commands: [[nativeLauncher, '-E', 'true']] }))) {
    files.remove(settings);
    return false;
  }
  files.writeIfChanged(settings, toBytes(`${places.runtime}\n${places.scripts}\nelectron\n`));
  const content = files.read(nativeLauncher);
  const suffix = host.paths.windows ? '.exe' : '';
  for (const name of [...programs, ...aliases]) replaceProgram(host, `${folder}/${name}${suffix}`, content);
  return true;
}

export function prepareInstallation(bundleDirectory: string): ServiceOptions {
  const host = new NodeHost({ libraryDirectory: bundleDirectory });
  const [settings, cache] = [userDirectory(host, 'config'), userDirectory(host, 'cache')];
  if (!settings || !cache) throw new Refusal('The environment does not say where your home folder is.');
  const lasting = lastingPlace(toText(cache));
  const libraryDirectory = lasting(bundleDirectory);
  const folder = `${settings}/bin`;
  const write = (name: string, launcher: Launcher): void => {
    if (host.paths.windows) host.files.writeIfChanged(`${folder}/${name}.cmd`, batchLauncher(host, folder, launcher));
    else host.files.writeIfChanged(`${folder}/${name}`, shLauncher(folder, launcher), 0o755);
  };
  const runtime = lasting(process.execPath);
  const scripts = path.join(libraryDirectory, '../bin');
  if (!installNativeLauncher(host, folder, { runtime, scripts })) {
    for (const name of programs) write(name, { command: [runtime, path.join(scripts, name)], runsAsNode: true });
  } else if (host.paths.windows) {
    // Some trees call the batch files.
    for (const name of programs) write(name, { command: [toText(`${folder}/${name}.exe`)], runsAsNode: false });
  }
  write('mortise-tui', { command: [runtime, path.join(scripts, 'mortise-tui')], runsAsNode: true });
  write('mortise-gui', { command: [runtime], runsAsNode: false });
  return { libraryDirectory, commandDirectory: toText(folder), environment: environmentOutsideImage() };
}
