// Runs scripts inside the test's own process, which is quick enough for hundreds of them.
import path from 'node:path';
import { NodeHost } from '../../engine/host/node/node-host.ts';
import { Session } from '../../engine/session/session.ts';
import { dist } from '../support/programs.ts';

export function hostIn(folder, options = {}) {
  return new NodeHost({ libraryDirectory: path.join(dist, 'lib'), workingDirectory: folder, ...options });
}

/** `text` and the output are byte strings. */
export function runScript(folder, text, options = {}) {
  const host = hostIn(folder);
  const file = `${folder}/case.cmake`;
  host.files.overwrite(file, text);
  let output = '';
  const status = new Session(host, (event) => (output += event.text ?? '')).runScript({
    file,
    commandLine: [],
    options,
  });
  return { status, output };
}
