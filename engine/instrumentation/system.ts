// What instrumentation says about the machine.
import type { Host } from '../host/host.ts';
import { systemFact } from '../host/system-facts.ts';

const KIBIBYTE = 1024;

const textFacts = {
  OSName: 'OS_NAME',
  OSPlatform: 'OS_PLATFORM',
  OSRelease: 'OS_RELEASE',
  OSVersion: 'OS_VERSION',
  familyId: 'FAMILY_ID',
  hostname: 'HOSTNAME',
  modelId: 'MODEL_ID',
  modelName: 'MODEL_NAME',
  processorName: 'PROCESSOR_NAME',
  vendorID: 'VENDOR_ID',
  vendorString: 'VENDOR_STRING',
};
const numberFacts = {
  numberOfLogicalCPU: 'NUMBER_OF_LOGICAL_CORES',
  numberOfPhysicalCPU: 'NUMBER_OF_PHYSICAL_CORES',
  processorAPICID: 'PROCESSOR_APIC_ID',
  processorCacheSize: 'PROCESSOR_CACHE_SIZE',
  processorClockFrequency: 'PROCESSOR_CLOCK_FREQUENCY',
  totalPhysicalMemory: 'TOTAL_PHYSICAL_MEMORY',
  totalVirtualMemory: 'TOTAL_VIRTUAL_MEMORY',
};

export function describeSystem(host: Host): object {
  const answers = (keys: Record<string, string>, convert: (answer: string | number) => unknown): object =>
    Object.fromEntries(
      Object.entries(keys).map(([name, key]) => {
        const answer = systemFact(host, key) ?? '';
        return [name, answer === '' ? null : convert(answer)];
      }),
    );
  return {
    ...answers(textFacts, String),
    ...answers(numberFacts, (answer) => Number(answer) || null),
    ...answers({ is64Bits: 'IS_64BIT' }, Boolean),
  };
}

export interface Load {
  /** In KiB. */
  readonly memory: number;
  readonly average: number | null;
}

export function loadOf({ machine, files }: Host): Load {
  const { totalMemory, freeMemory } = machine.facts();
  const averages = files.readIfPresent('/proc/loadavg');
  return {
    memory: Math.round((totalMemory - freeMemory) / KIBIBYTE),
    average: averages === undefined ? null : parseFloat(averages),
  };
}
