// Follows a command through the scripts that are understood, to the program that they hand it to.
//
// A script is worked out anew for each command, so whatever it makes of its arguments, of the environment and of the
// files that it tests for shows in the words that result.
import type { Environment } from '../../../host/environment.ts';
import type { Host } from '../../../host/host.ts';
import { findProgramOnPath, pathListOf } from '../../../host/locations.ts';
import { directoryOf, nameOf } from '../../../host/paths.ts';
import type { CheckPlan } from '../../try-compile/check-plan.ts';
import type { Fingerprints } from '../fingerprints.ts';
import { NotUnderstood, orRefusal, refuse } from '../refusal.ts';
import { evaluateScript, type Handover, type ScriptDisk } from './shell-evaluation.ts';
import { parseScript, type Command } from './shell-syntax.ts';

const LONGEST_SCRIPT = 16 << 10;
const LONGEST_CHAIN = 8;

const shebang = /^#! ?(?:\/usr)?\/bin\/(?:env )?(sh|dash|bash)(?: -[eu]+)? *\n/;
/** These make Bash read a file or change its rules before the script starts. */
const bashSettings = ['BASH_ENV', 'SHELLOPTS', 'BASHOPTS'];
/** ELF, Mach-O for one architecture or several, and PE. */
const programMagic = /^(?:\x7fELF|\xcf\xfa\xed\xfe|\xca\xfe\xba\xbe|MZ)/;

export interface Launch extends Handover {
  /** Set when the program, whose path is the first word, is a script that has to be run to know what it does. */
  readonly whyOpaque: string | undefined;
  readonly isBehindScript: boolean;
}

/** What a check's folder holds when its first step starts. */
export type Folder = Pick<CheckPlan, 'directory' | 'files'>;

export function headOf({ files }: Host, path: string, length: number): string {
  const isReadable = files.stat(path)?.kind === 'file' && files.canAccess(path, 'read');
  return isReadable ? files.readRange(path, 0, length).toString('latin1') : '';
}

export function isNativeProgram(host: Host, path: string): boolean {
  return programMagic.test(headOf(host, path, 4));
}

export function withEnvironment(host: Host, environment: Environment): Host {
  return Object.create(host, { environment: { value: environment } }) as Host;
}

function scriptDisk({ files, paths }: Host, folder: Folder): ScriptDisk {
  return {
    passes(operator, path) {
      if (path in folder.files) return operator !== '-d';
      if (!path.startsWith('/') || paths.contains(folder.directory, paths.normalize(path)))
        refuse(`a script looks for ${path}, which the check may make`);
      const kind = files.stat(path)?.kind;
      return operator === '-e' ? kind !== undefined : kind === (operator === '-f' ? 'file' : 'directory');
    },
    canAppendTo(path) {
      const kind = files.stat(path)?.kind ?? 'file';
      return (
        path.startsWith('/') &&
        kind === 'file' &&
        files.canAccess(files.exists(path) ? path : directoryOf(path), 'write')
      );
    },
  };
}

/** What kind of file a program is. */
type Program = 'native' | NotUnderstood | readonly Command[];

export class Launches {
  private readonly programs = new Map<string, Program>();
  /** By PATH and name, until the disk changes. */
  private readonly paths = new Map<string, string>();

  constructor(
    private readonly host: Host,
    private readonly fingerprints: Fingerprints,
  ) {}

  forget(): void {
    this.paths.clear();
  }

  of(words: readonly string[], environment: Environment, folder: Folder): Launch {
    let handover: Handover = { words, environment };
    for (let length = 0; length < LONGEST_CHAIN; length++) {
      const [name = '', ...args] = handover.words;
      const path = this.pathOf(name, handover.environment);
      const started = { words: [path, ...args], environment: handover.environment, isBehindScript: length > 0 };
      const program = this.programAt(path);
      if (program === 'native') return { ...started, whyOpaque: undefined };
      const next = program instanceof NotUnderstood ? program : orRefusal(() => this.follow(program, started, folder));
      if (next instanceof NotUnderstood) return { ...started, whyOpaque: next.message };
      handover = next;
    }
    return refuse(`${words[0]} leads through too many wrappers`);
  }

  /** For a tool that cannot be asked what it would do. */
  ofNative(words: readonly string[], environment: Environment, folder: Folder): Launch {
    const launch = this.of(words, environment, folder);
    return launch.whyOpaque === undefined ? launch : refuse(launch.whyOpaque);
  }

  private follow(script: readonly Command[], started: Handover, folder: Folder): Handover {
    const setting = bashSettings.find((name) => started.environment.get(name));
    if (setting) refuse(`the environment variable ${setting} is set`);
    return evaluateScript(script, started, scriptDisk(this.host, folder));
  }

  private pathOf(name: string, environment: Environment): string {
    const key = `${environment.get('PATH')}\0${name}`;
    if (!this.paths.has(key)) this.paths.set(key, locate(withEnvironment(this.host, environment), name));
    return this.paths.get(key)!;
  }

  private programAt(path: string): Program {
    const key = `${path} ${this.fingerprints.of(path)}`;
    const known = this.programs.get(key);
    if (known) return known;
    const program = isNativeProgram(this.host, path) ? 'native' : orRefusal(() => this.readScript(path));
    if (this.fingerprints.isSettled(path, this.host.clock.now())) this.programs.set(key, program);
    return program;
  }

  private readScript(path: string): Command[] {
    const text = headOf(this.host, path, LONGEST_SCRIPT);
    const shell = shebang.exec(text)?.[1];
    if (!shell || text.length === LONGEST_SCRIPT)
      refuse(`${path} is neither a compiled program nor a short script for sh`);
    return parseScript(text, path, shell === 'bash');
  }
}

function locate(host: Host, name: string): string {
  const isRelative = nameOf(name) !== name && !host.paths.isAbsolute(name);
  const path = isRelative ? undefined : findProgramOnPath(host, name);
  // A shell knows a program by the name that it was given, and some programs look at that.
  if (path && !host.paths.windows && name.startsWith('/')) return name;
  return path ?? refuse(`the program ${name} was not found`);
}

export function isCcache({ files }: Host, path: string): boolean {
  return /^ccache(?:\.exe)?$/.test(nameOf(files.realPath(path) ?? ''));
}

/** The program that was launched and, if that is ccache, the one that it passes the command to. */
export function programsBehind(host: Host, [program = '', compiler]: readonly string[]): string[] {
  if (compiler !== undefined) return [program, locate(host, compiler)];
  if (!isCcache(host, program)) return [program];
  // Under another name, ccache runs the next program of that name on PATH.
  const candidates = pathListOf(host, 'PATH').map((folder) => `${folder}/${nameOf(program)}`);
  const next = candidates.find((path) => host.files.isProgram(path) && !isCcache(host, path));
  return [program, next ?? refuse(`ccache has no ${nameOf(program)} on PATH`)];
}
