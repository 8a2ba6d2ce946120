// A second installation of the built Mortise, for tests that move it, change it or set it up anew.
import fs from 'node:fs';
import { dist } from './programs.ts';

/** The parts that only are read are links. */
export function copyInstallation(folder) {
  for (const part of ['bin', 'lib', 'libexec', 'package.json'])
    fs.cpSync(`${dist}/${part}`, `${folder}/${part}`, { recursive: true });
  for (const part of ['share', 'window']) fs.symlinkSync(`${dist}/${part}`, `${folder}/${part}`);
  return folder;
}
