// file(GLOB) and file(GLOB_RECURSE).
import { glob } from '../../../host/glob.ts';
import { CommandError, FatalError } from '../../../language/errors.ts';
import { unique } from '../../../language/lists.ts';
import { isOff, isOn } from '../../../language/truth.ts';
import type { Command, Engine } from '../../../model/engine.ts';
import type { WatchedGlob } from '../../../model/project.ts';
import { form } from '../subcommands.ts';
import { inSourceDirectory } from './writing.ts';

type GlobKind = 'GLOB' | 'GLOB_RECURSE';

/** Each option applies to the patterns after it. */
interface Settings {
  listDirectories: boolean;
  followSymlinks: boolean;
  isWatched: boolean;
  relativeTo: string | undefined;
}

/** One search with two results would make every build configure again. */
function watch(engine: Engine, watched: WatchedGlob): void {
  const { watchedGlobs } = engine.project;
  const earlier = watchedGlobs.find(
    ({ subcommand, args }) => subcommand === watched.subcommand && args.join(';') === watched.args.join(';'),
  );
  if (!earlier) watchedGlobs.push(watched);
  else if (earlier.matches.join(';') !== watched.matches.join(';')) {
    throw new CommandError(
      `This pattern matched other files earlier in this run, so CONFIGURE_DEPENDS cannot watch it:\n  ${watched.args.at(-1)}`,
    );
  }
}

function search(engine: Engine, subcommand: GlobKind, pattern: string, settings: Settings): string[] {
  const { host } = engine;
  const { listDirectories, followSymlinks, relativeTo } = settings;
  const onCycle = (path: string): void =>
    engine.warning(`This link leads in a circle, and is skipped:\n  ${path}`, 'author');
  const found = glob(host, pattern, {
    recursive: subcommand === 'GLOB_RECURSE',
    listDirectories,
    followSymlinks,
    onCycle,
  });
  const base = relativeTo && host.paths.resolve(host.workingDirectory, relativeTo);
  const matches = (base ? found.map((path) => host.paths.relative(base, host.paths.normalize(path))) : found).sort();
  if (settings.isWatched) {
    const options = [...(followSymlinks ? ['FOLLOW_SYMLINKS'] : []), ...(base ? ['RELATIVE', base] : [])];
    const args = [...options, 'LIST_DIRECTORIES', String(listDirectories), pattern];
    watch(engine, { subcommand, args, matches });
  }
  return matches;
}

export function globs(subcommand: GlobKind): Command {
  return form(`file(${subcommand} <out> [<option>...] [<pattern>...])`, (engine, args) => {
    const settings: Settings = {
      listDirectories: subcommand === 'GLOB',
      followSymlinks: false,
      isWatched: false,
      relativeTo: undefined,
    };
    const found: string[][] = [];
    for (let at = 2; at < args.length; at++) {
      const word = args[at]!;
      if (word === 'LIST_DIRECTORIES') {
        const value = args[++at];
        if (value === undefined || isOn(value) === isOff(value))
          throw new CommandError('LIST_DIRECTORIES takes true or false.');
        settings.listDirectories = isOn(value);
        continue;
      }
      if (word === 'RELATIVE') settings.relativeTo = args[++at];
      else if (word === 'FOLLOW_SYMLINKS' && subcommand === 'GLOB_RECURSE') settings.followSymlinks = true;
      else if (word === 'CONFIGURE_DEPENDS') {
        if (engine.mode === 'script')
          throw new FatalError('CONFIGURE_DEPENDS needs a project, so a script cannot use it.');
        if (found.length > 0) engine.warning('CONFIGURE_DEPENDS does not apply to the patterns before it.', 'author');
        settings.isWatched = true;
      } else {
        found.push(search(engine, subcommand, inSourceDirectory(engine, word), settings));
        continue;
      }
      if (at + 1 >= args.length) throw new CommandError(`A pattern must follow ${word}.`);
    }
    engine.variables.set(args[1]!, unique(found.flat()).sort().join(';'));
  });
}
