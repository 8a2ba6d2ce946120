// load_cache(), which reads the cache of another build tree.
import { loadCache } from '../../cache/cache-file.ts';
import type { Cache } from '../../cache/cache.ts';
import { CommandError } from '../../language/errors.ts';
import { expectArguments, Signature } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';

const signature = new Signature({ EXCLUDE: 'optional-list', INCLUDE_INTERNALS: 'optional-list' });

function cacheIn({ host }: Engine, directory: string): Cache | undefined {
  return loadCache(host.files, host.paths.resolve(host.workingDirectory, directory));
}

function readWithPrefix(engine: Engine, args: readonly string[]): void {
  expectArguments(args, 'load_cache(<build-dir> READ_WITH_PREFIX <prefix> <entry>...)', 3);
  const other = cacheIn(engine, args[0]!);
  if (!other) throw new CommandError(`There is no CMakeCache.txt in\n  ${args[0]}`);
  for (const name of args.slice(3))
    if (other.has(name)) engine.variables.set(args[2] + name, other.value(name) || undefined);
}

export function loadCacheCommand(engine: Engine, args: string[]): void {
  expectArguments(args, 'load_cache(<build-dir> READ_WITH_PREFIX <prefix> <entry>...)', 1);
  if (args[1] === 'READ_WITH_PREFIX') return readWithPrefix(engine, args);
  if (engine.mode === 'script') throw new CommandError('A script can use only the READ_WITH_PREFIX form.');
  const { unparsed, EXCLUDE = [], INCLUDE_INTERNALS = [] } = signature.parse(args);
  for (const { name, value, type } of unparsed.flatMap((directory) => cacheIn(engine, directory)?.all() ?? [])) {
    if (EXCLUDE.includes(name) || (type === 'INTERNAL' && !INCLUDE_INTERNALS.includes(name))) continue;
    engine.cache.set(name, value, 'INTERNAL', 'Read from the cache of another build tree.', engine.origin);
  }
}
