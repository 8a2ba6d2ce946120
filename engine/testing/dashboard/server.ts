// Sends one file to a dashboard's server, with the tree's settings for the address, TLS and retries.
import { toText } from '../../host/bytes.ts';
import type { TransferTask } from '../../host/tasks.ts';
import { UsageError } from '../../language/errors.ts';
import { isOff } from '../../language/truth.ts';
import type { Dashboard } from './dashboard.ts';

const USUAL_INACTIVITY_SECONDS = 120;
const CURL_TIMEOUT = 28;

export interface Request {
  readonly url: string;
  readonly file: string;
  readonly contentType: string;
  readonly method?: 'POST';
  /** What the answer objects to, if anything. CDash answers a file that it refuses with HTTP's 200 too. */
  objectionIn(answer: string): string | undefined;
}

export function queryOf(fields: Readonly<Record<string, string | undefined>>): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return given.map(([key, value]) => `${key}=${encodeURIComponent(toText(value!))}`).join('&');
}

function urlOf(dashboard: Dashboard): string {
  const setting = (name: string): string => dashboard.setting(name);
  const login = [setting('DropSiteUser'), setting('DropSitePassword')].filter(Boolean);
  const prefix = login.length > 0 ? `${login.map((part) => encodeURIComponent(toText(part))).join(':')}@` : '';
  const address = setting('DropSite') && prefix + setting('DropSite') + setting('DropLocation');
  const url = setting('SubmitURL') || `${setting('DropMethod') || 'http'}://${address}`;
  const [, scheme] = /^(\w+):\/\/[^/]/.exec(url) ?? [];
  if (scheme === 'http' || scheme === 'https') return url;
  if (scheme) throw new UsageError(`A dashboard is submitted over http or https, and not over ${scheme}.`);
  throw new UsageError(
    "There is no server to submit to. Set CTEST_SUBMIT_URL, as the project's CTestConfig.cmake usually does.",
  );
}

function tlsOf(dashboard: Dashboard): TransferTask['tls'] {
  const { environment } = dashboard.host;
  const verifies = dashboard.setting('TLSVerify') || environment.get('CMAKE_TLS_VERIFY');
  const isWaived = dashboard.setting('CurlOptions').includes('CURLOPT_SSL_VERIFYPEER_OFF');
  const minimumVersion = dashboard.setting('TLSVersion') || environment.get('CMAKE_TLS_VERSION') || '1.2';
  if (!/^1\.[0-3]$/.test(minimumVersion))
    throw new UsageError(`CTEST_TLS_VERSION takes 1.0, 1.1, 1.2 or 1.3, not "${minimumVersion}".`);
  return { verify: verifies ? !isOff(verifies) : !isWaived, minimumVersion, authorityFile: undefined };
}

export class Server {
  readonly url: string;
  /** Without a password. */
  readonly shownUrl: string;
  private readonly tls: TransferTask['tls'];

  /** Each header is "Name: value". */
  constructor(
    private readonly dashboard: Dashboard,
    private readonly headers: readonly string[],
  ) {
    this.url = urlOf(dashboard);
    this.shownUrl = this.url.replace(/\/\/[^/]*@/, '//');
    this.tls = tlsOf(dashboard);
  }

  /** Returns the answer. After the last failure it says why, and returns undefined. `subject` is what the user sends. */
  send(subject: string, request: Request): string | undefined {
    const { dashboard } = this;
    const retries = Number(dashboard.setting('CTestSubmitRetryCount')) || 0;
    const delay = Number(dashboard.setting('CTestSubmitRetryDelay')) || 0;
    const answerFile = `${dashboard.tree.directory}/Testing/Temporary/LastSubmit_${dashboard.tag.name}.log`;
    for (let retry = 0; ; retry++) {
      const fault = this.transfer(request, answerFile) ?? request.objectionIn(dashboard.host.files.read(answerFile));
      if (fault === undefined) return dashboard.host.files.read(answerFile);
      if (retry >= retries) {
        dashboard.say(`${subject} could not be sent to ${this.shownUrl}: ${fault}\n`, 'stderr');
        return undefined;
      }
      dashboard.progress(`   ${fault}\n   Try ${retry + 2} of ${retries + 1} follows in ${delay} s.\n`);
      dashboard.host.processes.waitUntil(() => false, delay * 1000);
    }
  }

  /** Returns what went wrong. */
  private transfer({ url, file, contentType, method }: Request, responseFile: string): string | undefined {
    const { host } = this.dashboard;
    const patience = Number(this.dashboard.setting('SubmitInactivityTimeout')) || USUAL_INACTIVITY_SECONDS;
    let status: string | undefined;
    host.files.write(responseFile, '');
    const task: TransferTask = {
      kind: 'upload',
      url,
      file,
      method,
      responseFile,
      headers: [`Content-Type: ${contentType}`, ...this.headers],
      credentials: undefined,
      ranges: [],
      timeoutMs: undefined,
      inactivityMs: patience * 1000,
      tls: this.tls,
      environment: host.environment.toRecord(),
    };
    const failure = host.tasks.perform(task, (_, text) => (status = /^HTTP\/\S+ ([45].*)/m.exec(text)?.[1] ?? status));
    if (!failure) return undefined;
    if (status) return `The server answered "${status}".`;
    const isSilent = failure.code === CURL_TIMEOUT;
    return isSilent ? `The server was silent for ${patience} s (CTEST_SUBMIT_INACTIVITY_TIMEOUT).` : failure.message;
  }
}
