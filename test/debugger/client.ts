// Starts a program with --debugger, and connects Microsoft's client to it as an editor does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { onTestFinished } from 'vitest';
import { testEnvironment } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

export async function debugged(program, args) {
  const folder = scratch();
  const pipe = process.platform === 'win32' ? `\\\\.\\pipe\\${folder.split('/').at(-1)}` : `${folder}/pipe`;
  const child = spawn(program, ['--debugger', '--debugger-pipe', pipe, ...args], { env: testEnvironment() });
  onTestFinished(() => void child.kill());
  const exit = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  while (!output.includes('Waiting for debugger client to connect...')) await once(child.stdout, 'data');

  const socket = net.connect(pipe);
  const client = new DebugClient('', '', 'cmake');
  client.connect(socket, socket);
  const events = [];
  for (const name of ['initialized', 'thread', 'breakpoint', 'stopped', 'exited', 'terminated', 'output']) {
    client.on(name, ({ event, body }) => {
      events.push({ event, ...body });
      client.emit('any');
    });
  }
  // CMake takes no request without arguments.
  const ask = async (command, given = {}) => (await client.send(command, { threadId: 1, ...given })).body;
  let stops = 0;
  return {
    pipe,
    socket,
    events,
    ask,
    /** The next "stopped" event with its frames, or undefined once the run has ended. */
    async nextStop() {
      const next = () => events.filter(({ event }) => event === 'stopped' || event === 'terminated')[stops];
      while (!next()) await once(client, 'any');
      const stop = next();
      stops++;
      return stop.event === 'stopped' ? { ...stop, frames: (await ask('stackTrace')).stackFrames } : undefined;
    },
    /** The members of the collection that `path` leads to, as "name=value". */
    async look(frame, ...path) {
      const membersOf = async ({ variablesReference }) => (await ask('variables', { variablesReference })).variables;
      let members = await membersOf((await ask('scopes', { frameId: frame.id })).scopes[0]);
      for (const name of path) members = await membersOf(members.find((member) => member.name === name));
      return members.map(({ name, value }) => `${name}=${value}`);
    },
    async ended() {
      const [status] = await exit;
      return { status, output };
    },
  };
}
