// Downloads and uploads over HTTP, HTTPS and file URLs.
import fs from 'node:fs';
import type { IncomingMessage } from 'node:http';
import path from 'node:path';
import { Writable, type Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { SecureVersion } from 'node:tls';
import redirects from 'follow-redirects';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import type { TaskOutput, TransferTask } from '../tasks.ts';
import { startTimer } from '../timers.ts';
import { authorities } from './certificates.ts';
import { proxyFor } from './proxies.ts';

/** Scripts know failures by curl's numbers and texts. */
const failures = {
  protocol: [1, 'Unsupported protocol'],
  url: [3, 'URL using bad/illegal format or missing URL'],
  resolve: [6, 'Could not resolve hostname'],
  connect: [7, 'Could not connect to server'],
  partial: [18, 'Transferred a partial file'],
  http: [22, 'HTTP response code said error'],
  write: [23, 'Failed writing received data to disk/application'],
  timeout: [28, 'Timeout was reached'],
  range: [33, 'Requested range was not delivered by the server'],
  tls: [35, 'SSL connect error'],
  file: [37, 'Could not read a file:// file'],
  redirects: [47, 'Number of redirects hit maximum amount'],
  receive: [56, 'Failure when receiving data from the peer'],
  certificate: [60, 'SSL peer certificate or SSH remote key was not OK'],
} as const;
type FailureKind = keyof typeof failures;

const kindsByErrorCode: readonly (readonly [RegExp, FailureKind])[] = [
  [/^(?:ENOTFOUND|EAI_)/, 'resolve'],
  [/^E(?:CONNREFUSED|HOSTUNREACH|NETUNREACH|ADDRNOTAVAIL)/, 'connect'],
  [/^E(?:NOSPC|ACCES|ISDIR|DQUOT)/, 'write'],
  [/ETIMEDOUT|ABORT_ERR/, 'timeout'],
  [/TOO_MANY_REDIRECTS/, 'redirects'],
  [/CERT|UNABLE_TO_/, 'certificate'],
  [/SSL|TLS|EPROTO/, 'tls'],
  [/INVALID_URL/, 'url'],
  [/PREMATURE_CLOSE/, 'partial'],
];
const MAX_REDIRECTS = 30;

export class TransferError extends Error {
  readonly status: number;

  constructor(kind: FailureKind) {
    super(failures[kind][1]);
    this.status = failures[kind][0];
  }
}

type Range = TransferTask['ranges'][number];

function agentsFor(url: string): object {
  const proxy = proxyFor(url, process.env, process.platform === 'win32');
  return proxy ? { http: new HttpProxyAgent(proxy), https: new HttpsProxyAgent(proxy) } : {};
}

class Transfer {
  private readonly expiry = new AbortController();
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly task: TransferTask,
    private readonly output: TaskOutput,
  ) {}

  async run(stop: AbortSignal): Promise<void> {
    const { url, kind, ranges, timeoutMs, inactivityMs } = this.task;
    const expire = (): void => this.expiry.abort();
    const timer = timeoutMs && startTimer(expire, timeoutMs);
    if (inactivityMs) this.idleTimer = startTimer(expire, inactivityMs);
    stop.addEventListener('abort', expire);
    try {
      const address = /^\w+:\/\//.test(url) ? url : `http://${url}`;
      if (!/^(?:https?|file):/i.test(address)) throw new TransferError('protocol');
      if (kind === 'upload') await this.upload(address);
      else for (const range of ranges.length > 0 ? ranges : [undefined]) await this.download(address, range);
    } catch (error) {
      if (error instanceof TransferError) throw error;
      this.output('stderr', `${(error as Error).message}\n`);
      const code = this.expiry.signal.aborted ? 'ABORT_ERR' : ((error as NodeJS.ErrnoException).code ?? '');
      throw new TransferError(kindsByErrorCode.find(([codes]) => codes.test(code))?.[1] ?? 'receive');
    } finally {
      clearTimeout(timer);
      clearTimeout(this.idleTimer);
    }
  }

  private async download(url: string, range: Range | undefined): Promise<void> {
    const local = localPathOf(url);
    let source: Readable;
    let size: number;
    if (local !== undefined) {
      const stats = fs.statSync(local, { throwIfNoEntry: false });
      if (!stats || stats.isDirectory()) throw new TransferError('file');
      [source, size] = [fs.createReadStream(local, range), stats.size];
    } else {
      const response = await this.request(url, range ? { Range: `bytes=${range.start}-${range.end ?? ''}` } : {});
      if (range && response.statusCode !== 206) throw new TransferError('range');
      [source, size] = [response, Number(response.headers['content-length'])];
    }
    const { file } = this.task;
    const sink = file ? fs.createWriteStream(file, { flags: 'a' }) : new Writable({ write: (_, __, done) => done() });
    await this.copy(source, size, sink);
  }

  private async upload(url: string): Promise<void> {
    const file = this.task.file!;
    const { size } = fs.statSync(file);
    const local = localPathOf(url);
    if (local !== undefined) return this.copy(fs.createReadStream(file), size, fs.createWriteStream(local));
    const send = (request: Writable): Promise<void> => this.copy(fs.createReadStream(file), size, request);
    const response = await this.request(url, { 'Content-Length': String(size) }, send);
    const { responseFile } = this.task;
    if (responseFile === undefined) response.resume();
    else await pipeline(response, fs.createWriteStream(responseFile), { signal: this.expiry.signal });
  }

  private copy(source: Readable, size: number, sink: Writable): Promise<void> {
    let [done, shown] = [0, -1];
    source.on('data', (chunk: Buffer) => {
      this.idleTimer?.refresh();
      const percent = Math.min(100, Math.floor((100 * (done += chunk.length)) / size));
      if (percent > shown) this.output('stdout', String((shown = percent)));
    });
    return pipeline(source, sink, { signal: this.expiry.signal });
  }

  private request(
    url: string,
    extraHeaders: Record<string, string>,
    send?: (request: Writable) => Promise<void>,
  ): Promise<IncomingMessage> {
    const { headers, credentials, tls } = this.task;
    const given = headers.map((header) => /^([^:]*):?\s*(.*)$/s.exec(header)!.slice(1) as [string, string]);
    // Reading a system's store takes time, which plain HTTP need not spend.
    const settingsFor = (address: string): object => ({
      agents: agentsFor(address),
      ca: tls.verify && /^https/i.test(address) ? authorities(tls.authorityFile) : undefined,
    });
    const options = {
      method: send ? (this.task.method ?? 'PUT') : 'GET',
      headers: { 'User-Agent': 'Mortise', Accept: '*/*', ...Object.fromEntries(given), ...extraHeaders },
      ...(credentials === undefined ? {} : { auth: credentials }),
      ...settingsFor(url),
      beforeRedirect: (next: { href?: string }) => Object.assign(next, settingsFor(next.href ?? url)),
      maxRedirects: MAX_REDIRECTS,
      maxBodyLength: Infinity,
      rejectUnauthorized: tls.verify,
      minVersion: `TLSv${tls.minimumVersion.replace('.0', '')}` as SecureVersion,
      signal: this.expiry.signal,
    };
    this.output('stderr', `${options.method} ${url.replace(/\/\/[^/]*@/, '//')}\n`);
    return new Promise((resolve, reject) => {
      const request = (/^https/i.test(url) ? redirects.https : redirects.http).request(url, options, (response) => {
        this.output('stderr', `HTTP/${response.httpVersion} ${response.statusCode} ${response.statusMessage}\n`);
        if (response.statusCode! < 400) return resolve(response);
        response.destroy();
        reject(new TransferError('http'));
      });
      request.on('error', reject);
      // A request that a pipeline has ended on this signal reports no error of its own.
      this.expiry.signal.addEventListener('abort', () => reject(new Error('The time ran out.')));
      if (send) send(request).catch(reject);
      else request.end();
    });
  }
}

function localPathOf(url: string): string | undefined {
  const written = /^file:\/\/(?:localhost)?(.*)$/is.exec(url)?.[1];
  const decoded = written?.replace(/(?:%[\da-f]{2})+/gi, (escapes) =>
    Buffer.from(escapes.replaceAll('%', ''), 'hex').toString(),
  );
  return decoded && path.resolve(decoded.replace(/^\/(?=[A-Za-z]:)/, ''));
}

export function transfer(task: TransferTask, output: TaskOutput, stop: AbortSignal): Promise<void> {
  // This thread's environment is a private copy, where the proxy and the authorities are looked up.
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, task.environment);
  return new Transfer(task, output).run(stop);
}
