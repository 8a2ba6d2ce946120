// What a GCC or Clang driver consists of with given options: its tools, and the folders that it searches by default.
import type { Host } from '../../host/host.ts';
import { pathListOf } from '../../host/locations.ts';
import { directoryOf } from '../../host/paths.ts';
import type { RunningProcess } from '../../host/processes.ts';
import { unique } from '../../language/lists.ts';
import { posixShell } from '../../plan/shell.ts';
import type { DriverCommand } from './driver-command.ts';
import { digestOf, type Fingerprints } from './fingerprints.ts';
import { withoutLocale } from './relevant-environment.ts';
import { FORMAT, type Store } from './store.ts';

export interface DriverProfile {
  /** Those that do not exist too, since they may come to. */
  readonly includeDirectories: readonly string[];
  /** GNU ld lists each place that it tries. Other linkers list only what they read. */
  readonly linkerReport: 'lookups' | 'inputs' | undefined;
  /** Every tool, every place where a tool was looked for, and the default library folders. */
  readonly paths: readonly string[];
  readonly digest: string;
}

/** It changes whenever a shared library is installed or removed. */
export const LOADER_CACHE = '/etc/ld.so.cache';
const PROBE_LIMIT_MS = 20_000;
const dialects: Readonly<Record<string, string>> = { C: 'c', CXX: 'c++' };
const tools = [
  'as',
  'ld',
  'ld.bfd',
  'ld.gold',
  'ld.lld',
  'ld.mold',
  'collect2',
  'lto1',
  'lto-wrapper',
  'liblto_plugin.so',
];

/** What a script runs and reads cannot be known. */
export function isNativeProgram({ files }: Host, path: string): boolean {
  return (
    files.isFile(path) && files.canAccess(path, 'read') && files.readRange(path, 0, 4).toString('latin1') === '\x7fELF'
  );
}

interface Inquiry {
  readonly startedAt: number;
  readonly running: RunningProcess;
}

function ask(host: Host, { program, driverOptions }: DriverCommand, dialect: string): Inquiry {
  const driver = [program, ...driverOptions].map(posixShell.quote).join(' ');
  const questions = [`-E -v -x ${dialect} /dev/null -o /dev/null`, '-print-search-dirs', '-Wl,--version -o /dev/null'];
  const script = `export LC_ALL=C; exec 2>&1; ${questions.map((question) => `${driver} ${question}`).join('; ')}`;
  const request = { commands: [['/bin/sh', '-c', script]], directory: '/', timeoutMs: PROBE_LIMIT_MS };
  return { startedAt: host.clock.now(), running: host.processes.start(request) };
}

function readAnswer(host: Host, command: DriverCommand, answer: string): Omit<DriverProfile, 'digest'> | undefined {
  const all = (pattern: RegExp): string[] => [...answer.matchAll(pattern)].map((match) => match[1]!);
  const listed = /search starts here:\n([^]*)End of search list/.exec(answer)?.[1];
  if (listed === undefined || !/^(?:gcc|.*clang) version /m.test(answer) || listed.includes('(framework'))
    return undefined;

  const folders = (kind: string): string[] =>
    all(new RegExp(`^${kind}: =?(.*)`, 'gm')).flatMap((list) => list.split(':'));
  const chosen = command.driverOptions.flatMap((option) => /^(?:-fuse-ld|--ld-path)=(.*)/.exec(option)?.[1] ?? []);
  const plainNames = [...tools, 'cc1', 'cc1plus', ...chosen.map((name) => `ld.${name}`)];
  const names = ['', ...all(/^Target: (.*)/gm).map((target) => `${target}-`)].flatMap((prefix) =>
    plainNames.map((name) => prefix + name),
  );
  const programFolders = unique([...folders('programs'), ...pathListOf(host, 'PATH')]);
  const [present, absent] = [true, false].map((state) =>
    programFolders.filter((folder) => host.files.exists(folder) === state),
  );
  const programs = [
    ...present!.flatMap((folder) => names.map((name) => `${folder}/${name}`)),
    ...all(/^ "?(\/[^ "]+)"? -/gm),
    ...all(/--with-(?:as|ld)=(\S+)/g),
    ...chosen.filter((name) => name.startsWith('/')),
  ];
  if (programs.some((path) => host.files.exists(path) && !isNativeProgram(host, path))) return undefined;
  const installations = [
    ...all(/^Found candidate GCC installation: (.*)/gm).map(directoryOf),
    ...all(/^InstalledDir: (.*)/gm),
  ];
  const settings = all(/^(?:Reading specs from|Configuration file:) (.*)/gm);
  return {
    includeDirectories: unique([
      ...(listed.match(/(?<=^ ).*/gm) ?? []),
      ...all(/^ignoring nonexistent directory "(.*)"/gm),
    ]),
    linkerReport: /^GNU ld /m.test(answer)
      ? 'lookups'
      : /^(?:GNU gold|mold|(?:\S+ )?LLD) /m.test(answer)
        ? 'inputs'
        : undefined,
    paths: unique([
      command.program,
      ...programs,
      ...absent!,
      ...folders('libraries'),
      ...installations,
      ...settings,
      '/etc/ld.so.conf',
      '/etc/ld.so.conf.d',
      LOADER_CACHE,
    ]),
  };
}

