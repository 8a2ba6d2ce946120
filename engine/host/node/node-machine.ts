// Facts about the machine that we run on.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { toBytes } from '../bytes.ts';
import type { Machine, MachineFacts } from '../host.ts';
import { NodeCodePages } from './node-code-pages.ts';
import { systemProgram, variable } from './windows-programs.ts';

const systemNames: Partial<Record<NodeJS.Platform, string>> = { linux: 'Linux', darwin: 'Darwin', win32: 'Windows' };
const windowsArchitectures: Readonly<Record<string, string>> = { x64: 'AMD64', arm64: 'ARM64', ia32: 'x86' };

/** On Windows, Node's own answer for ARM64 is "unknown". */
function architecture(): string {
  if (process.platform !== 'win32') return os.machine();
  const stated = variable(process.env, 'PROCESSOR_ARCHITEW6432') ?? variable(process.env, 'PROCESSOR_ARCHITECTURE');
  return stated ?? windowsArchitectures[process.arch] ?? process.arch;
}

function facts(): MachineFacts {
  const processor = os.cpus()[0];
  return {
    hostName: toBytes(os.hostname()),
    release: os.release(),
    version: toBytes(os.version()),
    architecture: architecture(),
    processorModel: toBytes(processor?.model ?? ''),
    processorMhz: processor?.speed ?? 0,
    totalMemory: os.totalmem(),
    freeMemory: os.freemem(),
  };
}

/** Windows soon gives an id to another process. Its program's name tells most of those apart. */
function stampOnWindows(id: number): string {
  const stampOf = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
  if (id === process.pid) return stampOf(path.basename(process.execPath));
  const args = ['/fi', `PID eq ${id}`, '/fo', 'csv', '/nh'];
  const { stdout } = spawnSync(systemProgram('tasklist.exe'), args, { encoding: 'latin1', windowsHide: true });
  return stampOf(/^"([^"]*)"/m.exec(stdout ?? '')?.[1] ?? '');
}

/** On Linux the stamp is the process's start time. */
function processStamp(id: number): string | undefined {
  try {
    if (process.platform === 'win32') return process.kill(id, 0) && stampOnWindows(id);
    if (process.platform !== 'linux') return process.kill(id, 0) && '';
    const status = fs.readFileSync(`/proc/${id}/stat`, 'latin1');
    const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return undefined;
    return process.platform === 'win32' ? stampOnWindows(id) : '';
  }
}

export function nodeMachine(libraryDirectory: string): Machine {
  const systemName = systemNames[process.platform] ?? os.type();
  return {
    systemName,
    processId: process.pid,
    codePages: new NodeCodePages(libraryDirectory),
    cores: () => os.availableParallelism(),
    loadAverage: () => os.loadavg()[0] ?? 0,
    facts,
    processStamp,
  };
}
