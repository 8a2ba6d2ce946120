// Follows the program that a check starts to the compiler behind it, through ccache and simple scripts.
//
// What a wrapper adds to a command shows when the driver is asked about itself. That holds for every command only if
// the wrapper treats them all alike, so a script must have no branches, and use its arguments only to pass them on.
import type { Host } from '../../host/host.ts';
import { findProgramOnPath, pathListOf } from '../../host/locations.ts';
import { nameOf } from '../../host/paths.ts';
import { splitPlainCommand } from '../try-compile/plain-command.ts';
import { refuse } from './refusal.ts';
import { isLocale, isRelevant } from './relevant-environment.ts';

const LONGEST_SCRIPT = 16 << 10;
const LONGEST_CHAIN = 8;

const shellScript = /^#! ?(?:\/usr)?\/bin\/(?:env )?(?:ba|da)?sh(?: -[eu]+)? *\n/;
const idleLine = /^(?:#.*|set -[eu]+|(?:echo|printf) [^`;&|<>(]*>> ?[^`;&|<>(\s]+|)$/;
const assignment = /^(?:export )?(\w+)=(?:"[^"]*"|'[^']*'|[^\s"';&|<>]*)$/;
const lastLine = /^(?:exec )?([^;&|<>#]*?) "\$(?:@|\{@\})"( [^;&|<>#]*)?$/;
const argumentUse = /\$\{?[@*#!1-9]|BASH_ARG/;
const compilerName = /(?:^|-)(?:cc|c\+\+|gcc|g\+\+|clang|clang\+\+|ccache)(?:-[\w.]+)?$/;

export function isNativeProgram({ files }: Host, path: string): boolean {
  const isReadable = files.stat(path)?.kind === 'file' && files.canAccess(path, 'read');
  return isReadable && files.readRange(path, 0, 4).toString('latin1') === '\x7fELF';
}

function isCcache({ files }: Host, path: string): boolean {
  return nameOf(files.realPath(path) ?? '') === 'ccache';
}

/** A variable that the tools heed could change them in a way that the driver does not show. */
function isHarmlessAssignment(line: string): boolean {
  const name = assignment.exec(line)?.[1];
  if (name === undefined || argumentUse.test(line)) return false;
  return !isRelevant(name) || isLocale(name) || name.startsWith('CCACHE_');
}

/** The program that a script hands over to, and after ccache the compiler too. */
function driverInScript({ files }: Host, path: string): string[] {
  const isShort = files.stat(path)!.size <= LONGEST_SCRIPT && files.canAccess(path, 'read');
  const text = isShort ? files.read(path) : '';
  if (!shellScript.test(text)) refuse(`${path} is neither an ELF program nor a short script for sh`);
  const lines = text.split('\n').map((line) => line.replace(/^[ \t]+|[ \t]+$/g, ''));
  const statements = lines.filter((line) => !idleLine.test(line));
  const last = statements.pop() ?? '';
  const refuseLine = (line: string): never => refuse(`the script ${path} may do more than add options: ${line}`);
  for (const line of statements) if (!isHarmlessAssignment(line)) refuseLine(line);
  const [, before = '', after = ''] = lastLine.exec(last) ?? refuseLine(last);
  if (argumentUse.test(before + after)) refuseLine(last);
  const [first = '', second = ''] = before.split(/ +/).map((word) => splitPlainCommand(word)?.[0] ?? '');
  const driver = nameOf(first) === 'ccache' ? [first, second] : [first];
  return driver.every((word) => compilerName.test(nameOf(word))) ? driver : refuseLine(last);
}

/** Under another name, ccache runs the next program of that name on PATH. */
function behindCcache(host: Host, name: string): string {
  const candidates = pathListOf(host, 'PATH').map((folder) => `${folder}/${name}`);
  const next = candidates.find((path) => host.files.isProgram(path) && !isCcache(host, path));
  return next ?? refuse(`ccache has no ${name} on PATH`);
}

/** Each program that is known to run on the way to the compiler. */
export function programsBehind(host: Host, driver: readonly string[]): string[] {
  const programs: string[] = [];
  const waiting = [...driver];
  while (waiting.length > 0) {
    const word = waiting.shift()!;
    const isRelative = word.includes('/') && !word.startsWith('/');
    const path = isRelative ? undefined : findProgramOnPath(host, word);
    if (!path) refuse(`the program ${word} was not found`);
    if (programs.push(path) > LONGEST_CHAIN) refuse(`${programs[0]} leads through too many wrappers`);
    if (!isNativeProgram(host, path)) waiting.push(...driverInScript(host, path));
    else if (isCcache(host, path) && nameOf(path) !== 'ccache') waiting.push(behindCcache(host, nameOf(path)));
  }
  return programs;
}
