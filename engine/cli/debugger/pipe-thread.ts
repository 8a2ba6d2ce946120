// The entry point of the thread that holds the debugger's pipe, because the engine's own has no event loop.
// It serves one client. What needs no look at the run is answered here, also while the engine waits for a program.
import fs from 'node:fs';
import net from 'node:net';
import { PassThrough } from 'node:stream';
import { workerData } from 'node:worker_threads';
import { Event, Response } from '@vscode/debugadapter/lib/messages.js';
import { ProtocolServer } from '@vscode/debugadapter/lib/protocol.js';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { FramingError, MessageReader } from './framing.ts';
import { THREAD_ID, type FromPipe, type PipeSetup, type ToPipe } from './messages.ts';
import { checkRequest } from './requests.ts';

type Asked = Pick<DebugProtocol.Request, 'seq' | 'command'>;

const { pipe, log, port, messageCount } = workerData as PipeSetup;
const protocol = new ProtocolServer();
let isConnected = false;

function tellEngine(message: FromPipe): void {
  port.postMessage(message);
  Atomics.add(messageCount, 0, 1);
  Atomics.notify(messageCount, 0);
}

function record(direction: '->' | '<-', text: string): void {
  if (log !== undefined) fs.appendFileSync(log, `${direction}${text}\n`);
}

function answer({ seq, command }: Asked, body: object): void {
  protocol.sendResponse(Object.assign(new Response({ seq, command, type: 'request' }), { body }));
}

function refuse({ seq, command }: Asked, reason: string): void {
  protocol.sendResponse(new Response({ seq, command, type: 'request' }, reason));
}

function complain(text: string): void {
  protocol.sendEvent(new Event('output', { category: 'important', output: `${text}\n` }));
  tellEngine({ type: 'complaint', text });
}

function parseRequest(text: string): DebugProtocol.Request | undefined {
  try {
    const message = JSON.parse(text) as DebugProtocol.Request;
    const isRequest = message.type === 'request' && typeof message.command === 'string';
    return isRequest && Number.isInteger(message.seq) ? message : undefined;
  } catch {
    return undefined;
  }
}

function receive(socket: net.Socket, text: string): void {
  record('->', text);
  const asked = parseRequest(text);
  if (!asked) return complain(`The debugger's client sent a message that is no request: ${text.slice(0, 200)}`);
  const request = checkRequest(asked.seq, asked.command, asked.arguments);
  if (typeof request === 'string') return refuse(asked, request);
  switch (request.command) {
    case 'threads':
      return answer(request, { threads: [{ id: THREAD_ID, name: 'CMake script' }] });
    case 'pause':
      answer(request, {});
      return tellEngine({ type: 'pause' });
    case 'disconnect':
      answer(request, {});
      return socket.destroySoon();
    default:
      tellEngine({ type: 'request', request });
  }
}

function serve(socket: net.Socket): void {
  const reader = new MessageReader();
  isConnected = true;
  protocol.onDidSendMessage((message) => record('<-', JSON.stringify(message)));
  protocol.start(new PassThrough(), socket);
  // A broken connection closes too, which is all that matters.
  protocol.on('error', () => undefined);
  socket.on('close', () => tellEngine({ type: 'closed' }));
  socket.on('data', (chunk: Buffer) => {
    try {
      for (const text of reader.read(chunk)) receive(socket, text);
    } catch (error) {
      if (!(error instanceof FramingError)) throw error;
      complain(`The debugger's client sent a message without a Content-Length header: ${error.message}`);
      socket.pause().destroySoon();
    }
  });
  port.on('message', (message: ToPipe) => {
    if (message.type === 'answer') answer(message.request, message.body);
    else if (message.type === 'refusal') refuse(message.request, message.reason);
    else protocol.sendEvent(new Event(message.event, message.body));
  });
  tellEngine({ type: 'connected' });
}

// The engine would wait for ever for a thread that has died.
process.on('uncaughtException', ({ message }) => {
  if (!isConnected) return tellEngine({ type: 'failed', reason: message });
  tellEngine({ type: 'complaint', text: `The debugger has failed: ${message}` });
  tellEngine({ type: 'closed' });
  protocol.stop();
});

const server = net.createServer((socket) => {
  // This also removes the socket's file.
  server.close();
  serve(socket);
});
server.listen({ path: pipe }, () => tellEngine({ type: 'listening' }));
