// HTTPS servers on loopback, each with a certificate authority of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { onTestFinished } from 'vitest';
import { run, succeeds } from './programs.ts';
import { scratch } from './scratch.ts';

export const noProxies = Object.fromEntries(
  Object.keys(process.env)
    .filter((name) => /proxy/i.test(name))
    .map((name) => [name, '']),
);

/** It is a process of its own, so that a test may block while it waits for the client. */
const serverProgram = `const fs = require('fs');
const keys = { key: fs.readFileSync('server.key'), cert: fs.readFileSync('server.pem') };
const secure = require('https').createServer(keys, (_, response) => response.end('secret'));
secure.listen(0, '127.0.0.1', () => {
  const url = 'https://127.0.0.1:' + secure.address().port + '/';
  const plain = require('http').createServer((_, response) => response.writeHead(302, { Location: url }).end());
  plain.listen(0, '127.0.0.1', () => console.log(url + ' http://127.0.0.1:' + plain.address().port + '/'));
});`;

/** Resolves to the server's address, a plain one that redirects to it, and the authority's certificate. */
export async function startSecureServer(name) {
  const cwd = scratch();
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes';
  const issue = (options) => succeeds(run('openssl', `${request} ${options}`.split(' '), { cwd }));
  issue(`-keyout authority.key -out authority.pem -subj /CN=${name}`);
  issue(
    '-keyout server.key -out server.pem -subj /CN=server -CA authority.pem -CAkey authority.key ' +
      '-addext basicConstraints=CA:FALSE -addext subjectAltName=IP:127.0.0.1',
  );
  const server = spawn(process.execPath, ['-e', serverProgram], { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => server.kill());
  const [url, redirectingUrl] = String((await once(server.stdout, 'data'))[0])
    .trim()
    .split(' ');
  return { url, redirectingUrl, authority: fs.readFileSync(`${cwd}/authority.pem`, 'utf8') };
}

/** A script that prints curl's number for each download: 0, or 60 for a certificate that is not trusted. */
export function downloadScript(urls) {
  return urls
    .map((url) => `file(DOWNLOAD ${url} STATUS status)\nlist(GET status 0 code)\nmessage(\${code})\n`)
    .join('');
}
