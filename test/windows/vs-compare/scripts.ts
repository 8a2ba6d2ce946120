// Reads the batch script of a custom step or an event: which programs it runs, where, and with which arguments.
import path from 'node:path';
import { splitWindowsCommand } from '../../../engine/language/shell-words.ts';

/** The lines that open a script, stop it after a failure, change the drive, or do nothing. */
const scaffolding =
  /^(?:setlocal$|endlocal|if %errorlevel% neq 0 |:cm|exit \/b %1$|[A-Z]:$|cd \.$|set "?MORTISE_CARET=|$)/;
/** What each program has itself called for, in its own words. */
const callbacks = /-E (?:cmake_transform_depfile|convert_depfile|list_depfile_inputs) /;

export function absolute(folder: string, file: string): string {
  const forward = file.replaceAll('\\', '/');
  const isRooted = /^(?:[A-Za-z]:|\/|[$%]\(|<)/.test(forward);
  return path.posix.normalize(isRooted ? forward : `${folder}/${forward}`);
}

function programOf(folder: string, word: string): string {
  if (/[\\/](?:cmake\.exe|mortise\.cmd)$/.test(word)) return '<cmake>';
  if (/[\\/](?:ctest\.exe|mortise-test\.cmd)$/.test(word)) return '<ctest>';
  if (/[\\/](?:cpack\.exe|mortise-pack\.cmd)$/.test(word)) return '<cpack>';
  return /[\\/]/.test(word) ? absolute(folder, word) : word;
}

/** One line for each command. The script starts in `start`. */
export function commandsOf(script: string, start: string): string[] {
  const commands: string[] = [];
  let folder = start;
  for (const line of script.split(/\r?\n| && /)) {
    if (scaffolding.test(line) || callbacks.test(line)) continue;
    // "call" reads each % a second time.
    const direct = line.startsWith('call ') ? line.slice('call '.length).replaceAll('%%%%', '%%') : line;
    const [word = '', ...args] = splitWindowsCommand(direct.replaceAll('%%MORTISE_CARET%%', '^'));
    if (word === 'cd') folder = absolute(folder, args.at(-1) ?? '').replace(/\/$/, '');
    else if (/^(?:__)?create_def$/.test(args[1] ?? ''))
      commands.push(`list the exports in ${absolute(folder, args[2]!)}`);
    else if (programOf(folder, word) === '<cpack>')
      commands.push(`in ${folder}: <cpack> ${args.slice(0, 3).join(' ')}`);
    else commands.push(`in ${folder}: ${JSON.stringify([programOf(folder, word), ...args])}`);
  }
  // CMAKE_MSVCIDE_RUN_PATH counts only if something follows.
  return commands.every((command) => command.includes('["set","PATH=')) ? [] : commands;
}
