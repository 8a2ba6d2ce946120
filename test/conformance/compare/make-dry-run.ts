// Asks Make what a goal would run, whatever the layout of the makefiles.
import fs from 'node:fs';
import path from 'node:path';
import { run } from '../../support/programs.ts';

export interface Command {
  readonly folder: string;
  readonly text: string;
}

export interface DryRun {
  readonly isKnown: boolean;
  readonly commands: readonly Command[];
  /** The targets that it reports as built, in order. */
  readonly targets: readonly string[];
}

/** Every make reads this first. A dry run leaves no library, and the make that links with one must go on without it. */
const TOLERANCE = 'ifneq ($(MAKELEVEL),0)\n.DEFAULT: ; @: missing $@\nendif\n';
const submake = /^\S*make\s/;

const unquoted = (word: string): string => word.replace(/^(["'])(.*)\1$/, '$2');

/** CMake keeps a link's commands in a file of their own. */
function withLinkScripts({ folder, text }: Command): Command[] {
  const script = /-E cmake_link_script (\S+)/.exec(text)?.[1];
  if (script === undefined) return [{ folder, text }];
  const lines = fs.readFileSync(path.resolve(folder, unquoted(script)), 'latin1').split('\n');
  return lines.map((line) => ({ folder, text: line }));
}

/** Make prints the line that starts another make just before the lines of that one. */
function commandsIn(output: string, start: string): Command[] {
  const commands: Command[] = [];
  let folderOfMake = start;
  for (const line of output.split('\n')) {
    let folder = folderOfMake;
    for (const text of line.split(' && ').map((part) => part.trim())) {
      if (text.startsWith('cd ')) folder = path.resolve(folder, unquoted(text.slice('cd '.length)));
      else if (!submake.test(text) || !/ -[Cf] /.test(text)) commands.push({ folder, text });
      else folderOfMake = path.resolve(folder, unquoted(/ -C ("[^"]*"|'[^']*'|\S+)/.exec(text)?.[1] ?? '.'));
    }
  }
  return commands.flatMap(withLinkScripts);
}

/** `scratch` is a folder outside the build tree. */
export function dryRun(folder: string, words: readonly string[], scratch: string): DryRun {
  const tolerance = `${scratch}/tolerance.make`;
  fs.writeFileSync(tolerance, TOLERANCE);
  const { stdout, stderr } = run('make', ['-n', '-i', '--no-print-directory', ...words], {
    cwd: folder,
    env: { MAKEFILES: tolerance, LC_ALL: 'C' },
    encoding: 'latin1',
  });
  return {
    isKnown: !stderr.includes('No rule to make target') && !stdout.includes(`: missing ${words[0]}\n`),
    commands: commandsIn(stdout, folder),
    targets: [...stdout.matchAll(/Built target ([^\s"']+)/g)].map(([, name]) => name!),
  };
}
