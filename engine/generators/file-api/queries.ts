// Reads the queries that clients left in a build tree, and shapes the answer to each.
import type { FileSystem } from '../../host/file-system.ts';
import { hasVersion, isObjectKind, type ObjectKind, type Version } from './kinds.ts';

/** What cmake_file_api() asked for. Get it with `engine.state(ProjectQueries)`. */
export class ProjectQueries {
  readonly kinds = new Set<ObjectKind>();
}

/** Writes the object, and returns the reference to its file or an error. */
export type Supplier = (kind: ObjectKind) => object;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function versionOf(value: unknown): Version | undefined {
  const { major, minor = 0 } = isRecord(value) ? value : { major: value, minor: 0 };
  const isCount = (number: unknown): number is number => Number.isInteger(number) && (number as number) >= 0;
  return isCount(major) && isCount(minor) ? { major, minor } : undefined;
}

function answerRequest(request: unknown, supply: Supplier): object {
  if (!isRecord(request) || typeof request.kind !== 'string')
    return { error: 'a request must be an object with a "kind"' };
  const { kind, version } = request;
  if (!isObjectKind(kind)) return { error: `unknown request kind '${kind}'` };
  const versions = [version].flat().map(versionOf);
  if (versions.includes(undefined))
    return { error: '"version" must be a number, {major, minor}, or an array of those' };
  return versions.some((each) => hasVersion(kind, each!)) ? supply(kind) : { error: 'no supported version specified' };
}

function answerQueryFile(text: string, supply: Supplier): object {
  let query: unknown;
  try {
    query = JSON.parse(text.replace(/^\xef\xbb\xbf/, ''));
  } catch (error) {
    return { error: `query.json is not JSON: ${(error as Error).message}` };
  }
  if (!isRecord(query)) return { error: 'query.json must hold an object' };
  const { client, requests } = query;
  const responses = Array.isArray(requests)
    ? requests.map((request) => answerRequest(request, supply))
    : { error: '"requests" must be an array' };
  return { client, requests, responses };
}

/** The "reply" member of the index. `isClient` is set inside the folder of one client. */
export function answerQueries(files: FileSystem, directory: string, supply: Supplier, isClient = false): object {
  const answer = (name: string): object => {
    const path = `${directory}/${name}`;
    if (!isClient && name.startsWith('client-') && files.isDirectory(path))
      return answerQueries(files, path, supply, true);
    if (isClient && name === 'query.json' && files.isFile(path)) return answerQueryFile(files.read(path), supply);
    const [, kind = '', major] = /^(\w+)-v(\d+)$/.exec(name) ?? [];
    const isKnown = isObjectKind(kind) && hasVersion(kind, { major: Number(major), minor: 0 });
    return isKnown ? supply(kind) : { error: 'unknown query file' };
  };
  return Object.fromEntries(files.list(directory).map(({ name }) => [name, answer(name)]));
}
