// The queries of CMake's instrumentation API: what a user, a tool or the project wants recorded about a build tree.
import type { Host } from '../host/host.ts';
import { cmakeConfigDirectory } from '../host/locations.ts';
import { CommandError, FatalError } from '../language/errors.ts';
import { parseJson, type JsonValue } from '../language/json.ts';

/** Only a build tool that is run by hand would trigger these, and it does not call back. */
export const buildToolHooks = ['preBuild', 'postBuild'] as const;
export const hooks = [
  'postGenerate',
  ...buildToolHooks,
  'preCMakeBuild',
  'postCMakeBuild',
  'postCMakeInstall',
  'postCMakeWorkflow',
  'postCTest',
] as const;
export const queryOptions = [
  'staticSystemInformation',
  'dynamicSystemInformation',
  'cdashSubmit',
  'cdashVerbose',
  'trace',
] as const;

export type Hook = (typeof hooks)[number];

export interface Query {
  readonly hooks: readonly Hook[];
  readonly options: readonly (typeof queryOptions)[number][];
  /** Command lines for the shell. */
  readonly callbacks: readonly string[];
}

export function instrumentationFolderOf(buildDirectory: string): string {
  return `${buildDirectory}/.cmake/instrumentation/v1`;
}

/** `kind` names one of them in the error. */
export function allAmong<Name extends string>(known: readonly Name[], given: readonly string[], kind: string): Name[] {
  return given.map((name) => {
    if (known.includes(name as Name)) return name as Name;
    throw new CommandError(`There is no ${kind} "${name}". There are: ${known.join(', ')}.`);
  });
}

/** Undefined for one that is meant for another version. */
function queryIn(json: JsonValue): Query | undefined {
  if (!(json instanceof Map) || typeof json.get('version') !== 'bigint')
    throw new CommandError('It must be an object whose "version" is 1.');
  if (json.get('version') !== 1n) return undefined;
  const texts = (key: string): string[] => {
    const value = json.get(key) ?? [];
    if (Array.isArray(value) && value.every((each) => typeof each === 'string')) return value;
    throw new CommandError(`"${key}" must be a list of strings.`);
  };
  return {
    hooks: allAmong(hooks, texts('hooks'), 'hook'),
    options: allAmong(queryOptions, texts('options'), 'option'),
    callbacks: texts('callbacks'),
  };
}

function readQuery({ files }: Host, path: string): Query | undefined {
  try {
    return queryIn(parseJson(files.read(path)));
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    throw new FatalError(`This instrumentation query cannot be used:\n  ${path}\n${error.message}`);
  }
}

export function jsonFilesIn({ files }: Host, folder: string): string[] {
  return files
    .list(folder)
    .flatMap(({ name }) => (name.endsWith('.json') ? name : []))
    .sort();
}

/** All that apply to the tree, merged. Undefined when there is none, which leaves instrumentation off. */
export function readQueries(host: Host, buildDirectory: string): Query | undefined {
  const own = `${instrumentationFolderOf(buildDirectory)}/query`;
  const user = cmakeConfigDirectory(host);
  const queries = [own, `${own}/generated`, ...(user ? [`${user}/instrumentation/v1/query`] : [])].flatMap((folder) =>
    jsonFilesIn(host, folder).flatMap((name) => readQuery(host, `${folder}/${name}`) ?? []),
  );
  if (queries.length === 0) return undefined;
  return {
    hooks: queries.flatMap((query) => query.hooks),
    options: queries.flatMap((query) => query.options),
    callbacks: queries.flatMap((query) => query.callbacks),
  };
}

/** Replaces those of the last configure with the ones that the project has made in this one. */
export function writeGeneratedQueries({ files }: Host, buildDirectory: string, queries: readonly Query[]): void {
  const folder = `${instrumentationFolderOf(buildDirectory)}/query/generated`;
  files.remove(folder);
  for (const [index, query] of queries.entries())
    files.write(`${folder}/query-${index}.json`, JSON.stringify({ ...query, version: 1 }, undefined, 2));
}
