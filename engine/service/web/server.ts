// Serves the window to a browser on this machine. Whoever can talk to the service can run programs as the user,
// so every request needs the token in the printed address, a loopback Host and, from a page, our own Origin.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { WebSocketServer, type WebSocket } from 'ws';
import type { Service } from '../service.ts';

export interface WebServer {
  readonly url: string;
  close(): void;
}

const MESSAGE_LIMIT = 16 * 2 ** 20;
/** Any port, because SSH may forward another one to ours. */
const loopbackHost = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/;

const contentTypes: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

const safetyHeaders = {
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

/** The name that follows the token, or undefined for a request that is refused. */
function admittedName({ headers, url = '' }: http.IncomingMessage, token: string): string | undefined {
  const { host = '', origin } = headers;
  if (!loopbackHost.test(host) || (origin !== undefined && origin !== `http://${host}`)) return undefined;
  const [, given = '', name] = /^\/([0-9a-f]+)\/([^?]*)/.exec(url) ?? [];
  return given.length === token.length && timingSafeEqual(Buffer.from(given), Buffer.from(token)) ? name : undefined;
}

function converse(service: Service, socket: WebSocket): void {
  const connection = service.connect((message) => socket.send(JSON.stringify(message)));
  socket.on('close', connection.close).on('error', () => socket.terminate());
  socket.on('message', (data) => {
    try {
      void connection.receive(JSON.parse(String(data)));
    } catch {
      socket.close(1007, 'Messages are JSON.');
    }
  });
}

export async function serve(service: Service, port: number): Promise<WebServer> {
  const token = randomBytes(24).toString('hex');
  const pageDirectory = path.join(service.context.options.libraryDirectory, '../window');
  const pageFiles = new Set(fs.readdirSync(pageDirectory));
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MESSAGE_LIMIT });

  const server = http.createServer((request, response) => {
    const admitted = admittedName(request, token);
    const name = admitted || 'index.html';
    const refuse = (status: number, text: string): unknown =>
      response.writeHead(status, { ...safetyHeaders, 'Content-Type': 'text/plain' }).end(text);
    if (admitted === undefined) refuse(403, 'Open the whole address that mortise-gui printed.\n');
    else if (!pageFiles.has(name)) refuse(404, 'There is no such file.\n');
    else {
      response.writeHead(200, { ...safetyHeaders, 'Content-Type': contentTypes[path.extname(name)] ?? 'text/plain' });
      fs.createReadStream(path.join(pageDirectory, name))
        .on('error', () => response.destroy())
        .pipe(response);
    }
  });
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (admittedName(request, token) !== 'socket' || !request.headers.origin)
      socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    else sockets.handleUpgrade(request, socket, head, (client) => converse(service, client));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    close() {
      for (const client of sockets.clients) client.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}
