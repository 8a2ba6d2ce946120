// file(GET_RUNTIME_DEPENDENCIES).
import { nameOf } from '../../../host/paths.ts';
import { CommandError, FatalError } from '../../../language/errors.ts';
import { matchesRegex } from '../../../language/regex.ts';
import { Signature } from '../../../language/signature.ts';
import type { Engine } from '../../../model/engine.ts';
import { binaryFormatFor } from './binary-formats.ts';

const many = 'optional-list';
const signature = new Signature({
  RESOLVED_DEPENDENCIES_VAR: 'value',
  UNRESOLVED_DEPENDENCIES_VAR: 'value',
  CONFLICTING_DEPENDENCIES_PREFIX: 'value',
  RPATH_PREFIX: 'value',
  BUNDLE_EXECUTABLE: 'value',
  EXECUTABLES: many,
  LIBRARIES: many,
  MODULES: many,
  DIRECTORIES: many,
  PRE_INCLUDE_REGEXES: many,
  PRE_EXCLUDE_REGEXES: many,
  POST_INCLUDE_REGEXES: many,
  POST_EXCLUDE_REGEXES: many,
  POST_INCLUDE_FILES: many,
  POST_EXCLUDE_FILES: many,
  POST_EXCLUDE_FILES_STRICT: many,
});

type Options = ReturnType<typeof signature.parse>;

const matchesAny = (patterns: readonly string[] | undefined, text: string): boolean =>
  patterns?.some((pattern) => matchesRegex(pattern, text)) ?? false;

function isExcludedPath({ host: { files } }: Engine, options: Options, path: string): boolean {
  const isAmong = (others: readonly string[] = []): boolean =>
    others.some((other) => (files.realPath(other) ?? other) === (files.realPath(path) ?? path));
  if (isAmong(options.POST_EXCLUDE_FILES_STRICT)) return true;
  if (matchesAny(options.POST_INCLUDE_REGEXES, path) || isAmong(options.POST_INCLUDE_FILES)) return false;
  return matchesAny(options.POST_EXCLUDE_REGEXES, path) || isAmong(options.POST_EXCLUDE_FILES);
}

/** The different files found for each name, and the names that were not found. */
function collect(engine: Engine, options: Options): { found: Map<string, string[]>; missing: Set<string> } {
  const { files, paths } = engine.host;
  const needsOf = binaryFormatFor(engine);
  const found = new Map<string, string[]>();
  const missing = new Set<string>();
  const visit = (file: string, inherited: readonly string[], loaded: Set<string>, executable?: string): void => {
    const needs = needsOf(file, inherited, executable);
    const isDependency = found.get(nameOf(file))?.includes(file);
    if (options.RPATH_PREFIX && needs.machO && isDependency)
      engine.variables.set(`${options.RPATH_PREFIX}_${file}`, needs.machO.runPaths.join(';'));
    const next: string[] = [];
    for (const name of needs.names) {
      if (
        loaded.has(name) ||
        (!matchesAny(options.PRE_INCLUDE_REGEXES, name) && matchesAny(options.PRE_EXCLUDE_REGEXES, name))
      )
        continue;
      const located = needs.find(name, options.DIRECTORIES ?? []);
      const path = located && !needs.machO && engine.policies.isNew('CMP0207') ? paths.normalize(located) : located;
      // An absolute install name is the library's path, so the filters for paths apply even if it is not there.
      const isWaived = !path && needs.machO && paths.isAbsolute(name) && isExcludedPath(engine, options, name);
      if (!path && !isWaived) missing.add(name);
      if (!path || isExcludedPath(engine, options, path)) continue;
      // The loader takes a name once for each program, unless it is relative to the file that asks for it.
      if (!name.startsWith('@')) loaded.add(name);
      const known = found.get(nameOf(name)) ?? [];
      if (known.some((other) => files.realPath(other) === files.realPath(path))) continue;
      found.set(nameOf(name), [...known, path]);
      // As in CMake, a Mach-O library's needs come before its siblings. That decides how a path is spelled.
      if (needs.machO) visit(path, needs.inherited, loaded, executable);
      else next.push(path);
    }
    for (const path of next) visit(path, needs.inherited, loaded, executable);
  };
  for (const file of options.EXECUTABLES ?? []) visit(file, [], new Set(), file);
  for (const file of [...(options.LIBRARIES ?? []), ...(options.MODULES ?? [])])
    visit(file, [], new Set(), options.BUNDLE_EXECUTABLE);
  return { found, missing };
}

function findDependencies(engine: Engine, args: string[]): void {
  const { variables } = engine;
  if (engine.mode === 'project') {
    engine.warning(
      'The files are usually not built yet while configuring. Call this from install(CODE) or a script.',
      'author',
    );
  }
  const options = signature.parseStrictly(args, 1);
  const { found, missing } = collect(engine, options);
  const sorted = [...found].sort(([a], [b]) => (a < b ? -1 : 1));
  const conflicts = sorted.filter(([, paths]) => paths.length > 1);
  const { CONFLICTING_DEPENDENCIES_PREFIX: prefix, RESOLVED_DEPENDENCIES_VAR, UNRESOLVED_DEPENDENCIES_VAR } = options;
  if (conflicts.length > 0 && !prefix) {
    throw new CommandError(`Different files go by the name ${conflicts[0]![0]}:\n  ${conflicts[0]![1].join('\n  ')}`);
  }
  if (missing.size > 0 && !UNRESOLVED_DEPENDENCIES_VAR) {
    throw new CommandError(`These libraries were not found:\n  ${[...missing].join('\n  ')}`);
  }
  for (const [name, paths] of conflicts) variables.set(`${prefix}_${name}`, paths.sort().join(';'));
  if (prefix) variables.set(`${prefix}_FILENAMES`, conflicts.map(([name]) => name).join(';'));
  const resolved = sorted.flatMap(([, paths]) => (paths.length === 1 ? paths : []));
  if (RESOLVED_DEPENDENCIES_VAR) variables.set(RESOLVED_DEPENDENCIES_VAR, resolved.join(';'));
  if (UNRESOLVED_DEPENDENCIES_VAR) variables.set(UNRESOLVED_DEPENDENCIES_VAR, [...missing].sort().join(';'));
}

/** Any error ends the run, since what follows would install an incomplete set. */
export function getRuntimeDependencies(engine: Engine, args: string[]): void {
  try {
    findDependencies(engine, args);
  } catch (error) {
    throw error instanceof CommandError ? new FatalError(error.message) : error;
  }
}
