// What the program was started with. The native launcher hands over the parts that Node would lose or misread.
import fs from 'node:fs';
import os from 'node:os';
import { toBytes } from '../bytes.ts';
import { Environment } from '../environment.ts';

const ESCAPE_MARK = '\x01';
const HELD = 'MORTISE_HELD_';
const ownVariables = [
  'MORTISE_DESCRIPTORS',
  'MORTISE_FILE_LIMIT',
  'MORTISE_IGNORED_SIGNALS',
  'MORTISE_COMMAND_DIRECTORY',
];

function unescaped(text: string): string {
  return text.replace(/%([0-9A-F]{2})/g, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
}

function numbersIn(variable: string): readonly number[] {
  return (process.env[variable]?.match(/\d+/g) ?? []).map(Number);
}

/** Those above 2 that were open at the start, such as the pipes of make's jobserver. */
export function inheritedDescriptors(): readonly number[] {
  return numbersIn('MORTISE_DESCRIPTORS');
}

/** How many open files were allowed at the start, if Node has raised that for itself and its children. */
export function openFileLimit(): number | undefined {
  return numbersIn('MORTISE_FILE_LIMIT')[0];
}

/** As after nohup. Node gives each its usual effect back, for itself and its children. */
export function ignoredSignals(): readonly number[] {
  return numbersIn('MORTISE_IGNORED_SIGNALS');
}

/** The packaged application's launchers set this, so that builds call back through them. */
export function commandDirectory(): string | undefined {
  return process.env.MORTISE_COMMAND_DIRECTORY;
}

export function isIgnored(signal: NodeJS.Signals): boolean {
  return ignoredSignals().some((number) => number === os.constants.signals[signal]);
}

export function keepIgnoringSignals(): void {
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM'] as const) {
    if (isIgnored(signal)) process.on(signal, () => undefined);
  }
}

/** As byte strings, without the program's name. */
export function ownArguments(): string[] {
  return process.argv.slice(2).map((word) => (word.startsWith(ESCAPE_MARK) ? unescaped(word.slice(1)) : toBytes(word)));
}

/** As it was before the launcher changed it. */
export function givenEnvironment(): Environment {
  const environment = Environment.fromRecord(process.env, process.platform === 'win32');
  const held = [...environment.entries()].filter(([name]) => name.startsWith(HELD));
  if (commandDirectory() !== undefined) environment.set('ELECTRON_RUN_AS_NODE', undefined);
  for (const name of ownVariables) environment.set(name, undefined);
  for (const [carrier, text] of held) {
    const [name = '', value = ''] = unescaped(text).split(/=(.*)/s);
    environment.set(carrier, undefined);
    environment.set(name, value);
  }
  return environment;
}

/** As a byte string. */
export function ownWorkingDirectory(): string {
  const asText = process.cwd();
  const isMangled = asText.includes('\ufffd') && process.platform !== 'win32';
  return isMangled ? fs.realpathSync.native('.', 'latin1') : toBytes(asText);
}
