// add_subdirectory() and its forerunner, subdirs().
import { nameOf } from '../../host/paths.ts';
import { CommandError } from '../../language/errors.ts';
import { expectArguments } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';
import { readSubdirectory } from '../../model/read-directory.ts';

const flags = ['EXCLUDE_FROM_ALL', 'SYSTEM'];

function existingSource(engine: Engine, name: string): string {
  const source = engine.sourcePath(name);
  if (engine.host.files.isDirectory(source)) return source;
  throw new CommandError(`The source directory "${name}" does not exist. It was looked for at\n  ${source}`);
}

function enter(engine: Engine, source: string, binary: string, chosenFlags: readonly string[]): void {
  const { directory: parent, origin } = engine;
  readSubdirectory(engine, source, binary, (directory) => {
    for (const flag of chosenFlags) directory.properties.set(flag, 'TRUE', origin);
    parent.installRules.push({ kind: 'subdirectory', directory });
  });
}

export function addSubdirectory(engine: Engine, args: string[]): void {
  const words = args.filter((word, index) => index === 0 || (word !== '' && !flags.includes(word)));
  expectArguments(words, 'add_subdirectory(<source> [<binary>] [EXCLUDE_FROM_ALL] [SYSTEM])', 1, 2);
  const { directory, host } = engine;
  const source = existingSource(engine, words[0]!);
  if (!words[1] && !host.paths.contains(directory.sourceDirectory, source)) {
    throw new CommandError(`"${words[0]}" is outside this directory, so name a binary directory for it as well.`);
  }
  const binary = engine.binaryPath(words[1] || host.paths.relative(directory.sourceDirectory, source));
  enter(
    engine,
    source,
    binary,
    flags.filter((flag) => args.includes(flag, 1)),
  );
}

/** These are read only when the current directory ends. */
export function subdirs(engine: Engine, args: string[]): void {
  expectArguments(args, 'subdirs(<directory>... [EXCLUDE_FROM_ALL <directory>...])', 1);
  for (const [index, name] of args.entries()) {
    if (name === 'EXCLUDE_FROM_ALL' || name === 'PREORDER') continue;
    const source = existingSource(engine, name);
    const binary = engine.binaryPath(engine.host.paths.isAbsolute(name) ? nameOf(source) : name);
    const chosenFlags = args.slice(0, index).filter((word) => word === 'EXCLUDE_FROM_ALL');
    engine.directory.atEnd.push(() => enter(engine, source, binary, chosenFlags));
  }
}
