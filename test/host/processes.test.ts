// Child processes and locks, on the real system.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Stopped } from '../../engine/host/errors.ts';
import { lockFile } from '../../engine/host/file-lock.ts';
import { HelperLink } from '../../engine/host/node/helper-link.ts';
import { hostIn } from '../language/in-process.ts';
import { dist, testEnvironment } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

function startScript(cwd, script) {
  return spawn(`${dist}/bin/mortise`, ['-P', script], { cwd, env: testEnvironment() });
}

test('reports how a process ended, in place and on the helper thread alike', () => {
  const { processes } = hostIn(scratch());
  for (const timeoutMs of [undefined, 60_000]) {
    const run = (...command) => processes.run({ commands: [command], timeoutMs });
    expect(run('sh', '-c', 'printf "\\351"; echo e >&2; exit 4')).toEqual({
      statuses: [{ kind: 'exited', code: 4 }],
      stdout: '\xe9',
      stderr: 'e\n',
    });
    expect(run('sh', '-c', 'kill -SEGV $$').statuses).toEqual([{ kind: 'signalled', signal: 'SIGSEGV' }]);
    expect(run('./missing').statuses).toEqual([{ kind: 'unstartable', reason: 'No such file or directory' }]);
  }
  processes.close();
});

test.runIf(process.platform === 'linux')('the spawner runs programs as the helper does, and may be lost', () => {
  const folder = scratch();
  const helper = new HelperLink(`${dist}/lib`, new Int32Array(new SharedArrayBuffer(4)));
  const { processes, environment, machine } = hostIn(folder, { helper });
  environment.set('WORD', 'a b');
  const run = (script, options) => processes.run({ commands: [['sh', '-c', script]], ...options });
  // The launcher stands between a program and the process that has started it.
  const starter = '$(ps -o ppid= -p $PPID)';
  const parent = (options) => Number(run(`echo ${starter}`, options).stdout);
  helper.send({ type: 'use-spawner' });
  while (parent() === process.pid) processes.waitUntil(() => false, 10);

  expect(run('printf "\\351 $WORD $ELECTRON_RUN_AS_NODE"; pwd >&2; exit 4')).toEqual({
    statuses: [{ kind: 'exited', code: 4 }],
    stdout: '\xe9 a b ',
    stderr: `${folder}\n`,
  });
  expect(run('sleep 600', { timeoutMs: 20 }).statuses).toEqual([{ kind: 'timed-out' }]);
  expect(parent({ stderr: { file: 'errors' } })).toBe(process.pid);

  let child = '';
  const running = processes.start({
    commands: [['sh', '-c', 'sleep 600 & echo $!; wait']],
    onOutput: (_, text) => (child += text),
  });
  processes.waitUntil(() => child !== '');
  Atomics.store(helper.stopFlag, 0, 1);
  expect(() => processes.waitUntil(() => running.result !== undefined)).toThrow(Stopped);
  while (machine.processStamp(Number(child)) !== undefined) Atomics.wait(helper.stopFlag, 0, 1, 10);
  Atomics.store(helper.stopFlag, 0, 0);

  expect(run(`kill -KILL ${starter}`).statuses).toEqual([{ kind: 'signalled', signal: 'SIGKILL' }]);
  expect(parent()).toBe(process.pid);
  processes.close();
});

test('ending a process ends its children', () => {
  const { processes, machine } = hostIn(scratch());
  let child = '';
  const running = processes.start({
    commands: [['sh', '-c', 'sleep 600 & echo $!; wait']],
    onOutput: (_, text) => (child += text),
  });
  processes.waitUntil(() => child !== '');
  expect(machine.processStamp(Number(child))).toBeDefined();
  running.kill();
  processes.waitUntil(() => running.result !== undefined);
  while (machine.processStamp(Number(child)) !== undefined) processes.waitUntil(() => false, 10);
  processes.close();
});

test('a lock excludes others until its holder is killed', async () => {
  const folder = scratch({ 'hold.cmake': 'file(LOCK the.lock)\nmessage(STATUS held)\nexecute_process(COMMAND cat)' });
  const holder = startScript(folder, 'hold.cmake');
  await once(holder.stdout, 'data');
  expect(lockFile(hostIn(folder), `${folder}/the.lock`, 0)).toBeUndefined();
  holder.kill('SIGKILL');
  holder.stdin.end();
  await once(holder, 'exit');
  lockFile(hostIn(folder), `${folder}/the.lock`, 0)();
  expect(fs.readdirSync(folder).sort()).toEqual(['hold.cmake', 'the.lock']);
});

test('processes that count under a lock lose nothing', async () => {
  const round =
    'file(LOCK l)\nfile(READ count n)\nmath(EXPR n "${n} + 1")\nfile(WRITE count ${n})\nfile(LOCK l RELEASE)\n';
  const folder = scratch({ count: '0', 'count.cmake': round.repeat(100) });
  await Promise.all([1, 2, 3].map(() => once(startScript(folder, 'count.cmake'), 'exit')));
  expect(fs.readFileSync(`${folder}/count`, 'utf8')).toBe('300');
});
