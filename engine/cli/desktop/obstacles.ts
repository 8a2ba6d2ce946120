// Why there can be no desktop window, and what to do about it.
import path from 'node:path';
import { engines } from '../../../package.json';
import { quoteForSh } from '../../host/sh-quoting.ts';

export interface Obstacle {
  readonly cause: string;
  readonly remedy?: string;
}

/** Node prints the place of an uncaught error before the error itself. */
function errorLineOf(complaints: string): string {
  const line = /^\w*Error\b[^:\n]*: (.*)/m.exec(complaints)?.[1] ?? complaints.trim().split('\n', 1)[0];
  return line?.trim() || 'no reason was given';
}

function downloadRemedy(complaints: string, installer: string): string {
  if (/ERR_REQUIRE_ESM/.test(complaints)) return `Electron's installer needs Node ${engines.node}.`;
  if (/EACCES|EPERM|EROFS/.test(complaints))
    return `Run this once, as the owner of that folder:\n  node "${installer}"`;
  if (/ENOSPC/.test(complaints)) return 'Free some room on the disk, and start Mortise again.';
  if (/certificate/i.test(complaints))
    return 'If your network has a certificate authority of its own, name its file in NODE_EXTRA_CA_CERTS.';
  return 'Check the connection. Name a proxy in HTTPS_PROXY, or a mirror of the releases in ELECTRON_MIRROR.';
}

/** `complaints` is what Electron's `installer` printed. */
export function downloadObstacle(complaints: string, installer: string, proxy: string | undefined): Obstacle {
  // A proxy's address may hold a password.
  const way = proxy ? ` through the proxy ${proxy.replace(/^(\w+:\/\/)?.*@/, '$1')}` : '';
  return {
    cause: `Electron's runtime could not be downloaded${way} (${errorLineOf(complaints)})`,
    remedy: downloadRemedy(complaints, installer),
  };
}

/** `complaints` is what Electron's `program` printed before it ended. */
export function startObstacle(complaints: string, program: string): Obstacle {
  if (/SUID sandbox|No usable sandbox|move to new namespace/.test(complaints)) {
    const helper = quoteForSh(path.join(path.dirname(program), 'chrome-sandbox'));
    return {
      cause: "Electron's sandbox cannot start, because this system denies it user namespaces",
      remedy: `Give its helper the right, once:\n  sudo chown root ${helper} && sudo chmod 4755 ${helper}`,
    };
  }
  const library = /loading shared libraries: ([^:\s]+)/.exec(complaints)?.[1];
  if (library) {
    return { cause: `Electron needs the library ${library}`, remedy: "Install the system's package that has it." };
  }
  // Chromium starts each line with its source, and warns of much before the line that matters.
  const lines = complaints.trim().split('\n');
  const line = lines.find((each) => each.includes('FATAL')) ?? lines[0];
  return { cause: `Electron could not start (${line?.replace(/^\[.*?\] */, '').trim() || 'it crashed'})` };
}
