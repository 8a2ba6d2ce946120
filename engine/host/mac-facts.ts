// The keys of cmake_host_system_information() that a Mac answers in its own way.
import { strip } from './bytes.ts';
import type { Host } from './host.ts';
import { succeeded } from './processes.ts';

/** Empty when the program does not know the answer. */
function ask({ processes }: Host, ...command: string[]): string {
  const result = processes.run({ commands: [command] });
  return succeeded(result) ? strip(result.stdout) : '';
}

const version = (host: Host, option: string): string => ask(host, '/usr/bin/sw_vers', option);
const kernelValue = (host: Host, name: string): string => ask(host, '/usr/sbin/sysctl', '-n', name);

/** In mebibytes, from a line such as "total = 2048.00M  used = 512.25M  free = 1535.75M". */
function swap(host: Host, part: 'total' | 'free'): number {
  return Number(new RegExp(`${part} = (\\d+)`).exec(kernelValue(host, 'vm.swapusage'))?.[1] ?? 0);
}

function physicalCores(host: Host): number {
  return Number(kernelValue(host, 'hw.physicalcpu')) || host.machine.cores();
}

/** Only Intel's processors have this value. */
function vendor(host: Host): string {
  return kernelValue(host, 'machdep.cpu.vendor') || 'Apple';
}

export const macFacts: Readonly<Record<string, (host: Host) => string | number>> = {
  OS_NAME: (host) => version(host, '-productName') || 'macOS',
  OS_RELEASE: (host) => version(host, '-productVersion'),
  OS_VERSION: (host) => version(host, '-buildVersion'),
  NUMBER_OF_PHYSICAL_CORES: physicalCores,
  PROCESSOR_DESCRIPTION: (host) => `${physicalCores(host)} core ${host.machine.facts().processorModel}`,
  TOTAL_VIRTUAL_MEMORY: (host) => swap(host, 'total'),
  AVAILABLE_VIRTUAL_MEMORY: (host) => swap(host, 'free'),
  HAS_L1_CACHE: (host) => Number(kernelValue(host, 'hw.l1dcachesize') !== ''),
  PROCESSOR_CACHE_SIZE: (host) => Number(kernelValue(host, 'hw.l1dcachesize')) / 1024,
  FAMILY_ID: (host) => kernelValue(host, 'machdep.cpu.family'),
  MODEL_ID: (host) => kernelValue(host, 'machdep.cpu.model'),
  VENDOR_STRING: vendor,
  VENDOR_ID: (host) => vendor(host).replace('GenuineIntel', 'Intel Corporation'),
};
