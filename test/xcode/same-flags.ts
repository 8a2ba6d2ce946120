// Compares the flags that an Xcode project gives each source with those of a Ninja build of the same configuration.
import fs from 'node:fs';
import { run, succeeds } from '../support/programs.ts';

/** The words of a command, as a real shell takes it apart. */
function wordsOfAll(commands: string[]): string[][] {
  const script = commands.map((command) => `printf '%s\\0' ${command}; printf '\\1'`).join('\n');
  const { stdout } = succeeds(run('sh', [], { input: script }));
  return stdout.split('\x01').map((words) => words.split('\0').slice(0, -1));
}

const paired = /^-(?:x|arch|target|isysroot|isystem|iframework|MF|MT|o|c)$/;

/**
 * What decides the outcome of a compile. The places of its files are left out, and so is the platform, which is a
 * setting in Xcode. Flags of different kinds do not act on each other, so each kind is in a list of its own.
 */
function meaningOf(argv: string[], build: string) {
  const words = argv.slice(1).map((word) => word.replaceAll(build, '<build>'));
  const joined = words.flatMap((word, index) => {
    if (paired.test(word)) return `${word} ${words[index + 1]}`;
    return paired.test(words[index - 1] ?? '') ? [] : word;
  });
  const flags = joined.filter(
    (flag) => !/^-(?:(?:x|arch|target|isysroot|MF|MT|o|c) |MM?D$|m\w+-version-min=|DCMAKE_INTDIR=)/.test(flag),
  );
  const matching = (pattern: RegExp): string[] => flags.filter((flag) => pattern.test(flag));
  return {
    definitions: [...new Set(matching(/^-D/))].sort(),
    folders: [/^-I/, /^-isystem /, /^-F/, /^-iframework /].flatMap(matching),
    optimization: matching(/^-O/).at(-1) ?? '-O0',
    hasDebugging: flags.includes('-g'),
    others: flags.filter((flag) => !/^-(?:[DIFO]|isystem |iframework |g$)/.test(flag)),
  };
}

/** By target and source. */
function describe(commands: string[][], build: string, folderOfObject: RegExp) {
  const entries = commands.map((argv) => {
    const valueOf = (flag: string): string => argv[argv.lastIndexOf(flag) + 1];
    const target = folderOfObject.exec(valueOf('-o'))![1];
    return [`${target} ${valueOf('-c').replace(build, '<build>')}`, meaningOf(argv, build)];
  });
  return Object.fromEntries(entries);
}

/** `log` is that of the stand-in for xcodebuild. */
export function flagsInXcodeLog(log: string, build: string) {
  const commands = [...log.matchAll(/^CompileC .*\n.*\n# (.*)/gm)].map(([, argv]) => JSON.parse(argv));
  const stated = commands.filter((argv) => !argv.some((word) => word.includes('/cmake_linker_language.')));
  return describe(stated, build, /([^/]+)\.build\/[^/]+\/Objects-normal/);
}

export function flagsInCompileCommands(build: string) {
  const entries = JSON.parse(fs.readFileSync(`${build}/compile_commands.json`, 'utf8'));
  // CMake leaves Ninja's escape for "$" in them.
  const commands = entries.map(({ command }) => command.replaceAll('$$', '$'));
  return describe(wordsOfAll(commands).slice(0, -1), build, /CMakeFiles\/([^/]+)\.dir\//);
}
