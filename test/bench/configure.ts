// Configure and generate, and the builds that follow, as ratios to CMake on generated projects.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { dist, referenceProgram, testEnvironment } from '../support/programs.ts';
import { writeFiles } from '../support/scratch.ts';
import { workloads } from './workloads.ts';

const RUNS = 3;
const programs = [referenceProgram(), `${dist}/bin/mortise`];
const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1];

class Race {
  private readonly env;

  constructor(private readonly folder: string) {
    this.env = testEnvironment({ XDG_CACHE_HOME: `${folder}/cache` });
  }

  write(workload: keyof typeof workloads, size = 1): string {
    const source = `${this.folder}/${workload}-${size}`;
    if (!fs.existsSync(source)) writeFiles(source, workloads[workload](size));
    return source;
  }

  treeOf(program: string): string {
    return `${this.folder}/tree${programs.indexOf(program)}`;
  }

  time(program: string, ...args: string[]): { seconds: number; stderr: string } {
    const start = performance.now();
    const { status, stderr } = spawnSync(program, args, {
      env: this.env,
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${stderr}`);
    return { seconds: (performance.now() - start) / 1000, stderr };
  }

  /** Into a new tree. GNU time, where there is one, reports the peak memory in KiB. */
  configure(
    program: string,
    source: string,
    isCold: boolean,
    generator = 'Ninja',
  ): { seconds: number; memory: number } {
    for (const path of [this.treeOf(program), ...(isCold ? [`${this.folder}/cache`] : [])])
      fs.rmSync(path, { recursive: true, force: true });
    const command = [program, '-S', source, '-B', this.treeOf(program), '-G', generator];
    const [first, ...rest] =
      process.platform === 'linux' && fs.existsSync('/usr/bin/time')
        ? ['/usr/bin/time', '-f', '%M', ...command]
        : command;
    const { seconds, stderr } = this.time(first, ...rest);
    return { seconds, memory: parseInt(stderr.trim().split('\n').at(-1)!, 10) };
  }
}

/** The median of CMake's figure over Mortise's, with the two run in turn. */
function ratio(figureOf: (program: string) => number, runs = RUNS): number {
  return median(Array.from({ length: runs }, () => figureOf(programs[0]) / figureOf(programs[1])));
}

const goals = [
  ['small', 'cold', 0.9],
  ['small', 'warm', 1.5],
  ['probes', 'cold', 2],
  ['probes', 'warm', 12],
  ['script', 'cold', 4],
  ['large', 'cold', 3],
] as const;

export function* measure(folder: string) {
  const race = new Race(folder);
  for (const [workload, mode, atLeast] of goals) {
    const source = race.write(workload);
    if (mode === 'warm') race.configure(programs[1], source, false);
    const value = ratio((program) => race.configure(program, source, mode === 'cold').seconds);
    yield { name: `${workload}, ${mode}`, value, unit: 'x as fast', atLeast };
  }
  const value = 1 / ratio((program) => race.configure(program, race.write('large'), false).memory, 1);
  yield { name: 'large, peak memory', value, unit: 'x as much', atMost: 2 };

  for (const generator of ['Ninja', 'Unix Makefiles']) {
    const build = (program: string) =>
      race.time(generator === 'Ninja' ? 'ninja' : 'make', '-j2', '-C', race.treeOf(program)).seconds;
    for (const program of programs) race.configure(program, race.write('large', 0.02), false, generator);
    yield { name: `${generator}, full build of 44 targets`, value: ratio(build, 1), unit: 'x as fast', atLeast: 1 };
    yield { name: `${generator}, build with nothing to do`, value: ratio(build, 5), unit: 'x as fast', atLeast: 1 };
  }
}
