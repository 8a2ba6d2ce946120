// find_program(), find_library(), find_path() and find_file(): when they search, and where the result goes.
import type { CacheType } from '../../cache/cache.ts';
import { asSpelledOnDisk } from '../../host/file-operations.ts';
import { FatalError } from '../../language/errors.ts';
import { expectArguments } from '../../language/signature.ts';
import { isNotFound } from '../../language/truth.ts';
import type { Command, Engine } from '../../model/engine.ts';
import { searchHeader } from './headers.ts';
import { ItemRequest } from './item-request.ts';
import { directoriesToSearch, ItemSearch, type Category } from './item-search.ts';
import { searchLibrary } from './libraries.ts';
import { searchProgram } from './programs.ts';
import { logItemSearch, shouldLog } from './search-log.ts';
import { beginSearch, isDebugging, printSearch } from './search-record.ts';

interface ItemKind {
  readonly noun: string;
  readonly category: Category;
  readonly type: CacheType;
  search(search: ItemSearch, directories: readonly string[]): string | undefined;
}

const kinds = {
  program: { noun: 'program', category: 'PROGRAM', type: 'FILEPATH', search: searchProgram },
  library: { noun: 'library', category: 'LIBRARY', type: 'FILEPATH', search: searchLibrary },
  file: { noun: 'file', category: 'INCLUDE', type: 'FILEPATH', search: (s, places) => searchHeader(s, places, 'file') },
  path: { noun: 'file', category: 'INCLUDE', type: 'PATH', search: (s, places) => searchHeader(s, places, 'folder') },
} satisfies Record<string, ItemKind>;

function helpOf(request: ItemRequest, kind: ItemKind): string {
  return request.help || `Path to a ${kind.noun}.`;
}

function store(engine: Engine, request: ItemRequest, kind: ItemKind, value: string): void {
  const { variables, cache, policies } = engine;
  const { variable } = request;
  if (!request.isCached) return variables.set(variable, value);
  const entry = cache.entry(variable);
  const { type, help } = entry && entry.type !== 'UNINITIALIZED' ? entry : { ...kind, help: helpOf(request, kind) };
  engine.defineCacheEntry(variable, value, type, help, policies.isNew('CMP0125'));
  if (variables.getNormal(variable) !== undefined) variables.set(variable, cache.value(variable));
}

/** A result from before stands, but may lack a type or be relative. */
function adopt(engine: Engine, request: ItemRequest, kind: ItemKind, known: string): void {
  const { paths, files, workingDirectory } = engine.host;
  const absolute = known && engine.policies.isNew('CMP0125') ? paths.resolve(workingDirectory, known) : known;
  const value = absolute !== known && files.exists(absolute) ? absolute : known;
  const isUntyped = engine.cache.entry(request.variable)?.type === 'UNINITIALIZED';
  if (!request.isCached || value !== known || isUntyped) store(engine, request, kind, value);
}

function find(engine: Engine, args: string[], mode: keyof typeof kinds): void {
  const [command, kind] = [`find_${mode}`, kinds[mode]];
  expectArguments(args, `${command}(<variable> <name> [<path>...])`, 2);
  const request = new ItemRequest(engine, args, kind.category);
  const { variable, names } = request;
  engine.cache.declare(variable, { kind: 'find', defaultValue: undefined, origin: engine.origin, forced: false });
  const known = engine.variables.get(variable);
  if (known !== undefined && !isNotFound(known)) return adopt(engine, request, kind, known);

  const record = beginSearch(engine, command, variable, names);
  record.places = directoriesToSearch(engine, request, kind.category);
  record.found = kind.search(new ItemSearch(engine, request, record), record.places);
  if (record.found && kind.category !== 'INCLUDE') record.found = asSpelledOnDisk(engine.host, record.found);
  if (isDebugging(engine) || engine.options.debugFindVariables?.includes(variable)) printSearch(engine, record);
  if (shouldLog(engine, known === undefined || record.found !== undefined))
    logItemSearch(engine, request, record, helpOf(request, kind));
  store(engine, request, kind, record.found ?? `${variable}-NOTFOUND`);
  if (record.found !== undefined || !request.isRequired) return;
  throw new FatalError(
    `No ${kind.noun} named ${names.join(' or ')} was found. ` +
      `Install it, add its installation prefix to CMAKE_PREFIX_PATH, or set ${variable} to its path.`,
  );
}

export function findItem(mode: keyof typeof kinds): Command {
  return (engine, args) => find(engine, args, mode);
}
