// The files of a target: found on disk, and told apart by what the build does with them.
import { Observations } from '../../genex/context.ts';
import { extensionOf } from '../../host/paths.ts';
import { splitList, unique } from '../../language/lists.ts';
import type { Origin } from '../../language/origin.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import type { Directory } from '../../model/directory.ts';
import type { Properties } from '../../model/properties.ts';
import { guessedExtensions, hasSourceExtension, type SourceFile } from '../../model/source-file.ts';
import type { FileSet, Target } from '../../model/target.ts';
import type { Requirement } from '../build-plan.ts';
import { isGenerated, producersOf } from '../custom/producers.ts';
import { memoize, memoizeShared } from '../memoize.ts';
import type { Planner } from '../planner.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { holdersOf } from './closure.ts';
import { consumerOf, linkImplementation } from './link-items.ts';
import { objectFilesOf } from './objects.ts';
import { evaluateProperty } from './requirements.ts';

export interface Source {
  readonly path: string;
  readonly properties: Properties;
  readonly origin: Origin | undefined;
  /** A "delegated" one is in a language that only the build tool knows, as Metal is to Xcode. */
  readonly kind: 'compiled' | 'delegated' | 'object' | 'module-definition' | 'manifest' | 'other';
  /** Undefined for a file in none of the enabled languages. */
  readonly language: string | undefined;
}

export interface TargetSources {
  readonly all: readonly Source[];
  /** Object libraries whose files are among them. */
  readonly objectLibraries: readonly Target[];
}

const kindsByExtension = new Map<string, Source['kind']>([
  ['.o', 'object'],
  ['.obj', 'object'],
  ['.lo', 'object'],
  ['.def', 'module-definition'],
  ['.manifest', 'manifest'],
]);

/** A language enabled later takes an extension from an earlier one. */
const languagesByExtension = memoizeShared(({ project }: Planner): ReadonlyMap<string, string> => {
  const languages = new Map<string, string>();
  for (const language of project.languages) {
    const variable = `CMAKE_${language}_SOURCE_FILE_EXTENSIONS`;
    const home = project.directories.find(({ variables }) => variables.get(variable) !== undefined);
    for (const extension of home?.variables.list(variable) ?? []) languages.set(`.${extension}`, language);
  }
  return languages;
});

function locate(resolved: ResolvedTarget, file: SourceFile, entry: Requirement): string | undefined {
  const { planner } = resolved;
  if (isTargetObject(resolved, file.path)) return file.path;
  // Unless it is declared with its full path, a generated file is in the binary directory.
  const last = file.pathInBinaryDirectory ?? file.path;
  if (file.properties.isOn('GENERATED') || isGenerated(resolved, last)) return last;
  if (planner.pathExists(file.path) || isGenerated(resolved, file.path)) return file.path;
  return planner.pathExists(last) ? last : guessExtension(resolved, file, entry);
}

/** Before CMP0187, a name without an extension means the output of an earlier rule that has the name with one. */
function generatedNamesake(resolved: ResolvedTarget, file: SourceFile): SourceFile | undefined {
  const { customCommands, sources } = resolved.target.directory;
  const stem = file.pathInBinaryDirectory ?? file.path;
  if (hasSourceExtension(stem)) return undefined;
  const { commands } = producersOf(resolved);
  const path = guessedExtensions.map((extension) => stem + extension).find((each) => commands.has(each));
  if (path === undefined) return undefined;
  const own = commands.get(stem);
  const isMeant = own
    ? customCommands.indexOf(commands.get(path)!) < customCommands.indexOf(own)
    : !isGenerated(resolved, stem) && ![file.path, stem].some((each) => resolved.planner.pathExists(each));
  return isMeant ? sources.findOrAdd(path) : undefined;
}

function guessExtension(
  resolved: ResolvedTarget,
  file: SourceFile,
  { value: name, origin }: Requirement,
): string | undefined {
  const { planner, target } = resolved;
  const places = unique([file.path, file.pathInBinaryDirectory ?? file.path]);
  const policy = target.directory.policies.status('CMP0115');
  const guesses =
    policy === 'NEW' ? [] : places.flatMap((path) => guessedExtensions.map((extension) => path + extension));
  const guessed = guesses.find((path) => planner.pathExists(path) || isGenerated(resolved, path));
  if (guessed === undefined) {
    resolved.error(
      `A source of "${target.name}" does not exist, and no rule generates it:\n  ${name}`,
      origin ?? target.origin,
    );
  } else if (policy === 'WARN')
    resolved.warnOnce(unsetPolicyMessage('CMP0115', `"${name}" is taken to mean\n  ${guessed}`), origin);
  const namedInFull = guessed === undefined ? undefined : target.directory.sources.find(guessed);
  if (namedInFull) file.properties.fillFrom(namedInFull.properties);
  return guessed;
}

export function languageOfSource(
  { planner, target }: ResolvedTarget,
  path: string,
  properties = target.directory.sources.find(path)?.properties,
): string | undefined {
  return properties?.get('LANGUAGE') || languagesByExtension(planner).get(extensionOf(path));
}

/** One of $<TARGET_OBJECTS>, whatever its extension: a compiled resource script has ".res". */
function isTargetObject({ planner }: ResolvedTarget, path: string): boolean {
  return objectOwners(planner).has(path);
}

