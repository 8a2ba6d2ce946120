// The helper thread's end of the spawner. On Linux, Node starts a program by copying its own page tables, and then
// faults on every page that it writes. In the window's large process, that costs several times what a short program does.
import { spawn, type ChildProcess } from 'node:child_process';
import type { HelperReply, Job, ProcessOrder } from './helper-protocol.ts';

/** A file's name may stand for one of this process's own streams, as /dev/stderr does. */
function needsOwnStreams({ stdin, stdout, stderr }: Job): boolean {
  return [stdin, stdout, stderr].some((sink) => sink === 'inherit' || typeof sink === 'object');
}

export class SpawnerLink {
  private child: ChildProcess | undefined;
  private isReady = false;
  private readonly running = new Map<number, Job>();

  constructor(
    private readonly script: string,
    private readonly reply: (message: HelperReply) => void,
  ) {}

  /** Starts the spawner in the background, unless it runs. */
  prepare(): void {
    if (this.child || process.platform !== 'linux') return;
    // Each job brings its environment, and the user's options for Node would only slow the start.
    const { NODE_OPTIONS: _options, NODE_EXTRA_CA_CERTS: _certificates, ...inherited } = process.env;
    const child = (this.child = spawn(process.execPath, [this.script], {
      cwd: '/',
      env: { ...inherited, ELECTRON_RUN_AS_NODE: '1' },
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    }));
    child.on('message', (message: HelperReply | { readonly type: 'ready' }) => {
      if (message.type === 'ready') return void (this.isReady = true);
      if (message.type === 'ended') this.running.delete(message.id);
      this.reply(message);
    });
    for (const event of ['error', 'disconnect']) child.on(event, () => this.child === child && this.breakDown());
  }

  /** False when the caller has to run the job itself. */
  start(id: number, job: Job): boolean {
    if (!this.isReady || needsOwnStreams(job)) return false;
    this.running.set(id, job);
    this.send({ type: 'start', id, job });
    return true;
  }

  kill(id: number): void {
    if (this.running.has(id)) this.send({ type: 'kill', id });
  }

  private send(order: ProcessOrder): void {
    this.child!.send(order);
  }

  private breakDown(): void {
    this.child = undefined;
    this.isReady = false;
    for (const [id, { commands }] of this.running)
      this.reply({ type: 'ended', id, statuses: commands.map(() => ({ kind: 'signalled', signal: 'SIGKILL' })) });
    this.running.clear();
  }
}
