// One dashboard of a build tree. Its steps leave their XML files in Testing/<tag>, and Testing/TAG names the latest tag.
import type { Host } from '../../host/host.ts';
import type { OutputStream } from '../../host/processes.ts';
import { systemFact } from '../../host/system-facts.ts';
import { UsageError } from '../../language/errors.ts';
import { splitList } from '../../language/lists.ts';
import { matchesRegex } from '../../language/regex.ts';
import { CMAKE_VERSION } from '../../language/versions.ts';
import type { Suite } from '../suite.ts';
import { formatDocument, xmlText } from '../xml.ts';
import { models, type Model } from './parts.ts';

const DAY_MS = 24 * 60 * 60 * 1000;

/** The attributes of Site that describe the machine, with their keys in cmake_host_system_information(). */
const machineAttributes = {
  OSName: 'OS_NAME',
  Hostname: 'HOSTNAME',
  OSRelease: 'OS_RELEASE',
  OSVersion: 'OS_VERSION',
  OSPlatform: 'OS_PLATFORM',
  Is64Bits: 'IS_64BIT',
  VendorString: 'VENDOR_STRING',
  VendorID: 'VENDOR_ID',
  FamilyID: 'FAMILY_ID',
  ModelID: 'MODEL_ID',
  ModelName: 'MODEL_NAME',
  ProcessorCacheSize: 'PROCESSOR_CACHE_SIZE',
  NumberOfLogicalCPU: 'NUMBER_OF_LOGICAL_CORES',
  NumberOfPhysicalCPU: 'NUMBER_OF_PHYSICAL_CORES',
  TotalVirtualMemory: 'TOTAL_VIRTUAL_MEMORY',
  TotalPhysicalMemory: 'TOTAL_PHYSICAL_MEMORY',
  ProcessorClockFrequency: 'PROCESSOR_CLOCK_FREQUENCY',
};

function describeMachine(host: Host): Record<string, string> {
  const entries = Object.entries(machineAttributes).map(([name, key]) => [name, String(systemFact(host, key))]);
  const facts: Record<string, string> = Object.fromEntries(entries);
  const threads = Math.round(Number(facts.NumberOfLogicalCPU) / Number(facts.NumberOfPhysicalCPU));
  return { ...facts, LogicalProcessorsPerPhysical: String(threads || 1) };
}

export type Tree = Pick<Suite, 'directory' | 'configuration' | 'settings' | 'variables'>;
export type Say = (text: string, stream?: OutputStream) => void;

export interface Tag {
  /** Such as 20250131-2359, in UTC. */
  readonly name: string;
  /** The section of the dashboard that shows the results. By default, the model's. */
  readonly group: string;
  readonly model: Model;
}

/** All runs of one night share the tag of the moment at which that night began. */
function startOfNight(nowMs: number, time: string | undefined): number {
  const today = new Date(nowMs).toUTCString().slice(0, 'Fri, 31 Jan 2025'.length);
  const start = Date.parse(`${today} ${time}`);
  if (!time || Number.isNaN(start)) {
    throw new UsageError('A Nightly dashboard needs a CTEST_NIGHTLY_START_TIME, such as "01:00:00 UTC".');
  }
  return start + Math.floor((nowMs - start) / DAY_MS) * DAY_MS;
}

export function newTag({ clock }: Host, { settings }: Tree, model: Model, group: string = model): Tag {
  const moment = model === 'Nightly' ? startOfNight(clock.now(), settings.NightlyStartTime) : clock.now();
  const name = new Date(moment).toISOString().slice(0, 16).replace(/[-:]/g, '').replace('T', '-');
  return { name, group, model };
}

/** The file of an old ctest names no model. Its group may be one, and otherwise `assumed` counts. */
export function readTag({ files }: Host, directory: string, assumed: Model | undefined): Tag | undefined {
  const [name = '', group = '', stated] = (files.readIfPresent(`${directory}/Testing/TAG`) ?? '').split(/\r?\n/);
  if (!/^\d{8}-\d{4}$/.test(name)) return undefined;
  const model = models.find((each) => each === (stated || group)) ?? assumed;
  return model && { name, group: group || model, model };
}

