// Takes one random project through random changes with both programs, and says where Mortise falls short.
import fs from 'node:fs';
import path from 'node:path';
import { programs } from '../../support/both.ts';
import { run } from '../../support/programs.ts';
import { writeFiles } from '../../support/scratch.ts';
import { Dice } from './dice.ts';
import { quickSettings } from './quick-toolchain.ts';
import { Sample } from './sample.ts';

export const generators = ['Unix Makefiles', 'Ninja', 'Ninja Multi-Config'];
const ROUNDS = 2;
/** Each program has its own of these. */
const bookkeeping = /CMakeFiles|(?:Makefile|\.cmake|\.ninja|\.ninja_\w+|CMakeCache\.txt|\.d)$/;

/** CMake's Make does not bring back a lost byproduct, and builds nothing in a folder with "=" in its name. */
const missedByCMake = /(?:^|\/)(?:by\d|app\.copy)|=.*\//;

interface Observation {
  readonly change: string;
  /** "right" and "wrong" are builds that succeeded; so is a failure "right" when a source is broken. */
  readonly verdict: 'right' | 'wrong' | 'failed';
  /** With the content of those that are text. */
  readonly files: string[];
  /** The files that a second build wrote. */
  readonly redone: string[];
  readonly log: string;
}

/** A change must look later than the last build or configure, and files get their times from a coarse clock. */
function waitForClock(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 11);
}

/** One program's way through the changes. The same seed makes the same choices for both. */
class Course {
  private readonly dice: Dice;
  private readonly sample: Sample;
  private readonly source: string;
  private readonly build: string;
  /** Under Ninja Multi-Config. */
  private readonly config: string | undefined;
  private written: Record<string, string> = {};
  private log = '';

  constructor(
    private readonly program: (typeof programs)[number],
    private readonly generator: string,
    seed: number,
    work: string,
  ) {
    this.dice = new Dice(seed);
    this.sample = new Sample(this.dice);
    this.source = `${work}/${this.sample.root}`;
    this.build = this.dice.chance(50) ? `${this.source}/build` : `${this.source}-build`;
    this.config = generator.includes('Multi') ? this.dice.pick(['Debug', 'Release']) : undefined;
    for (const folder of [this.build, this.source]) fs.rmSync(folder, { recursive: true, force: true });
  }

  /** Ends at the first build that fails. */
  *observations(): Generator<Observation> {
    const changes = Object.entries(this.changes);
    this.writeSources();
    this.configure();
    let last = this.observe('the first build');
    for (let round = 0; round < ROUNDS && last.verdict !== 'failed'; round++) {
      yield last;
      const chosen = [this.dice.pick(changes), this.dice.pick(changes)];
      for (const [, change] of chosen) {
        waitForClock();
        change();
        this.writeSources();
      }
      last = this.observe(chosen.map(([name]) => name).join(', then '));
    }
    yield last;
  }

  private readonly changes: Readonly<Record<string, () => unknown>> = {
    'an edit': () => (this.dice.pick(this.sample.knobs).value += 100),
    'several edits': () => this.dice.some(this.sample.knobs).map((knob) => knob.value++),
    'a touch': () =>
      fs.utimesSync(`${this.source}/${this.dice.pick(Object.keys(this.written))}`, new Date(), new Date()),
    'a renamed header': () => {
      const { header } = this.dice.pick(this.sample.libraries);
      header.name = `new-${header.name}`;
    },
    'a broken source': () => (this.sample.isBroken = true),
    'a deleted file': () => {
      const names = this.madeFiles(/\.o$/);
      const name = names[this.dice.below(1000) % names.length];
      if (name) fs.rmSync(`${this.build}/${name}`);
    },
    'a clean': () => this.builds('clean'),
    'a new flag': () => {
      this.sample.flag++;
      this.configure();
    },
    'a fresh configure': () => this.configure(true),
  };

  private logged({ status, output }: ReturnType<typeof run>): boolean {
    this.log += output;
    return status === 0;
  }

  private runs(...args: string[]): boolean {
    return this.logged(run(this.program.command, args, { timeout: 300_000 }));
  }

  private runsBuildTool(goal: string): boolean {
    const tool = this.generator.includes('Make') ? 'make' : 'ninja';
    const file = this.config ? ['-f', `build-${this.config}.ninja`] : [];
    return this.logged(run(tool, ['-C', this.build, ...file, '-j2', goal]));
  }

  /** Mostly as people do, by the build tool itself. */
  private builds(goal: string): boolean {
    if (this.dice.chance(90)) return this.runsBuildTool(goal);
    return this.runs('--build', this.build, '--target', goal, '--config', this.config ?? 'Debug', '-j', '2');
  }

