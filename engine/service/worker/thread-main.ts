// The entry point of an engine thread. It lives from job to job, so its code and its parsed files stay warm.
import { parentPort, workerData } from 'node:worker_threads';
import { Explainer } from '../../explain/explainer.ts';
import { HostError } from '../../host/errors.ts';
import { HelperLink } from '../../host/node/helper-link.ts';
import { NodeHost } from '../../host/node/node-host.ts';
import { restrainOptimizer } from '../../host/node/optimizer.ts';
import { ScriptLibrary } from '../../language/script-library.ts';
import { reasonFor } from '../refusal.ts';
import { decodeAll, encodeAll, ofEngine } from '../text.ts';
import { Inbox } from './inbox.ts';
import { jobs, type JobEvent } from './jobs.ts';
import type { JobMessage, ThreadMessage, ThreadSetup } from './thread-protocol.ts';

const BACKLOG_LIMIT = 200;
const setup = workerData as ThreadSetup;
const helper = new HelperLink(setup.libraryDirectory, setup.stopFlag);
const explainer = new Explainer();
const inbox = new Inbox(setup);
let library: ScriptLibrary | undefined;

function post(message: ThreadMessage): void {
  parentPort!.postMessage(message);
}

function emit(event: JobEvent): void {
  post({ type: 'event', event: decodeAll(ofEngine(event)) });
  Atomics.add(setup.backlog, 0, 1);
  while (Atomics.load(setup.backlog, 0) > BACKLOG_LIMIT) Atomics.wait(setup.stopFlag, 0, 0, 5);
}

restrainOptimizer();
parentPort!.on('message', ({ name, input, environment }: JobMessage) => {
  const host = new NodeHost({ ...setup, environment, helper });
  library ??= new ScriptLibrary(host.installation.root);
  if (name === 'configure') helper.send({ type: 'use-spawner' });
  try {
    post({
      type: 'result',
      result: decodeAll(jobs[name]({ host, library, explainer, emit, inbox }, encodeAll(input) as never)),
    });
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    post({ type: 'failure', reason: reasonFor(error) });
  }
});
