// Finds the toolchains on this machine.
import { strip } from '../../host/bytes.ts';
import type { Environment } from '../../host/environment.ts';
import type { Host } from '../../host/host.ts';
import { directoryOf } from '../../host/paths.ts';
import { succeeded, type RunningProcess } from '../../host/processes.ts';
import { findCandidates, type Candidate } from './candidates.ts';
import { withFolderOnPath } from './environment.ts';
import { pairCompilers, type Compiler } from './pairing.ts';
import { describeFailure, identify, probeCommand, type Identity } from './probe.ts';
import type { Discovery, RejectedCandidate, Toolchain } from './toolchain.ts';
import { findVisualStudio } from './visual-studio.ts';
import { xcodeToolchains } from './xcode.ts';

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

const NO_XCODE = 'Neither Xcode nor its command line tools work. Install them with "xcode-select --install".';

/** The compiler of the selected Xcode. Without one, xcrun and the compilers in /usr/bin would open a dialog. */
function findApplesCompiler(host: Host, timeoutMs: number): string[] | RejectedCandidate {
  if (host.machine.systemName !== 'Darwin') return [];
  let answer = '';
  for (const command of [
    ['xcode-select', '--print-path'],
    ['xcrun', '--find', 'clang'],
  ]) {
    const result = host.processes.run({ commands: [command], timeoutMs });
    if (!succeeded(result))
      return { path: '/usr/bin/clang', reason: `${NO_XCODE}\n${describeFailure(command, result)}` };
    answer = strip(result.stdout);
  }
  return [answer];
}

function probeEnvironment(host: Host, { path }: Candidate): Environment {
  const environment = host.paths.windows ? withFolderOnPath(host, directoryOf(path)) : host.environment.copy();
  environment.set('LC_ALL', 'C');
  return environment;
}

export function discoverToolchains(host: Host, options: DiscoveryOptions = {}): Discovery {
  const { extraPaths = [], timeoutMs = 10_000, onProgress } = options;
  const visualStudio = findVisualStudio(host, timeoutMs);
  const xcode = findApplesCompiler(host, timeoutMs);
  const ofXcode = xcodeToolchains(host, timeoutMs);
  const candidates = Array.isArray(xcode)
    ? findCandidates(host, [...xcode, ...extraPaths])
    : findCandidates(host, extraPaths).filter(({ path }) => directoryOf(path) !== '/usr/bin');
  const answers = new Map<Candidate, Identity | string>();

  function summary(): Discovery {
    const compilers: Compiler[] = [];
    const rejected = [...visualStudio.rejected, ...(Array.isArray(xcode) ? [] : [xcode])];
    for (const candidate of candidates) {
      const answer = answers.get(candidate);
      if (typeof answer === 'string') rejected.push({ path: candidate.path, reason: answer });
      else if (answer) compilers.push({ ...candidate, ...answer });
    }
    return { toolchains: [...visualStudio.toolchains, ...pairCompilers(host, compilers), ...ofXcode], rejected };
  }

  const running = new Map<Candidate, RunningProcess>();
  while (answers.size < candidates.length) {
    for (const candidate of candidates.slice(answers.size + running.size, answers.size + PROBES_AT_ONCE)) {
      const environment = probeEnvironment(host, candidate);
      running.set(candidate, host.processes.start({ commands: [probeCommand(candidate)], environment, timeoutMs }));
    }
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

function formatToolchain({
  name,
  target,
  isCross,
  variables,
  environmentScript,
  visualStudio: ide,
  xcode,
}: Toolchain): string {
  const quoted = (word: string): string => (word.includes(' ') ? `"${word}"` : word);
  const notes = [target, isCross ? 'cross-compiling' : ''].filter(Boolean).join(', ');
  const [script = '', ...args] = environmentScript ?? [];
  const preparation = /\.bat$/i.test(script) ? 'after running' : 'with this folder on PATH:';
  const lines = [
    ...Object.entries(variables).map(([variable, value]) => `-D${variable}=${quoted(value)}`),
    ...(script ? [[preparation, quoted(script), ...args].join(' ')] : []),
    ...(ide ? [`-G "${ide.generator}" -A ${ide.platform} -T ${quoted(ide.toolset)}`] : []),
    ...(xcode ? [`-G ${xcode.generator} -T ${xcode.toolset}`] : []),
  ];
  return `${name}${notes && ` (${notes})`}\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

/** As --list-toolchains prints it. */
export function formatDiscovery({ toolchains, rejected }: Discovery): string {
  const found = toolchains.map(formatToolchain);
  const refused = rejected.map(({ path, reason }) => `Not usable: ${path}\n  ${reason.replaceAll('\n', '\n  ')}\n`);
  return [...(found.length > 0 ? found : ['No compiler was found.\n']), ...refused].join('\n');
}
