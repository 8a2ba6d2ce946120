// What mortise-gui does when Electron has yet to be downloaded, or does not start. All servers are on loopback.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import yazl from 'yazl';
import { startWebService } from '../e2e/support/runtime.ts';
import { copyInstallation } from '../support/installation.ts';
import { projectRoot } from '../support/programs.ts';
import { scratch, writeFiles } from '../support/scratch.ts';

/** What Electron prints on Ubuntu 24.04. */
const SANDBOX_COMPLAINT = '[1:FATAL:setuid_sandbox_host.cc(158)] The SUID sandbox helper binary was found, but is not';

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `127.0.0.1:${server.address().port}`;
}

/** Mortise with Electron's real package, which expects `release` and has not downloaded it. */
function installation(release = '') {
  const root = scratch();
  const electron = `${root}/node_modules/electron`;
  copyInstallation(`${root}/dist`);
  fs.mkdirSync(electron, { recursive: true });
  for (const name of ['index.js', 'install.js', 'package.json'])
    fs.copyFileSync(`${projectRoot}/node_modules/electron/${name}`, `${electron}/${name}`);
  fs.symlinkSync(`${projectRoot}/node_modules`, `${electron}/node_modules`);
  const { version } = JSON.parse(fs.readFileSync(`${electron}/package.json`, 'utf8'));
  const checksums = {
    [`electron-v${version}-linux-${process.arch}.zip`]: createHash('sha256').update(release).digest('hex'),
  };
  writeFiles(electron, { 'checksums.json': JSON.stringify(checksums) });
  return root;
}

async function outputOfStart(root, variables) {
  const proxyNames = Object.keys(process.env).filter((name) => /proxy$/i.test(name));
  const env = {
    ...Object.fromEntries(proxyNames.map((name) => [name, undefined])),
    ELECTRON_OVERRIDE_DIST_PATH: undefined,
    DISPLAY: ':none',
    TERM: 'xterm',
    XDG_CONFIG_HOME: root,
    electron_config_cache: `${root}/cache`,
    ...variables,
  };
  const { output, stop } = await startWebService([], env, `${root}/dist/bin/mortise-gui`);
  await stop();
  return output;
}

const onLinux = test.skipIf(process.platform !== 'linux');

onLinux("the download goes through npm's proxy, and a sandbox that cannot start gets its remedy", async () => {
  const zip = new yazl.ZipFile();
  const script = `#!/bin/sh\necho 'A warning' >&2; echo '${SANDBOX_COMPLAINT}' >&2; exit 133\n`;
  zip.addBuffer(Buffer.from(script), 'electron', { mode: 0o100755 });
  zip.end();
  const release = await buffer(zip.outputStream);
  const mirror = await listening(http.createServer((_, response) => response.end(release)));
  const tunnels = [];
  const proxy = http.createServer().on('connect', (request, client) => {
    tunnels.push(request.url);
    const server = net.connect(Number(mirror.split(':')[1]), '127.0.0.1');
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    client.pipe(server).pipe(client);
    for (const socket of [client, server]) socket.on('error', () => socket.destroy());
  });
  const root = installation(release);
  const variables = { ELECTRON_MIRROR: `http://${mirror}/`, npm_config_proxy: await listening(proxy) };
  const output = await outputOfStart(root, variables);
  expect(tunnels, output).toEqual([mirror]);
  expect(output).toContain("Electron's sandbox cannot start");
  expect(output).toContain(`sudo chmod 4755 ${root}/node_modules/electron/dist/chrome-sandbox\n`);
});

onLinux('a failed download says why and what to do, and keeps the password of the proxy to itself', async () => {
  const mirror = await listening(http.createServer((_, response) => response.writeHead(404).end()));
  const refusing = http.createServer().on('connect', (_, client) => client.end('HTTP/1.1 407 Who?\r\n\r\n'));
  const proxy = await listening(refusing);
  const root = installation();
  const variables = { ELECTRON_MIRROR: `http://${mirror}/`, HTTPS_PROXY: `http://me:secret@${proxy}` };

  const refused = await outputOfStart(root, variables);
  expect(refused).toMatch(new RegExp(`through the proxy http://${proxy} \\(${mirror}: .*407.*\\n.*ELECTRON_MIRROR`));
  expect(refused).not.toContain('secret');
  expect(await outputOfStart(root, { ...variables, NO_PROXY: '127.0.0.1' })).toContain('404');
});
