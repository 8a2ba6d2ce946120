// Facts about the machine, by their keys in cmake_host_system_information().
import type { Host } from './host.ts';
import { macFacts } from './mac-facts.ts';

type Query = (host: Host) => string | number;

const MEBIBYTE = 2 ** 20;
const vendors: Readonly<Record<string, string>> = {
  GenuineIntel: 'Intel Corporation',
  AuthenticAMD: 'Advanced Micro Devices',
};

/** The values of a "name: value" file of Linux's /proc; none on other systems. */
function procValues({ files }: Host, file: string, name: string): string[] {
  const text = files.readIfPresent(`/proc/${file}`) ?? '';
  return [...text.matchAll(new RegExp(`^${name}\\s*: *(.*)`, 'gm'))].map((match) => match[1]!);
}

const processor =
  (name: string): Query =>
  (host) =>
    procValues(host, 'cpuinfo', name)[0] ?? '';

/** Windows counts physical memory as part of the virtual. Node knows only that part. */
function virtualMemory(name: string, onWindows: 'totalMemory' | 'freeMemory'): Query {
  return (host) => {
    if (host.paths.windows) return Math.floor(host.machine.facts()[onWindows] / MEBIBYTE);
    return Math.floor(parseInt(procValues(host, 'meminfo', name)[0] ?? '0') / 1024);
  };
}

/** On Windows, CMake gives the edition as the release and the build as the version, each after a space. */
function osRelease({ machine, paths }: Host): string {
  const { release, version } = machine.facts();
  if (!paths.windows) return release;
  if (version.includes('Server')) return ' Server';
  return version.includes('Home') ? ' Personal' : ' Professional';
}

function osVersion({ machine, paths }: Host): string {
  const { release, version } = machine.facts();
  return paths.windows ? ` (Build ${release.split('.')[2]})` : version;
}

/** Where the system lists no flags, those that every x86-64 processor has count. */
function hasFlag(flag: string): Query {
  return (host) => {
    const baseline = /x86_64|AMD64/i.test(host.machine.facts().architecture) ? 'fpu mmx sse sse2 apic' : 'fpu';
    return Number((procValues(host, 'cpuinfo', 'flags')[0] ?? baseline).split(' ').includes(flag));
  };
}

function physicalCores(host: Host): number {
  const sockets = new Set(procValues(host, 'cpuinfo', 'physical id')).size;
  return sockets * Number(procValues(host, 'cpuinfo', 'cpu cores')[0]) || host.machine.cores();
}

function localeCharset({ environment, paths }: Host): string {
  const locale = environment.get('LC_ALL') || environment.get('LC_CTYPE') || environment.get('LANG') || '';
  if (paths.windows || /\.utf-?8/i.test(locale)) return 'UTF-8';
  return /\.([\w-]+)/.exec(locale)?.[1] ?? 'ANSI_X3.4-1968';
}

const systemFacts: Readonly<Record<string, Query>> = {
  NUMBER_OF_LOGICAL_CORES: ({ machine }) => machine.cores(),
  NUMBER_OF_PHYSICAL_CORES: physicalCores,
  HOSTNAME: ({ machine }) => machine.facts().hostName,
  FQDN: ({ machine }) => machine.facts().hostName,
  TOTAL_VIRTUAL_MEMORY: virtualMemory('SwapTotal', 'totalMemory'),
  AVAILABLE_VIRTUAL_MEMORY: virtualMemory('SwapFree', 'freeMemory'),
  TOTAL_PHYSICAL_MEMORY: ({ machine }) => Math.floor(machine.facts().totalMemory / MEBIBYTE),
  AVAILABLE_PHYSICAL_MEMORY: ({ machine }) => Math.floor(machine.facts().freeMemory / MEBIBYTE),
  IS_64BIT: ({ machine }) => Number(/64|s390x/.test(machine.facts().architecture)),
  HAS_FPU: hasFlag('fpu'),
  HAS_MMX: hasFlag('mmx'),
  HAS_MMX_PLUS: hasFlag('mmxext'),
  HAS_SSE: hasFlag('sse'),
  HAS_SSE2: hasFlag('sse2'),
  HAS_SSE_FP: hasFlag('ssefp'),
  HAS_SSE_MMX: hasFlag('ssemmx'),
  HAS_AMD_3DNOW: hasFlag('3dnow'),
  HAS_AMD_3DNOW_PLUS: hasFlag('3dnowext'),
  HAS_IA64: hasFlag('ia64'),
  HAS_SERIAL_NUMBER: hasFlag('pn'),
  HAS_APIC: hasFlag('apic'),
  HAS_L1_CACHE: (host) => Number(processor('cache size')(host) !== ''),
  PROCESSOR_SERIAL_NUMBER: processor('Serial'),
  PROCESSOR_NAME: ({ machine }) => machine.facts().processorModel,
  PROCESSOR_DESCRIPTION: (host) => `${physicalCores(host)} core ${host.machine.facts().processorModel}`,
  PROCESSOR_APIC_ID: processor('apicid'),
  PROCESSOR_CACHE_SIZE: (host) => parseInt(String(processor('cache size')(host))) || 0,
  PROCESSOR_CLOCK_FREQUENCY: (host) => processor('cpu MHz')(host) || host.machine.facts().processorMhz,
  FAMILY_ID: processor('cpu family'),
  MODEL_ID: processor('model'),
  MODEL_NAME: ({ machine }) => machine.facts().processorModel,
  VENDOR_ID: (host) => vendors[processor('vendor_id')(host)] ?? 'Unknown Manufacturer',
  VENDOR_STRING: processor('vendor_id'),
  LOCALE_CHARSET: localeCharset,
  OS_NAME: ({ machine }) => machine.systemName,
  OS_RELEASE: osRelease,
  OS_VERSION: osVersion,
  OS_PLATFORM: ({ machine }) => machine.facts().architecture,
};

/** Undefined for a key that is not known. */
export function systemFact(host: Host, key: string): string | number | undefined {
  if (!Object.hasOwn(systemFacts, key)) return undefined;
  const ownQuery = host.machine.systemName === 'Darwin' ? macFacts[key] : undefined;
  return (ownQuery ?? systemFacts[key]!)(host);
}
