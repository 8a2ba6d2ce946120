// The step Submit: sends a dashboard's files to a CDash server.
import { nameOf } from '../../host/paths.ts';
import { hashOfFile } from '../../language/hashes.ts';
import { formatDocument } from '../xml.ts';
import { requireFiles } from './attachments.ts';
import type { Dashboard } from './dashboard.ts';
import { queryOf, Server } from './server.ts';

/** The names of each part's files, in the order that they are sent. Done goes last, and tells the server that all is in. */
export const filesOfParts = {
  Start: /^$/,
  Update: /^Update\.xml$/,
  Configure: /^Configure\.xml$/,
  Build: /^Build\.xml$/,
  Test: /^Test\.xml$/,
  Coverage: /^Coverage(?:Log-\d+)?\.xml$/,
  MemCheck: /^DynamicAnalysis(?:-Test)?\.xml$/,
  Notes: /^Notes\.xml$/,
  Upload: /^Upload\.xml$/,
  ExtraFiles: /^$/,
  Submit: /^$/,
  Done: /^$/,
} as const;
export type Part = keyof typeof filesOfParts;
export const allParts = Object.keys(filesOfParts) as Part[];

export interface Submission {
  readonly parts: readonly Part[];
  /** Further files, which the caller has made. */
  readonly files: readonly string[];
  /** Each is "Name: value". */
  readonly headers: readonly string[];
}

export interface Receipt {
  readonly hasSucceeded: boolean;
  readonly buildId: string;
}

function fieldOf(answer: string, element: string): string | undefined {
  return new RegExp(`<${element}>([^<]*)<`).exec(answer)?.[1];
}

function objectionInXml(answer: string): string | undefined {
  const status = fieldOf(answer, 'status') ?? '';
  return /^(?:OK|SUCCESS)?$/i.test(status) ? undefined : `The server said "${fieldOf(answer, 'message') ?? status}".`;
}

/** Returns the server's answer, if it took the file. */
function sendXml(dashboard: Dashboard, server: Server, file: string): string | undefined {
  const { host, site, buildName, stamp } = dashboard;
  // The server files the dashboard's own results under its build. Others, such as Project.xml, belong to none.
  const build = { build: buildName, site, stamp, subproject: dashboard.setting('SubProject') || undefined };
  const query = queryOf({
    FileName: [site, buildName, stamp, 'XML', nameOf(file)].join('___'),
    ...(host.paths.contains(dashboard.folder, file) && build),
    MD5: hashOfFile('MD5', host.files, file),
  });
  const url = `${server.url}${server.url.includes('?') ? '&' : '?'}${query}`;
  const answer = server.send(nameOf(file), { url, file, contentType: 'text/xml', objectionIn: objectionInXml });
  if (answer !== undefined) dashboard.progress(`   Uploaded: ${file}\n`);
  return answer;
}

export function submit(dashboard: Dashboard, { parts, files: further, headers }: Submission): Receipt {
  const { files, clock } = dashboard.host;
  requireFiles(dashboard, further, 'to submit');
  const server = new Server(dashboard, headers);
  const present = files.list(dashboard.folder).map(({ name }) => name);
  const chosen = allParts.filter((part) => parts.includes(part));
  const names = chosen.flatMap((part) => present.filter((name) => filesOfParts[part].test(name)).sort());
  let buildId = '';
  const send = (file: string): boolean => {
    const answer = sendXml(dashboard, server, file);
    buildId = fieldOf(answer ?? '', 'buildId') ?? buildId;
    return answer !== undefined;
  };
  dashboard.progress(`Submit files\n   SubmitURL: ${server.shownUrl}\n`);
  let hasSucceeded = [...names.map((name) => `${dashboard.folder}/${name}`), ...further].every(send);
  if (hasSucceeded && parts.includes('Done')) {
    const file = `${dashboard.folder}/Done.xml`;
    files.write(file, formatDocument({ Done: { buildId, time: Math.floor(clock.now() / 1000) } }));
    hasSucceeded = send(file);
  }
  if (hasSucceeded) dashboard.progress('   Submission successful\n');
  else dashboard.say(`Problems when submitting. The files stay in\n  ${dashboard.folder}\n`, 'stderr');
  return { hasSucceeded, buildId };
}