  private configure(fresh = false): void {
    const { source, build, generator } = this;
    const definitions = { ...quickSettings, CMAKE_C_FLAGS: this.sample.compileFlags() };
    this.log += this.program.configure({ source, build, generator, fresh, definitions }).output;
  }

  private writeSources(): void {
    const files = this.sample.files();
    for (const name of Object.keys(this.written)) if (!(name in files)) fs.rmSync(`${this.source}/${name}`);
    writeFiles(
      this.source,
      Object.fromEntries(Object.entries(files).filter(([name, text]) => this.written[name] !== text)),
    );
    this.written = files;
  }

  private madeFiles(alsoThese = /^$/): string[] {
    const names = fs.existsSync(this.build) ? fs.readdirSync(this.build, { recursive: true, encoding: 'utf8' }) : [];
    const wanted = names.filter((name) => !bookkeeping.test(name) || (alsoThese.test(name) && name.includes('.dir/')));
    return wanted.filter((name) => !fs.lstatSync(`${this.build}/${name}`).isDirectory()).sort();
  }

  private verdictOn(isBuilt: boolean): Observation['verdict'] {
    if (this.sample.isBroken) return isBuilt ? 'wrong' : 'right';
    if (!isBuilt) return 'failed';
    const app = path.join(this.build, this.config ?? '', 'app');
    return fs.existsSync(app) && run(app).stdout === this.sample.expectedOutput() ? 'right' : 'wrong';
  }

  private observe(change: string): Observation {
    const { build } = this;
    const timeOf = (name: string): number | undefined =>
      fs.lstatSync(`${build}/${name}`, { throwIfNoEntry: false })?.mtimeMs;
    const withText = (name: string): string =>
      /\.(?:h|txt)$/.test(name) ? `${name}: ${fs.readFileSync(`${build}/${name}`)}` : name;
    const isBuilt = this.builds('all');
    const verdict = this.verdictOn(isBuilt);
    // What a failed parallel build gets done is a matter of chance, so the rest is made.
    if (this.sample.isBroken) {
      this.sample.isBroken = false;
      waitForClock();
      this.writeSources();
      if (verdict === 'right') return this.observe(`${change}, and its repair`);
    }
    const files = this.madeFiles().map(withText);
    const times = this.madeFiles(/\.o$/).map((name) => [name, timeOf(name)] as const);
    if (isBuilt) this.runsBuildTool('all');
    const redone = times.filter(([name, time]) => timeOf(name) !== time).map(([name]) => name);
    const { log } = this;
    this.log = '';
    return { change, verdict, files, redone, log };
  }
}

export interface Result {
  /** How many builds both got right, and how many Mortise alone did. */
  readonly agreed: number;
  readonly better: number;
  readonly fault?: string;
  /** What Mortise printed, if it failed on a project that CMake fails on too. */
  readonly sharedFailure?: string;
}

function faultIn(ours: Observation, theirs: Observation | undefined): string | undefined {
  if (ours.verdict === 'wrong' && theirs?.verdict !== 'wrong') return 'the program is stale or missing';
  if (ours.verdict === 'failed' && theirs?.verdict !== 'failed' && theirs) return 'the build failed';
  if (ours.verdict !== 'right' || theirs?.verdict !== 'right') return undefined;
  if (ours.redone.length > 0 && theirs.redone.length === 0) return `a second build made ${ours.redone.join(', ')}`;
  const lacking = theirs.files.filter((file) => !ours.files.includes(file));
  const extra = ours.files.filter((file) => !theirs.files.includes(file) && !missedByCMake.test(file));
  return lacking.length + extra.length > 0 ? `it lacks [${lacking.join()}] and has [${extra.join()}]` : undefined;
}

/** Both run in the same folders below `work`, and Mortise's are left there. */
export function tryProject(seed: number, work: string): Result {
  const generator = generators[seed % generators.length]!;
  const [reference, mortise] = programs;
  const expected = [...new Course(reference!, generator, seed, work).observations()];
  let agreed = 0;
  let better = 0;
  for (const ours of new Course(mortise!, generator, seed, work).observations()) {
    const theirs = expected.shift();
    const fault = faultIn(ours, theirs);
    if (fault)
      return { agreed, better, fault: `Seed ${seed}, ${generator}, after ${ours.change}: ${fault}\n${ours.log}` };
    if (ours.verdict !== 'right') {
      const sharedFailure = `Seed ${seed}, ${generator}, after ${ours.change}: ${ours.verdict}, and not right with CMake`;
      return { agreed, better, sharedFailure: `${sharedFailure}\n${ours.log}` };
    }
    if (theirs?.verdict === 'right') agreed++;
    else better++;
  }
  return { agreed, better };
}
