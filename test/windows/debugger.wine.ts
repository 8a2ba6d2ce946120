// The debugger on a named pipe, with Microsoft's client on Windows' Node.
import { beforeAll, expect, test } from 'vitest';
import { dist, projectRoot } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';
import { nativePath, prepareWine, toWindows, underWine } from './wine.ts';

beforeAll(prepareWine);

const editor = String.raw`
const [library, mortise, file] = process.argv.slice(2);
const { DebugClient } = require(library);
const pipe = '\\\\.\\\\pipe\\\\cmake-debugger-pipe\\\\' + process.pid; // As CMake Tools spells it.
const args = [mortise, '-P', 'script.cmake', '--debugger', '--debugger-pipe', pipe];
const child = require('child_process').spawn(process.execPath, args, { stdio: 'inherit' });
child.on('exit', (code) => process.exit(code));

async function debug(socket) {
  const client = new DebugClient('', '', 'cmake');
  client.connect(socket, socket);
  client.on('stopped', async () => {
    const { body } = await client.send('evaluate', { expression: 'word' });
    console.log('paused with', body.result);
    client.send('continue');
  });
  client.on('terminated', () => client.send('disconnect'));
  await client.send('setBreakpoints', { source: { path: file }, breakpoints: [{ line: 2 }] });
  await client.send('configurationDone');
}

(function connect() {
  const socket = require('net').connect(pipe, () => debug(socket.removeAllListeners('error')));
  socket.on('error', () => setTimeout(connect, 100));
})();`;

test('a breakpoint is hit though the editor spells the path its own way', () => {
  const folder = scratch({ 'editor.cjs': editor, 'script.cmake': 'set(word one)\nset(word two)\nmessage(done)\n' });
  const library = toWindows(`${projectRoot}/node_modules/@vscode/debugadapter-testsupport`);
  const file = nativePath(`${folder}/Script.cmake`).replace(/^Z/, 'z');
  const { status, output } = underWine(folder, 'node.exe', [
    'editor.cjs',
    library,
    toWindows(`${dist}/bin/mortise`),
    file,
  ]);
  expect(output).toMatch(/paused with one\n[^]*done/);
  expect(status).toBe(0);
});
