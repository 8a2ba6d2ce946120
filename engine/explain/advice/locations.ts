// The entries that would tell a project where to find what it lacks.
import { Searches, type SearchRecord } from '../../commands/find/search-record.ts';
import { lowerCase, upperCase } from '../../host/bytes.ts';
import { Invocation } from '../../language/syntax.ts';
import { isNotFound } from '../../language/truth.ts';
import type { Engine } from '../../model/engine.ts';
import type { Location } from '../answers.ts';
import { headOf } from './positions.ts';
import { nameOfFile, nameOfPlace } from './suggestions.ts';
import { causesOf, nearOwnSteps, type Step } from './trace.ts';
import type { Incident } from './watched-run.ts';

const MOST_ENTRIES = 4;
/** Searches that are this much further from the failing line than the nearest one are about something else. */
const REACH = 3;
const searchCall = /^find_(?:package|library|path|file|program)$/;
const pkgConfigCall = /^pkg_(?:check_modules|search_module)$/;

function withOuterSteps(step: Step | undefined): Step[] {
  const steps: Step[] = [];
  for (let outer = step; outer; outer = outer.outer) steps.push(outer);
  return steps;
}

function asksPkgConfig({ statement }: Step): boolean {
  return statement !== undefined && pkgConfigCall.test(headOf(statement).key);
}

function isInside(inner: Step, outer: Step): boolean {
  return withOuterSteps(inner).includes(outer);
}

/** The searches to blame: those of the package that the error is in, or else the nearest that it depends on. */
function searchesBehind(failing: Step | undefined): Step[] {
  // Searches share many variables, by which each would lead to all before it.
  const causes = causesOf(
    failing,
    ({ statement }) => statement !== undefined && searchCall.test(headOf(statement).key),
  );
  const searches = [...causes.keys()].filter((step) => step.failedSearch || asksPkgConfig(step));
  const enclosing = withOuterSteps(failing).find((step) => step.failedSearch || asksPkgConfig(step));
  if (enclosing) return searches.filter((step) => isInside(step, enclosing));
  const failed = searches.filter((step) => step.failedSearch);
  const [nearest] = searches;
  if (!nearest) return [];
  const near = searches.filter((step) => causes.get(step)! <= causes.get(nearest)! + REACH);
  return [...new Set([...near, ...failed.filter((step) => near.some((outer) => isInside(step, outer)))])];
}

/** Generating complains of a target such as Foo::Foo, or of a variable that is NOTFOUND, long after the search. */
function searchesNamedIn(message: string, engine: Engine): SearchRecord[] {
  const words = new Set(lowerCase(message).match(/\w+(?:::)?/g));
  return engine.state(Searches).records.filter(({ command, subject, found }) => {
    if (command !== 'find_package') return found === undefined && words.has(lowerCase(subject));
    return (
      words.has(`${lowerCase(subject)}::`) && engine.project.properties.list('PACKAGES_NOT_FOUND').includes(subject)
    );
  });
}

function entryOf({ cache }: Engine, { command, subject, names }: SearchRecord): Location[] {
  const isPackage = command === 'find_package';
  const name = isPackage ? `${subject}_DIR` : subject;
  const entry = cache.entry(name);
  // A package that is there but turns the request down keeps its folder.
  if (!entry || entry.type === 'INTERNAL' || !(isPackage || isNotFound(entry.value ?? ''))) return [];
  if (isPackage) return [{ name, subject: `${subject}Config.cmake`, kind: 'folder' }];
  if (name.endsWith('_DEBUG')) return [];
  return [{ name, subject: names[0] ?? name, kind: command === 'find_path' ? 'folder' : 'file' }];
}

/** The entries that a step reads, itself or through the variables that other commands made of them. */
function entriesBehind(step: Step): string[] {
  const steps = new Set([step]);
  for (const { causes, outer } of steps)
    for (const cause of causes) if (cause !== outer && cause.statement instanceof Invocation) steps.add(cause);
  return [...steps].flatMap(({ entries }) => [...entries]);
}

function entryInPath({ cache, variables }: Engine, name: string, path: string): Location[] {
  const { type, value = '' } = cache.entry(name) ?? {};
  if (name.startsWith('CMAKE_') || type === 'INTERNAL' || type === 'STATIC' || !path.startsWith(value)) return [];
  if (type === undefined && variables.wasAssigned(name)) return [];
  if (type !== 'PATH' && type !== 'FILEPATH' && !nameOfPlace.test(name)) return [];
  const inside = path.slice(value.length).replace(/^\/+/, '');
  if (inside !== '') return [{ name, subject: inside, kind: 'folder' }];
  const isFile = type === 'FILEPATH' || (type !== 'PATH' && nameOfFile.test(name));
  return [{ name, subject: name, kind: isFile ? 'file' : 'folder', reason: 'The project needs it to exist.' }];
}

/** The entries that make up a path which a condition near the failing line misses. */
export function testedPaths(engine: Engine, causes: ReadonlyMap<Step, number>): Location[] {
  return nearOwnSteps(engine, causes)
    .flatMap((step) =>
      (step.demands?.missingPaths ?? []).flatMap((path) =>
        entriesBehind(step).flatMap((name) => entryInPath(engine, name, path)),
      ),
    )
    .slice(0, MOST_ENTRIES);
}

export function locationsFor(engine: Engine, incident: Incident): Location[] {
  const { content, step, position, message } = incident;
  if (content) return [{ name: `FETCHCONTENT_SOURCE_DIR_${upperCase(content)}`, subject: content, kind: 'folder' }];
  const steps = searchesBehind(step);
  const named = position ? [] : searchesNamedIn(message, engine);
  const records = named.length > 0 ? named : steps.flatMap(({ failedSearch }) => failedSearch ?? []);
  const isPkgConfigToBlame = [...withOuterSteps(step), ...steps.slice(0, 1)].some(asksPkgConfig);
  if (records.length === 0 && !isPkgConfigToBlame) return [];
  const subject = records.find(({ command }) => command === 'find_package')?.subject ?? records[0]?.names[0] ?? 'it';
  const entries = records.flatMap((record) => entryOf(engine, record)).slice(0, MOST_ENTRIES);
  return [...entries, { name: 'CMAKE_PREFIX_PATH', subject, kind: 'prefix' }];
}
