// What an answer rests on: every file that its commands read, and every place where they looked and found nothing.
import { prerequisitesOf } from '../../formats/depfile.ts';
import type { Host } from '../../host/host.ts';
import { directoryOf } from '../../host/paths.ts';
import type { Result } from '../try-compile/check-plan.ts';
import type { Job, Tracking } from '../try-compile/job.ts';
import { readDriverCommand, type DriverCommand } from './driver-command.ts';
import type { DriverProfile } from './driver-profile.ts';
import { ABSENT, digestOf, type Fingerprints } from './fingerprints.ts';
import { scanHeaders, type HeaderScan } from './header-scan.ts';

export interface CheckInputs {
  /** Each of the headers' names counts in each of the directories. */
  readonly directories: readonly string[];
  readonly names: readonly string[];
  readonly paths: readonly string[];
}

/** Failures that say more about the moment than about the check. */
const mishap =
  /no space left|quota|killed|signal|internal compiler error|checkCache|temporarily|too many open|input\/output|denied/i;
const refusedOption = /unrecognized command.line option|unknown (?:warning option|argument)|no option/;
const lookup =
  /^(?:attempt to open (.*) (succeeded|failed)|(?:opened|cannot find) script file (.*)|found \S+ at (.*))$/gm;

export function digestOfInputs(fingerprints: Fingerprints, inputs: CheckInputs, tracking: Tracking): string {
  const drivers = tracking.map((driver) => driver?.digest).join();
  const files = inputs.paths.map((path) => fingerprints.of(path)).join();
  return digestOf(drivers + files + fingerprints.ofSearch(inputs.directories, inputs.names));
}

/** Gathers the inputs of one job, while the disk is as the job saw it. */
export class InputCollector {
  private readonly directories = new Set<string>();
  private readonly names = new Set<string>();
  private readonly paths = new Set<string>();

  /** `scans` is shared between jobs. Its keys are paths with their fingerprints. */
  constructor(
    private readonly host: Host,
    private readonly fingerprints: Fingerprints,
    private readonly scans: Map<string, HeaderScan>,
    private readonly job: Job,
  ) {}

  /** Undefined when something cannot be accounted for. */
  collect({ exitCode, logs }: Result): CheckInputs | undefined {
    if (exitCode > 1 || logs.length === 0 || (exitCode === 1 && mishap.test(logs.at(-1)!))) return undefined;
    if (!logs.every((log, index) => this.examineStep(index, log))) return undefined;
    return { directories: [...this.directories], names: [...this.names], paths: [...this.paths] };
  }

  private examineStep(index: number, log: string): boolean {
    const { plan, tracking } = this.job;
    const step = plan.steps[index]!;
    const driver = tracking![index];
    const command = readDriverCommand(step.command);
    // The one step that is no program's is the shell's removal of an old archive.
    if (!driver || !command) return !command || this.addRead(command.program);
    for (const path of command.paths) if (path !== step.source) this.addPlace(path);
    if (step.source !== undefined && !this.examineHeaders(index, command, driver, step.source))
      return refusedOption.test(log) && !this.job.report(index, 'headers');
    return !step.links || this.examineLinking(index, command, driver);
  }

  private examineHeaders(index: number, command: DriverCommand, driver: DriverProfile, source: string): boolean {
    const rule = this.job.report(index, 'headers');
    if (!rule) return false;
    const { plan } = this.job;
    const searched = [...command.includeDirectories, ...driver.includeDirectories].filter((path) => !this.isOwn(path));
    for (const directory of searched) this.directories.add(directory);
    for (const name of command.headerNames) this.addName(name);
    const prefixes = searched.flatMap((path) => [`${path}/`, `${this.host.paths.normalize(path)}/`]);
    return prerequisitesOf(rule).every((path) => {
      const own = plan.files[this.host.paths.resolve(plan.directory, path)];
      if (own !== undefined) return this.addScan(plan.directory, scanHeaders(own));
      // A header that is missing is listed as it was asked for.
      if (!path.startsWith('/')) return this.addName(path);
      for (const prefix of prefixes) if (path.startsWith(prefix)) this.names.add(path.slice(prefix.length));
      // The source's content is part of the key.
      return (path === source || this.addRead(path)) && this.addScan(directoryOf(path), this.scan(path));
    });
  }

  private examineLinking(index: number, command: DriverCommand, driver: DriverProfile): boolean {
    const report = this.job.report(index, 'inputs') ?? '';
    // Link-time optimization hands the linker objects that are gone by now.
    const isTemporary = (path: string): boolean => path.endsWith('.o') && !this.host.files.exists(path);
    const addRead = (path: string): boolean => this.isOwn(path) || isTemporary(path) || this.addRead(path);
    if (driver.linkerReport === 'inputs') {
      for (const directory of command.libraryDirectories) this.addPlace(directory);
      return report !== '' && report.split('\n').every((line) => addRead(line.replace(/\(.*\)$/, '')));
    }
    const lookups = [...report.matchAll(lookup)];
    for (const [, tried, verdict, script, needed] of lookups) {
      if (verdict !== 'succeeded') this.addPlace(tried ?? script ?? needed!);
      else if (!addRead(tried!)) return false;
    }
    // A driver may leave out a folder that does not exist yet.
    for (const directory of command.libraryDirectories)
      if (!this.host.files.exists(directory)) this.addPlace(directory);
    return lookups.length > 0;
  }

  private scan(path: string): HeaderScan {
    const key = `${path} ${this.fingerprints.of(path)}`;
    let scan = this.scans.get(key);
    if (!scan) this.scans.set(key, (scan = scanHeaders(this.host.files.readIfPresent(path) ?? '')));
    return scan;
  }

  private addScan(directory: string, { names, quotedNames, isComputed, isOpaque }: HeaderScan): boolean {
    for (const name of names) this.addName(name);
    for (const name of quotedNames) this.addPlace(`${directory}/${name}`);
    if (isComputed && !this.isOwn(directory)) this.directories.add(directory);
    return !isOpaque && !(this.isOwn(directory) && names.some((name) => name.startsWith('..')));
  }

  private addName(name: string): true {
    (name.startsWith('/') ? this.paths : this.names).add(name);
    return true;
  }

  private addPlace(path: string): void {
    if (!this.isOwn(path)) this.paths.add(path);
  }

  private addRead(path: string): boolean {
    this.paths.add(path);
    return this.fingerprints.of(path) !== ABSENT && !this.fingerprints.isUnsettled(path, this.job.startedAt);
  }

  /** What is in the job's own folder follows from its plan. */
  private isOwn(path: string): boolean {
    return !path.startsWith('/') || this.host.paths.contains(this.job.plan.directory, path);
  }
}
