import { once } from 'node:events';
import http from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { startWebService } from '../e2e/support/runtime.ts';
import { scratch } from '../support/scratch.ts';

async function start(args, env) {
  const service = await startWebService(args, { XDG_CONFIG_HOME: scratch(), TERM: 'xterm', ...env });
  onTestFinished(service.stop);
  return service;
}

test('the server needs the token, a loopback Host and its own Origin', async () => {
  const { origin, pathname, port, hostname } = new URL((await start(['--web'])).url);
  expect(hostname).toBe('127.0.0.1');
  const statusOf = async (path, headers) =>
    (await once(http.get({ hostname, port, path, headers }), 'response'))[0].resume().statusCode;
  const wrongToken = `/${'0'.repeat(pathname.length - 2)}/`;
  expect(await statusOf(pathname)).toBe(200);
  expect(await statusOf(`${pathname}main.js`, { host: 'localhost:2222' })).toBe(200);
  expect(await statusOf('/')).toBe(403);
  expect(await statusOf(wrongToken)).toBe(403);
  expect(await statusOf(pathname, { host: `rebound.example:${port}` })).toBe(403);
  expect(await statusOf(pathname, { origin: 'http://other.example' })).toBe(403);
  expect(await statusOf(`${pathname}../lib/mortise.cjs`)).toBe(404);

  const connect = async (path, options) => {
    const socket = new WebSocket(`ws://${hostname}:${port}${path}socket`, options);
    await once(socket, 'open');
    return socket;
  };
  await expect(connect(wrongToken, { origin })).rejects.toThrow('403');
  await expect(connect(pathname, { origin: 'http://127.0.0.1:1' })).rejects.toThrow('403');
  await expect(connect(pathname, {})).rejects.toThrow('403');
  const socket = await connect(pathname, { origin });
  socket.send('not JSON');
  expect((await once(socket, 'close'))[0]).toBe(1007);
  expect(await statusOf(pathname)).toBe(200);
});

test.skipIf(process.platform !== 'linux')(
  'with no display or no Electron, one line says why and the window is served',
  async () => {
    const reasons = [
      [{ DISPLAY: '', WAYLAND_DISPLAY: '' }, 'There is no display'],
      [{ DISPLAY: ':0', ELECTRON_OVERRIDE_DIST_PATH: scratch() }, "Electron's runtime is not installed"],
    ];
    for (const [env, reason] of reasons) {
      const { output, url } = await start([], env);
      expect(output.split('\n')).toEqual([expect.stringContaining(reason), `Mortise is at ${url}`, '']);
    }
  },
);
