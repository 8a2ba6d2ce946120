// The parts of target_sources(): plain sources and file sets.
import { CommandError } from '../../language/errors.ts';
import { splitList } from '../../language/lists.ts';
import { Signature } from '../../language/signature.ts';
import { isFramework } from '../../model/bundles.ts';
import type { Engine } from '../../model/engine.ts';
import { Properties } from '../../model/properties.ts';
import type { FileSet, Target, Visibility } from '../../model/target.ts';
import { inSourceDirectory } from '../properties/lookup.ts';

const fileSetTypes = ['HEADERS', 'CXX_MODULES'];
const signature = new Signature({
  FILE_SET: 'value',
  TYPE: 'value',
  BASE_DIRS: 'optional-list',
  FILES: 'optional-list',
});

/** A relative name is kept where it cannot be misread: among the own sources of a target of this directory. */
export function sourcesFor(engine: Engine, names: string[], target: Target, isInterface: boolean): string[] {
  if (!isInterface && target.directory === engine.directory) return names;
  const absolute = names.map((name) => inSourceDirectory(engine, name));
  if (absolute.every((path, index) => path === names[index])) return names;
  return engine.policyIsNew('CMP0076', `A source of "${target.name}" has a relative path.`) ? absolute : names;
}

function newFileSet(target: Target, name: string, givenType: string | undefined, visibility: Visibility): FileSet {
  const isDefault = fileSetTypes.includes(name);
  if (!isDefault && !/^[a-z0-9]\w*$/.test(name)) {
    throw new CommandError(`"${name}" cannot name a file set. Use letters, digits and "_", and start in lower case.`);
  }
  const type = givenType ?? (isDefault ? name : '');
  if (!fileSetTypes.includes(type)) throw new CommandError('A new file set needs TYPE HEADERS or TYPE CXX_MODULES.');
  if (type === 'CXX_MODULES' && visibility === 'INTERFACE' && !target.isImported) {
    throw new CommandError('A CXX_MODULES file set is compiled, so it must be PUBLIC or PRIVATE.');
  }
  const set = { name, type, visibility, baseDirectories: [], files: [], properties: new Properties() };
  target.fileSets.set(name, set);
  return set;
}

function addFileSet(engine: Engine, target: Target, visibility: Visibility, words: readonly string[]): void {
  const { FILE_SET: name, TYPE, BASE_DIRS = [], FILES = [] } = signature.parseStrictly(words);
  const { origin, directory } = engine;
  if (target.type === 'UTILITY') throw new CommandError('A custom target cannot have file sets.');
  if (isFramework(target)) throw new CommandError('A framework cannot have file sets.');
  const existing = target.fileSets.get(name!);
  const set = existing ?? newFileSet(target, name!, TYPE, visibility);
  if ((TYPE ?? set.type) !== set.type || visibility !== set.visibility) {
    throw new CommandError(
      `The file set "${name}" was declared ${set.visibility} with TYPE ${set.type}, and must stay so.`,
    );
  }
  const absolute = (paths: readonly string[]): string => paths.map((path) => inSourceDirectory(engine, path)).join(';');
  if (FILES.length > 0) set.files.push({ value: absolute(FILES), origin });
  const bases = absolute(BASE_DIRS) || (existing ? '' : directory.sourceDirectory);
  if (bases !== '') set.baseDirectories.push({ value: bases, origin });
  for (const base of set.type === 'HEADERS' ? splitList(bases) : []) {
    const value = `$<BUILD_INTERFACE:${base}>`;
    if (visibility !== 'INTERFACE') target.properties.append('INCLUDE_DIRECTORIES', value, origin);
    if (visibility !== 'PRIVATE') target.properties.append('INTERFACE_INCLUDE_DIRECTORIES', value, origin);
  }
}

/** `words` start with FILE_SET, which may come again. */
export function addFileSets(engine: Engine, target: Target, visibility: Visibility, words: readonly string[]): void {
  const starts = words.flatMap((word, index) => (word === 'FILE_SET' ? [index] : []));
  starts.forEach((start, index) => addFileSet(engine, target, visibility, words.slice(start, starts[index + 1])));
}