function isDelegated({ planner }: ResolvedTarget, language: string | undefined): boolean {
  if (language === undefined || !planner.project.generator?.buildsAppleProducts) return false;
  return !planner.project.languages.has(language) && !/^(?:C|CXX|OBJC|OBJCXX|ASM)$/.test(language);
}

function classify(
  resolved: ResolvedTarget,
  path: string,
  properties: Properties,
  origin: Origin | undefined,
  isHeader: boolean,
): Source {
  const language = languageOfSource(resolved, path, properties);
  let kind: Source['kind'];
  if (!resolved.target.isCompiled || isHeader || properties.isOn('HEADER_FILE_ONLY')) kind = 'other';
  else if (properties.isOn('EXTERNAL_OBJECT') || isTargetObject(resolved, path)) kind = 'object';
  else if (isDelegated(resolved, language)) return { path, properties, origin, kind: 'delegated', language: undefined };
  else kind = language ? 'compiled' : (kindsByExtension.get(extensionOf(path).toLowerCase()) ?? 'other');
  return { path, properties, origin, kind, language };
}

/** The files of a file set, as absolute paths. */
export function filesOfSet(resolved: ResolvedTarget, set: FileSet): Requirement[] {
  const { planner, target } = resolved;
  return set.files.flatMap(({ value, origin }) =>
    splitList(resolved.evaluate(value, { origin })).map((name) => ({
      value: planner.host.paths.resolve(target.directory.sourceDirectory, name),
      origin,
    })),
  );
}

function inheritedSources(
  resolved: ResolvedTarget,
  asker: { observed: Observations; directory: Directory },
): Requirement[] {
  return holdersOf(resolved, 'compile', 'INTERFACE_SOURCES').flatMap((dependency) =>
    evaluateProperty(dependency, 'INTERFACE_SOURCES', resolved, undefined, asker).filter(({ value }) => {
      if (resolved.planner.host.paths.isAbsolute(value)) return true;
      resolved.error(
        `The INTERFACE_SOURCES of "${dependency.target.name}" must be absolute, but hold "${value}".`,
        resolved.target.directory.origin,
      );
      return false;
    }),
  );
}

function collectSources(resolved: ResolvedTarget): TargetSources {
  const { target } = resolved;
  const { directory } = target;
  const asker = { observed: new Observations(), directory };
  const sources = new Map<string, Source>();
  const headers = [...target.fileSets.values()].flatMap((set) =>
    set.type === 'HEADERS' ? filesOfSet(resolved, set) : [],
  );
  const headerPaths = new Set(headers.map(({ value }) => value));
  const mayOmitExtensions =
    directory.customCommands.length > 0 &&
    !(directory.policies.isNew('CMP0187') && directory.policies.isNew('CMP0115'));
  const add = (entry: Requirement): void => {
    const named = directory.sources.findOrAdd(resolved.planner.withConfigName(entry.value, resolved.config));
    const file = (mayOmitExtensions && generatedNamesake(resolved, named)) || named;
    const path = locate(resolved, file, entry);
    if (path === undefined || sources.has(path)) return;
    directory.sources.settle(file, path);
    sources.set(path, classify(resolved, path, file.properties, entry.origin, headerPaths.has(path)));
  };
  evaluateProperty(resolved, 'SOURCES', resolved, undefined, asker).forEach(add);
  inheritedSources(resolved, asker).forEach(add);

  // Only the object libraries that a target names itself give it their objects.
  const linked =
    target.isCompiled && target.type !== 'OBJECT_LIBRARY' ? linkImplementation(consumerOf(resolved, 'link')) : [];
  const objectLibraries = linked.filter((item) => item.target?.target.type === 'OBJECT_LIBRARY');
  for (const { target: library, origin } of objectLibraries)
    for (const value of objectFilesOf(library!)) add({ value, origin });
  for (const set of target.fileSets.values()) filesOfSet(resolved, set).forEach(add);
  const named = [...(asker.observed.dependencies ?? []), ...objectLibraries.map((item) => item.target!.target)];
  return { all: [...sources.values()], objectLibraries: unique([...named, ...ownersOfObjects(resolved, sources)]) };
}

/** By object file; filled in as $<TARGET_OBJECTS> is evaluated. */
export const objectOwners = memoizeShared<Planner, Map<string, Target>>(() => new Map());

function ownersOfObjects({ planner }: ResolvedTarget, sources: ReadonlyMap<string, Source>): Target[] {
  const owners = objectOwners(planner);
  return owners.size === 0 ? [] : [...sources.keys()].flatMap((path) => owners.get(path) ?? []);
}

export const sourcesOf = memoize(collectSources, (resolved): TargetSources => {
  resolved.error(`The sources of "${resolved.target.name}" depend on themselves through a generator expression.`);
  return { all: [], objectLibraries: [] };
});

const noPaths: readonly string[] = [];

/** A source property that lists files, such as OBJECT_DEPENDS. */
export function pathsIn(resolved: ResolvedTarget, { properties }: Source, property: string): readonly string[] {
  if (!properties.has(property)) return noPaths;
  const { planner, target } = resolved;
  const list = resolved.evaluate(properties.get(property)!).split(';').filter(Boolean);
  return list.map((path) => planner.host.paths.resolve(target.directory.binaryDirectory, path));
}