export function writeTag({ files }: Host, directory: string, { name, group, model }: Tag): void {
  files.write(`${directory}/Testing/TAG`, `${name}\n${group}\n${model}\n`);
}

/** The element Labels, or nothing. */
export function labelsElement(labels: readonly string[]): object | undefined {
  return labels.length > 0 ? { Label: [...new Set(labels)].sort().map(xmlText) } : undefined;
}

export class Dashboard {
  constructor(
    readonly host: Host,
    readonly tree: Tree,
    readonly tag: Tag,
    readonly say: Say,
  ) {}

  get site(): string {
    return this.setting('Site') || '(empty)';
  }

  get buildName(): string {
    return this.setting('BuildName') || '(empty)';
  }

  get stamp(): string {
    return `${this.tag.name}-${this.tag.group}`;
  }

  get folder(): string {
    return `${this.tree.directory}/Testing/${this.tag.name}`;
  }

  /** As DartConfiguration.tcl names it. */
  setting(name: string): string {
    return this.tree.settings[name] ?? '';
  }

  /** ctest_test(QUIET) and its kin keep their results and errors, and lose the rest. */
  get isQuiet(): boolean {
    return this.setting('Quiet') !== '';
  }

  progress(text: string): void {
    if (!this.isQuiet) this.say(text);
  }

  introduce(): void {
    this.progress(`   Site: ${this.site}\n   Build name: ${this.buildName}\n   Tag: ${this.stamp}\n`);
  }

  /** Whether a regular expression in this variable of CTestCustom.cmake matches. */
  matchesCustom(variable: string, text: string): boolean {
    return splitList(this.tree.variables[variable]).some((pattern) => matchesRegex(pattern, text));
  }

  /** Relative to the source tree, if it lies there. */
  nameOfSource(path: string): string {
    const { paths } = this.host;
    const source = this.setting('SourceDirectory');
    return source && paths.contains(source, path) ? paths.relative(source, path) : path;
  }

  writeLog(step: string, text: string): void {
    this.host.files.write(`${this.tree.directory}/Testing/Temporary/Last${step}_${this.tag.name}.log`, text);
  }

  /** Puts the times around a step's elements. `noun` makes names such as StartBuildTime. */
  timed(noun: string, startedMs: number, elements: object): object {
    const endedMs = this.host.clock.now();
    return {
      StartDateTime: new Date(startedMs).toUTCString(),
      [`Start${noun}Time`]: Math.floor(startedMs / 1000),
      ...elements,
      EndDateTime: new Date(endedMs).toUTCString(),
      [`End${noun}Time`]: Math.floor(endedMs / 1000),
      ElapsedMinutes: Math.floor((endedMs - startedMs) / 60_000),
    };
  }

  /** A script submits one subproject at a time, or lets labels sort the results into several. */
  private subprojectsOf(file: string): object[] {
    const element = (name: string, labels: string): object => ({
      '@name': xmlText(name),
      Label: splitList(labels).map(xmlText),
    });
    const single = this.setting('SubProject');
    const labelled = /^(?:Coverage|Notes|Upload)/.test(file) ? [] : splitList(this.setting('LabelsForSubprojects'));
    return [
      ...(single ? [element(single, this.setting('SubProjectLabels'))] : []),
      ...labelled.sort().map((label) => element(label, label)),
    ];
  }

  /** `content` is what the element Site holds. */
  write(name: string, content: object): void {
    const { files } = this.host;
    const attributes = {
      BuildName: this.buildName,
      BuildStamp: this.stamp,
      Name: this.site,
      Generator: `ctest-${CMAKE_VERSION}`,
      Append: this.setting('Append') || undefined,
      ChangeId: this.setting('ChangeId') || undefined,
      CompilerName: this.setting('Compiler'),
      CompilerVersion: this.setting('CompilerVersion'),
      ...describeMachine(this.host),
    };
    const given = Object.entries(attributes).flatMap(([key, value]) =>
      value === undefined ? [] : [[`@${key}`, xmlText(value)]],
    );
    const Site = { ...Object.fromEntries(given), Subproject: this.subprojectsOf(name), ...content };
    files.write(`${this.folder}/${name}.xml`, formatDocument({ Site }));
  }
}
