// A CDash server of our own on loopback, and the outline of what it receives.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import { DOMParser } from '@xmldom/xmldom';
import { onTestFinished } from 'vitest';
import { referenceProgram, testEnvironment } from '../support/programs.ts';
import { testProgram } from './support.ts';

export const programs = [referenceProgram('ctest'), testProgram];

/** Leaves this process free to be the server. */
export function runAsync(program, args, cwd) {
  const env = testEnvironment({ no_proxy: '127.0.0.1' });
  return new Promise((resolve) =>
    execFile(program, args, { cwd, env }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

/** Returns the address to submit to. */
export async function serve(handler) {
  const server = http.createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}/submit.php?project=p`;
}

export async function startServer(answer = '<cdash><status>OK</status><buildId>77</buildId></cdash>') {
  const files = {};
  const url = await serve(async (request, response) => {
    const query = new URL(request.url, 'http://server').searchParams;
    const name = query.get('FileName').split('___').at(-1);
    files[name] = { keys: [...query.keys()], token: request.headers.token, xml: await text(request) };
    response.end(answer);
  });
  return { files, url };
}

/** The paths of the elements, each once, and the values of those that both programs must agree on. */
function outline(xml) {
  const valued =
    /^(?:LOC\w*|PercentCoverage|CoverageMetric|Source\w+|ConfigureStatus|Defect|Name|FullName|Label|Author|Email|CheckinDate|\w*Revision|Update[CT]\w+|Output\w+|TargetName|Language|ExitCondition|Content|buildId)$/;
  const facts = new Set();
  const visit = (element, parent) => {
    const path = `${parent}/${element.nodeName}`;
    const attributes = ['Status', 'Count', 'FullPath', 'Checker', 'name', 'filename'].map(
      (name) => element.getAttribute(name) ?? '',
    );
    const value = valued.test(element.nodeName) ? `${element.getAttribute('type') ?? ''}=${element.textContent}` : '';
    // ctest pads base64 more than it needs to.
    facts.add(`${path} ${attributes.join('').replace(/^\/tmp\/[^/]+/, '')} ${value.replace(/=+$/, '')}`);
    for (const child of [...element.childNodes].filter(({ nodeType }) => nodeType === 1)) visit(child, path);
  };
  visit(new DOMParser().parseFromString(xml, 'text/xml').documentElement, '');
  return [...facts].sort();
}

export const outlines = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, { xml, ...request }]) => [name, [request, outline(xml)]]));
