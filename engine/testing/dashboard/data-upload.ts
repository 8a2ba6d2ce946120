// ctest_submit(CDASH_UPLOAD): announces a file of any kind to CDash, and sends it unless the server has it already.
import { nameOf } from '../../host/paths.ts';
import { hashOfFile } from '../../language/hashes.ts';
import { requireFiles } from './attachments.ts';
import type { Dashboard } from './dashboard.ts';
import { queryOf, Server } from './server.ts';
import type { Receipt } from './submit.ts';

interface Answer {
  /** 0 is success. */
  readonly status?: unknown;
  readonly buildid?: unknown;
  /** For each file that was announced, 1 if the server has it. */
  readonly datafilesmd5?: readonly unknown[];
}

function parsed(text: string): Answer {
  try {
    return (JSON.parse(text) as Answer | null) ?? {};
  } catch {
    return {};
  }
}

function objectionIn(text: string): string | undefined {
  return String(parsed(text).status) === '0' ? undefined : `The server said "${text.slice(0, 500)}".`;
}

/** `type` names the server's reader for the file. */
export function uploadData(dashboard: Dashboard, file: string, type: string, headers: readonly string[]): Receipt {
  const { host, tag } = dashboard;
  requireFiles(dashboard, [file], 'to upload');
  const server = new Server(dashboard, headers);
  const [url = '', ownQuery] = server.url.split(/\?(.*)/s);
  const md5 = hashOfFile('MD5', host.files, file);
  const now = String(Math.floor(host.clock.now() / 1000));
  const fields = queryOf({
    subproject: dashboard.setting('SubProject') || undefined,
    stamp: dashboard.stamp,
    model: tag.group,
    build: dashboard.buildName,
    site: dashboard.site,
    group: tag.group,
    track: tag.group,
    starttime: now,
    endtime: now,
    'datafilesmd5[0]': md5,
    type,
  });
  const form = `${dashboard.tree.directory}/Testing/Temporary/LastUploadRequest.txt`;
  host.files.write(form, ownQuery ? `${ownQuery}&${fields}` : fields);
  const contentType = 'application/x-www-form-urlencoded';
  const text = server.send(nameOf(file), { url, file: form, method: 'POST', contentType, objectionIn });
  if (text === undefined) return { hasSucceeded: false, buildId: '' };

  const answer = parsed(text);
  const buildId = String(answer.buildid ?? '');
  if (Number(answer.datafilesmd5?.[0]) === 1) return { hasSucceeded: true, buildId };
  const query = queryOf({ type, md5, filename: nameOf(file), buildid: buildId });
  const request = { url: `${url}?${query}`, file, contentType: 'application/octet-stream', objectionIn };
  const hasSucceeded = server.send(nameOf(file), request) !== undefined;
  if (hasSucceeded) dashboard.progress(`   Uploaded: ${file}\n`);
  return { hasSucceeded, buildId };
}