function keyOf(command: DriverCommand, dialect: string, environment: string): string {
  return [FORMAT, 'driver', dialect, withoutLocale(environment), command.program, ...command.driverOptions].join('\0');
}

export class DriverProfiles {
  private readonly known = new Map<string, DriverProfile | undefined>();
  /** Those that have been compared with the disk since it last changed. */
  private readonly verified = new Set<string>();
  /** Those that were started before they were needed. */
  private readonly inquiries = new Map<string, Inquiry>();

  constructor(
    private readonly host: Host,
    private readonly fingerprints: Fingerprints,
    private readonly store: Store,
  ) {}

  forget(): void {
    const unfinished = [...this.inquiries.values()].map(({ running }) => running).filter(({ result }) => !result);
    for (const running of unfinished) running.kill();
    if (unfinished.length > 0) this.host.processes.waitUntil(() => unfinished.every(({ result }) => result));
    this.inquiries.clear();
    this.verified.clear();
  }

  /** Puts the questions in the background, unless the driver has answered them before. */
  prefetch(command: DriverCommand, language: string, environment: string): void {
    const dialect = dialects[language]!;
    const key = keyOf(command, dialect, environment);
    if (this.known.has(key) || this.inquiries.has(key)) return;
    const stored = this.load(key);
    if (stored) this.known.set(key, stored);
    else if (isNativeProgram(this.host, command.program)) this.inquiries.set(key, ask(this.host, command, dialect));
  }

  /** Undefined for a driver that cannot be tracked. */
  of(command: DriverCommand, language: string, environment: string): DriverProfile | undefined {
    const dialect = dialects[language];
    if (!dialect) return undefined;
    const key = keyOf(command, dialect, environment);
    if (!this.verified.has(key)) {
      const known = this.known.has(key) ? this.known.get(key) : this.load(key);
      const holds = known ? this.digestOf(known.paths) === known.digest : this.known.has(key);
      this.known.set(key, holds ? known : this.probe(key, command, dialect));
      this.verified.add(key);
    }
    return this.known.get(key);
  }

  private load(key: string): DriverProfile | undefined {
    const stored = this.store.load(digestOf(key));
    return stored && (JSON.parse(stored.json) as DriverProfile);
  }

  private digestOf(paths: readonly string[]): string {
    return digestOf(paths.map((path) => this.fingerprints.of(path)).join());
  }

  private probe(key: string, command: DriverCommand, dialect: string): DriverProfile | undefined {
    const { fingerprints, store, host } = this;
    if (!isNativeProgram(host, command.program)) return undefined;
    const { startedAt, running } = this.inquiries.get(key) ?? ask(host, command, dialect);
    this.inquiries.delete(key);
    host.processes.waitUntil(() => running.result !== undefined);
    const found = readAnswer(host, command, running.result!.stdout);
    const profile = found && { ...found, digest: this.digestOf(found.paths) };
    if (!profile || profile.paths.some((path) => !path.startsWith('/') || fingerprints.isUnsettled(path, startedAt)))
      return undefined;
    store.save(digestOf(key), JSON.stringify(profile));
    return profile;
  }
}
