// Finds the toolchains on this machine.
import { strip } from '../../host/bytes.ts';
import type { Host } from '../../host/host.ts';
import { succeeded, type RunningProcess } from '../../host/processes.ts';
import { findCandidates, type Candidate } from './candidates.ts';
import { pairCompilers, type Compiler } from './pairing.ts';
import { identify, probeCommand, type Identity } from './probe.ts';
import type { Discovery } from './toolchain.ts';
import { findVisualStudio } from './visual-studio.ts';

export interface DiscoveryOptions {
  /** The user's own compilers, or folders of them. */
  readonly extraPaths?: readonly string[];
  /** For each program that is asked. */
  readonly timeoutMs?: number;
  /** Receives all that is known so far, each time that there is more. */
  readonly onProgress?: (discovery: Discovery) => void;
}

/** Probes mostly wait for the disk, so this does not depend on the number of cores. */
const PROBES_AT_ONCE = 4;

/** The compiler of the selected Xcode, which is not on PATH. */
function xcodeCompilers(host: Host, timeoutMs: number): string[] {
  if (host.machine.systemName !== 'Darwin') return [];
  const result = host.processes.run({ commands: [['xcrun', '--find', 'clang']], timeoutMs });
  return succeeded(result) ? [strip(result.stdout)] : [];
}

export function discoverToolchains(host: Host, options: DiscoveryOptions = {}): Discovery {
  const { extraPaths = [], timeoutMs = 10_000, onProgress } = options;
  const visualStudio = findVisualStudio(host, timeoutMs);
  const candidates = findCandidates(host, [...xcodeCompilers(host, timeoutMs), ...extraPaths]);
  const answers = new Map<Candidate, Identity | string>();

  function summary(): Discovery {
    const compilers: Compiler[] = [];
    const rejected = [...visualStudio.rejected];
    for (const candidate of candidates) {
      const answer = answers.get(candidate);
      if (typeof answer === 'string') rejected.push({ path: candidate.path, reason: answer });
      else if (answer) compilers.push({ ...candidate, ...answer });
    }
    return { toolchains: [...visualStudio.toolchains, ...pairCompilers(host, compilers)], rejected };
  }

  const environment = host.environment.copy();
  environment.set('LC_ALL', 'C');
  const running = new Map<Candidate, RunningProcess>();
  while (answers.size < candidates.length) {
    for (const candidate of candidates.slice(answers.size + running.size, answers.size + PROBES_AT_ONCE))
      running.set(candidate, host.processes.start({ commands: [probeCommand(candidate)], environment, timeoutMs }));
    host.processes.waitUntil(() => [...running.values()].some(({ result }) => result));
    for (const [candidate, { result }] of running) {
      if (!result) continue;
      answers.set(candidate, identify(candidate, result));
      running.delete(candidate);
    }
    onProgress?.(summary());
  }
  return summary();
}

/** As --list-toolchains prints it. */
export function formatDiscovery({ toolchains, rejected }: Discovery): string {
  const found = toolchains.map(({ name, target, isCross, variables, visualStudio: ide }) => {
    const flags = Object.entries(variables).map(([variable, value]) => `  -D${variable}=${value}\n`);
    const forIde = ide ? `  -G "${ide.generator}" -A ${ide.platform} -T ${ide.toolset}\n` : '';
    return `${name} (${target}${isCross ? ', cross-compiling' : ''})\n${flags.join('')}${forIde}`;
  });
  const refused = rejected.map(({ path, reason }) => `Not usable: ${path}\n  ${reason.replaceAll('\n', '\n  ')}\n`);
  return [...(found.length > 0 ? found : ['No compiler was found.\n']), ...refused].join('\n');
}
