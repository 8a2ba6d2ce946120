// The step Submit: sends a dashboard's files to a CDash server.
import { toText } from '../../host/bytes.ts';
import { UsageError } from '../../language/errors.ts';
import { hashOfFile } from '../../language/hashes.ts';
import { isOff } from '../../language/truth.ts';
import { formatDocument } from '../xml.ts';
import type { Dashboard } from './dashboard.ts';

const USUAL_INACTIVITY_SECONDS = 120;

/** The names of each part's files, in the order that they are sent. Done goes last, and tells the server that all is in. */
export const filesOfParts = {
  Start: /^$/,
  Configure: /^Configure\.xml$/,
  Build: /^Build\.xml$/,
  Test: /^Test\.xml$/,
  Coverage: /^Coverage(?:Log-\d+)?\.xml$/,
  MemCheck: /^DynamicAnalysis(?:-Test)?\.xml$/,
  Done: /^$/,
} as const;
export type Part = keyof typeof filesOfParts;

export interface Submission {
  /** All by default. */
  readonly parts?: readonly Part[];
  /** Each is "Name: value". */
  readonly headers: readonly string[];
}

export interface Receipt {
  readonly hasSucceeded: boolean;
  readonly buildId: string;
}

function urlOf(dashboard: Dashboard): string {
  const [site, location] = [dashboard.setting('DropSite'), dashboard.setting('DropLocation')];
  const url = dashboard.setting('SubmitURL') || `${dashboard.setting('DropMethod') || 'http'}://${site}${location}`;
  if (!/^https?:\/\/[^/]/.test(url)) {
    throw new UsageError(
      "There is no server to submit to. Set CTEST_SUBMIT_URL, as the project's CTestConfig.cmake usually does.",
    );
  }
  return url;
}

function withoutPassword(url: string): string {
  return url.replace(/\/\/[^/]*@/, '//');
}

class Uploader {
  buildId = '';
  private readonly url: string;

  constructor(
    private readonly dashboard: Dashboard,
    private readonly headers: readonly string[],
  ) {
    this.url = urlOf(dashboard);
  }

  /** Returns whether the server took the file. */
  send(name: string): boolean {
    const { dashboard } = this;
    const retries = Number(dashboard.setting('CTestSubmitRetryCount')) || 0;
    const delayMs = (Number(dashboard.setting('CTestSubmitRetryDelay')) || 0) * 1000;
    let fault = this.tryToSend(name);
    for (let retry = 0; retry < retries && fault !== undefined; retry++) {
      dashboard.host.processes.waitUntil(() => false, delayMs);
      fault = this.tryToSend(name);
    }
    if (fault === undefined) dashboard.say(`   Uploaded: ${dashboard.folder}/${name}\n`);
    else dashboard.say(`${name} could not be sent to ${withoutPassword(this.url)}: ${fault}\n`, 'stderr');
    return fault === undefined;
  }

  private tryToSend(name: string): string | undefined {
    const { dashboard, url } = this;
    const { host, site, buildName, stamp } = dashboard;
    const file = `${dashboard.folder}/${name}`;
    const responseFile = `${dashboard.tree.directory}/Testing/Temporary/LastSubmit_${dashboard.tag.name}.log`;
    const fields = {
      FileName: [site, buildName, stamp, 'XML', name].join('___'),
      build: buildName,
      site,
      stamp,
      MD5: hashOfFile('MD5', host.files, file),
    };
    const query = Object.entries(fields).map(([key, value]) => `${key}=${encodeURIComponent(toText(value))}`);
    const verifies = dashboard.setting('TLSVerify');
    host.files.write(responseFile, '');
    const failure = host.tasks.perform({
      kind: 'upload',
      url: `${url}${url.includes('?') ? '&' : '?'}${query.join('&')}`,
      file,
      responseFile,
      headers: ['Content-Type: text/xml', ...this.headers],
      credentials: undefined,
      ranges: [],
      timeoutMs: undefined,
      inactivityMs: (Number(dashboard.setting('SubmitInactivityTimeout')) || USUAL_INACTIVITY_SECONDS) * 1000,
      tls: {
        verify: verifies === '' || !isOff(verifies),
        minimumVersion: dashboard.setting('TLSVersion') || '1.2',
        authorityFile: undefined,
      },
      environment: host.environment.toRecord(),
    });
    if (failure) return failure.message;
    // CDash answers a file that it refuses with HTTP's 200 too.
    const response = host.files.read(responseFile);
    const field = (element: string): string | undefined => new RegExp(`<${element}>([^<]*)<`).exec(response)?.[1];
    this.buildId = field('buildId') ?? this.buildId;
    return /^(?:OK|SUCCESS)?$/i.test(field('status') ?? '')
      ? undefined
      : `The server said "${field('message') ?? field('status')}".`;
  }
}

export function submit(dashboard: Dashboard, { parts, headers }: Submission): Receipt {
  const { files, clock } = dashboard.host;
  const uploader = new Uploader(dashboard, headers);
  const chosen = (Object.keys(filesOfParts) as Part[]).filter((part) => parts?.includes(part) ?? true);
  const present = files
    .list(dashboard.folder)
    .map(({ name }) => name)
    .sort();
  const names = chosen.flatMap((part) => present.filter((name) => filesOfParts[part].test(name)));
  dashboard.say(`Submit files\n   SubmitURL: ${withoutPassword(urlOf(dashboard))}\n`);
  let hasSucceeded = names.every((name) => uploader.send(name));
  if (hasSucceeded && chosen.includes('Done')) {
    const Done = { buildId: uploader.buildId, time: Math.floor(clock.now() / 1000) };
    files.write(`${dashboard.folder}/Done.xml`, formatDocument({ Done }));
    hasSucceeded = uploader.send('Done.xml');
  }
  if (hasSucceeded) dashboard.say('   Submission successful\n');
  else dashboard.say(`Problems when submitting. The files stay in\n  ${dashboard.folder}\n`, 'stderr');
  return { hasSucceeded, buildId: uploader.buildId };
}
