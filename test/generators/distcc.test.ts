import { spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { isInstalled, mortise, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return port;
}

test.skipIf(!isInstalled('distccd'))('a build goes through a real distccd (needs distcc)', async () => {
  const port = await freePort();
  const options = ['--daemon', '--no-detach', '--log-stderr', '--verbose', '--enable-tcp-insecure', '--jobs', '1'];
  const daemon = spawn('distccd', [
    ...options,
    '--listen',
    '127.0.0.1',
    '--allow',
    '127.0.0.1',
    '--port',
    String(port),
  ]);
  onTestFinished(() => void daemon.kill());
  let log = '';
  daemon.stderr.on('data', (text) => (log += text));
  await expect.poll(() => log, { timeout: 30_000 }).toContain('listening on');

  const sample = project('add_executable(app main.c)', { 'main.c': 'int main(void) { return 5; }' });
  succeeds(sample.configure('-DCMAKE_C_COMPILER_LAUNCHER=distcc'));
  const env = { DISTCC_HOSTS: `127.0.0.1:${port}`, DISTCC_FALLBACK: '0', DISTCC_DIR: sample.root };
  succeeds(mortise(['--build', sample.build], { env }));
  expect(sample.run('app').status).toBe(5);
  await expect.poll(() => log, { timeout: 30_000 }).toMatch(/COMPILE_OK.*main\.c/);
});
