// What a GCC or Clang driver consists of with given options: its tools, and the folders that it searches by default.
import type { Host } from '../../host/host.ts';
import { pathListOf } from '../../host/locations.ts';
import { directoryOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import { posixShell } from '../../plan/shell.ts';
import type { DriverCommand } from './driver-command.ts';
import { digestOf, type Fingerprints } from './fingerprints.ts';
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
const relevantVariable =
  /^(?:\w*PATH|(?:GCC|COLLECT|CLANG|CCC|CCACHE|LD|LLD|MOLD|LC)_\w+|LANG\w*|LDEMULATION|GNUTARGET|SDKROOT|SOURCE_DATE_EPOCH|\w*DEPENDENCIES\w*)$/;

/** The part of the environment that compilers and linkers heed. */
export function relevantEnvironment({ environment }: Pick<Host, 'environment'>): string {
  return [...environment.entries()]
    .filter(([name, value]) => value !== '' && relevantVariable.test(name))
    .sort()
    .join('\n');
}

/** What a script runs and reads cannot be known. */
export function isNativeProgram({ files }: Host, path: string): boolean {
  return (
    files.isFile(path) && files.canAccess(path, 'read') && files.readRange(path, 0, 4).toString('latin1') === '\x7fELF'
  );
}

function ask(host: Host, { program, driverOptions }: DriverCommand, dialect: string): string {
  const driver = [program, ...driverOptions].map(posixShell.quote).join(' ');
  const questions = [`-E -v -x ${dialect} /dev/null -o /dev/null`, '-print-search-dirs', '-Wl,--version -o /dev/null'];
  const script = `export LC_ALL=C; exec 2>&1; ${questions.map((question) => `${driver} ${question}`).join('; ')}`;
  return host.processes.run({ commands: [['/bin/sh', '-c', script]], directory: '/', timeoutMs: PROBE_LIMIT_MS })
    .stdout;
}

function probe(host: Host, command: DriverCommand, dialect: string): Omit<DriverProfile, 'digest'> | undefined {
  if (!isNativeProgram(host, command.program)) return undefined;
  const answer = ask(host, command, dialect);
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
      '/etc/ld.so.cache',
    ]),
  };
}

export class DriverProfiles {
  private readonly known = new Map<string, DriverProfile | undefined>();
  /** Those that have been compared with the disk since it last changed. */
  private readonly verified = new Set<string>();

  constructor(
    private readonly host: Host,
    private readonly fingerprints: Fingerprints,
    private readonly store: Store,
  ) {}

  forget(): void {
    this.verified.clear();
  }

  /** Undefined for a driver that cannot be tracked. */
  of(command: DriverCommand, language: string, environment: string): DriverProfile | undefined {
    const dialect = dialects[language];
    if (!dialect) return undefined;
    // The probe sets a locale of its own.
    const surroundings = environment.replace(/^(?:LC_|LANG).*\n?/gm, '');
    const identity = [FORMAT, 'driver', dialect, surroundings, command.program, ...command.driverOptions].join('\0');
    if (!this.verified.has(identity))
      this.known.set(
        identity,
        this.current(identity, () => probe(this.host, command, dialect)),
      );
    this.verified.add(identity);
    return this.known.get(identity);
  }

  private load(key: string): DriverProfile | undefined {
    const stored = this.store.load(key);
    return stored && (JSON.parse(stored.json) as DriverProfile);
  }

  private current(identity: string, find: () => Omit<DriverProfile, 'digest'> | undefined): DriverProfile | undefined {
    const { fingerprints, store, host } = this;
    const key = digestOf(identity);
    const digestFor = (paths: readonly string[]): string => digestOf(paths.map((path) => fingerprints.of(path)).join());
    const known = this.known.has(identity) ? this.known.get(identity) : this.load(key);
    if (known ? digestFor(known.paths) === known.digest : this.known.has(identity)) return known;
    const startedAt = host.clock.now();
    const found = find();
    const profile = found && { ...found, digest: digestFor(found.paths) };
    if (!profile || profile.paths.some((path) => !path.startsWith('/') || fingerprints.isUnsettled(path, startedAt)))
      return undefined;
    store.save(key, JSON.stringify(profile));
    return profile;
  }
}
