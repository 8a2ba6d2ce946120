// Questions about source files and file sets.
import type { Directory } from '../../model/directory.ts';
import type { SourceFile } from '../../model/source-file.ts';
import { readSourceProperty } from '../../model/source-properties.ts';
import type { FileSet } from '../../model/target.ts';
import { GenexError, type GenexContext } from '../context.ts';
import { bit, checkPropertyName, readOptions, takes, targetNamed, type ExpressionTable } from '../expression.ts';

function findSource([name, ...options]: readonly string[], context: GenexContext): [Directory, SourceFile | undefined] {
  if (!name) throw new GenexError('The name of the source is empty.');
  const { DIRECTORY, TARGET_DIRECTORY } = readOptions(options, ['DIRECTORY', 'TARGET_DIRECTORY']);
  const { project, host } = context.facts;
  const resolve = (path: string): string => host.paths.resolve(context.directory.sourceDirectory, path);
  let directory: Directory | undefined = context.directory;
  if (TARGET_DIRECTORY !== undefined) directory = targetNamed(TARGET_DIRECTORY, context).directory;
  else if (DIRECTORY !== undefined)
    directory = DIRECTORY === '' ? undefined : project.findDirectory(resolve(DIRECTORY));
  if (!directory) throw new GenexError(`"${DIRECTORY}" is not a directory of this project.`);
  return [
    directory,
    (options.length > 0 ? directory.sources.find(resolve(name)) : undefined) ?? directory.sources.find(name),
  ];
}

function findFileSet([name, option]: readonly string[], context: GenexContext): FileSet | undefined {
  if (!name) throw new GenexError('The name of the file set is empty.');
  return targetNamed(readOptions([option!], ['TARGET']).TARGET!, context).fileSets.get(name);
}

export const sourceExpressions: ExpressionTable = {
  SOURCE_EXISTS: takes(1, 2, (args, context) => bit(findSource(args, context)[1] !== undefined)),
  SOURCE_PROPERTY: takes(2, 3, (args, context) => {
    const property = checkPropertyName(args.pop()!);
    const [directory, file] = findSource(args, context);
    if (!file) throw new GenexError(`"${args[0]}" is not a source file of that directory.`);
    return readSourceProperty(context.facts.host.files, directory, file, property, directory.policies) ?? '';
  }),
  FILE_SET_EXISTS: takes(2, 2, (args, context) => bit(findFileSet(args, context) !== undefined)),
  FILE_SET_PROPERTY: takes(3, 3, (args, context) => {
    const property = checkPropertyName(args[2]!);
    const set = findFileSet(args, context);
    if (!set) throw new GenexError(`The target has no file set named "${args[0]}".`);
    return set.properties.get(property) ?? '';
  }),
};
