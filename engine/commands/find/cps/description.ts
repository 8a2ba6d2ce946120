// Reads a package description in the Common Package Specification, and judges whether it suits a request.
import { lowerCase } from '../../../host/bytes.ts';
import type { Host } from '../../../host/host.ts';
import { directoryOf, nameOf } from '../../../host/paths.ts';
import { compareVersions } from '../../../language/versions.ts';
import type { PackageRequest } from '../package/request.ts';

export type JsonObject = Readonly<Record<string, unknown>>;

export const objectIn = (value: unknown): JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as JsonObject) : {};
export const textIn = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
export const textsIn = (value: unknown): string[] =>
  Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];

/** Matches the numbers of a version that follows the "simple" schema. */
export const simpleVersion = /^\d+(?:\.\d+)*(?=$|[-+])/;

export interface CpsFile {
  readonly path: string;
  readonly data: JsonObject;
}

export interface CpsPackage {
  readonly root: CpsFile;
  /** What "@prefix@" stands for. */
  readonly prefix: string;
  /** Further components, each file with requirements of its own. */
  readonly appendices: readonly CpsFile[];
  /** The settings of one configuration each. */
  readonly supplements: readonly CpsFile[];
}

export function readFile({ files }: Host, path: string): CpsFile {
  try {
    return { path, data: objectIn(JSON.parse(files.read(path))) };
  } catch (error) {
    if (error instanceof SyntaxError) return { path, data: {} };
    throw error;
  }
}

function prefixOf({ files }: Host, { path, data }: CpsFile): string | undefined {
  const stated = textIn(data.prefix);
  const ownPath = textIn(data.cps_path)?.replace(/\/$/, '');
  if (stated !== undefined || !ownPath?.startsWith('@prefix@')) return stated;
  const tail = ownPath.slice('@prefix@'.length);
  const directory = [directoryOf(path), files.realPath(directoryOf(path))].find((folder) => folder?.endsWith(tail));
  return directory?.slice(0, directory.length - tail.length);
}

/** A text says what is wrong with the file. */
export function readPackage(host: Host, path: string): CpsPackage | string {
  const root = readFile(host, path);
  if (!/^0(?:\.|$)/.test(textIn(root.data.cps_version) ?? ''))
    return 'it is no description in a version that Mortise reads';
  const stem = nameOf(path).slice(0, -'.cps'.length);
  if (lowerCase(textIn(root.data.name) ?? '') !== lowerCase(stem)) return 'it describes a package of another name';
  const prefix = prefixOf(host, root);
  if (prefix === undefined) return 'its cps_path does not match where it is';
  const companions = host.files
    .list(directoryOf(path))
    .map(({ name }) => name)
    .filter((name) => name.startsWith(stem) && /^[-:@].*\.cps$/.test(name.slice(stem.length)))
    .sort()
    .map((name) => readFile(host, `${directoryOf(path)}/${name}`))
    .filter(({ data }) => data.name === root.data.name);
  const isSupplement = (file: CpsFile): boolean => nameOf(file.path).includes('@');
  return {
    root,
    prefix,
    appendices: companions.filter((file) => !isSupplement(file)),
    supplements: companions.filter(isSupplement),
  };
}

export function componentsOf({ data }: CpsFile): string[] {
  return Object.keys(objectIn(data.components));
}

function hasSuitableVersion({ data }: CpsFile, { version: wanted, isExact }: PackageRequest): boolean {
  const [version, oldest] = [textIn(data.version), textIn(data.compat_version)];
  if (!wanted || version === undefined) return !wanted;
  if ((textIn(data.version_schema) ?? 'simple') !== 'simple') return version === wanted.min;
  if (isExact || oldest === undefined) return compareVersions(version, wanted.min) === 0;
  const isTooNew = wanted.max !== undefined && compareVersions(version, wanted.max) > (wanted.excludesMax ? -1 : 0);
  return compareVersions(version, wanted.min) >= 0 && compareVersions(oldest, wanted.min) <= 0 && !isTooNew;
}

/** Why the package does not suit the request, if it does not. */
export function objectionTo({ root, appendices }: CpsPackage, request: PackageRequest): string | undefined {
  if (!hasSuitableVersion(root, request)) return `version ${textIn(root.data.version) ?? 'unknown'}`;
  const offered = [root, ...appendices].flatMap(componentsOf);
  const lacking = request.neededComponents.filter((name) => !offered.includes(name));
  return lacking.length > 0 ? `it lacks the components ${lacking.join(', ')}` : undefined;
}
