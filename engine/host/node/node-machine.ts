// Facts about the machine that we run on.
import fs from 'node:fs';
import os from 'node:os';
import { toBytes } from '../bytes.ts';
import type { Machine, MachineFacts } from '../host.ts';

const systemNames: Partial<Record<NodeJS.Platform, string>> = { linux: 'Linux', darwin: 'Darwin', win32: 'Windows' };
const windowsArchitectures: Readonly<Record<string, string>> = { x86_64: 'AMD64', arm64: 'ARM64', i686: 'x86' };

function facts(): MachineFacts {
  const processor = os.cpus()[0];
  return {
    hostName: toBytes(os.hostname()),
    release: os.release(),
    version: toBytes(os.version()),
    architecture: (process.platform === 'win32' && windowsArchitectures[os.machine()]) || os.machine(),
    processorModel: toBytes(processor?.model ?? ''),
    processorMhz: processor?.speed ?? 0,
    totalMemory: os.totalmem(),
    freeMemory: os.freemem(),
  };
}

/** On Linux the stamp is the process's start time; elsewhere only the id can be checked. */
function processStamp(id: number): string | undefined {
  try {
    if (process.platform !== 'linux') return process.kill(id, 0) && '';
    const status = fs.readFileSync(`/proc/${id}/stat`, 'latin1');
    const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM' ? '' : undefined;
  }
}

export function nodeMachine(): Machine {
  const systemName = systemNames[process.platform] ?? os.type();
  return {
    systemName,
    processId: process.pid,
    cores: () => os.availableParallelism(),
    loadAverage: () => os.loadavg()[0] ?? 0,
    facts,
    processStamp,
  };
}
