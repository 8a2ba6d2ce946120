// The -E commands that copy, link and remove.
import { copyFileWithMode, copyTree, haveSameContent, touch } from '../../host/file-operations.ts';
import type { FileSystem } from '../../host/file-system.ts';
import { directoryOf, joinPath, nameOf } from '../../host/paths.ts';
import { UsageError } from '../../language/errors.ts';
import { complain, forEachItem, type Tool, type Tools } from './tool.ts';

type Condition = (files: FileSystem, from: string, to: string) => boolean;

const always: Condition = () => true;
const isDifferent: Condition = (files, from, to) => !haveSameContent(files, from, to);
const isNewer: Condition = (files, from, to) =>
  (files.stat(from)?.modifiedMs ?? Infinity) > (files.stat(to)?.modifiedMs ?? -Infinity);

function copiesFiles(summary: string, isWanted: Condition): Tool {
  const run: Tool['run'] = ({ files }, args) => {
    const flagAt = isWanted === always ? args.indexOf('-t') : -1;
    const destination = flagAt < 0 ? args.at(-1) : args[flagAt + 1];
    if (destination === undefined) throw new UsageError('-t needs a folder after it.');
    const sources = flagAt < 0 ? args.slice(0, -1) : args.filter((_, at) => at !== flagAt && at !== flagAt + 1);
    const isFolder = files.isDirectory(destination);
    if (!isFolder && (sources.length > 1 || flagAt >= 0))
      throw new UsageError(`"${destination}" is not a folder to copy into.`);
    return forEachItem(sources, (source) => {
      const target = isFolder || destination.endsWith('/') ? joinPath(destination, nameOf(source)) : destination;
      if (files.isDirectory(source)) return files.makeDirectories(destination);
      if (!isWanted(files, source, target)) return;
      if (files.exists(source)) files.makeDirectories(directoryOf(target) || '.');
      copyFileWithMode(files, source, target);
    });
  };
  return { usage: '<file>... <destination>', summary, least: 2, run };
}

function copiesFolders(summary: string, isWanted: Condition): Tool {
  const run: Tool['run'] = ({ files }, args) =>
    forEachItem(args.slice(0, -1), (source) =>
      copyTree(files, source, args.at(-1)!, (from, to) => isWanted(files, from, to)),
    );
  return { usage: '<folder>... <destination>', summary, least: 2, run };
}

function links(summary: string, operation: 'makeSymlink' | 'makeHardLink'): Tool {
  const run: Tool['run'] = ({ files }, [original, link]) => {
    if (operation === 'makeHardLink' && !files.exists(original!))
      throw new UsageError(`There is no "${original}" to link to.`);
    if (files.statLink(link!)?.kind !== 'directory') files.remove(link!);
    files[operation](original!, link!);
  };
  return { usage: '<original> <link>', summary, least: 2, most: 2, run };
}

function eachPath(
  usage: string,
  summary: string,
  action: (host: Parameters<Tool['run']>[0], path: string) => void,
): Tool {
  return { usage, summary, least: 1, run: (host, args) => forEachItem(args, (path) => action(host, path)) };
}

/** With its slash, a link to a folder would stand for the folder. */
function withoutTrailingSlash(path: string): string {
  return path.replace(/(?<=.)\/+$/, '');
}

const rm: Tool['run'] = ({ files }, args) => {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const isOption = (word: string, at: number): boolean => at <= end && word.startsWith('-');
  const options = args.slice(0, end).filter(isOption);
  const unknown = options.find((option) => !/^-[rRf]+$/.test(option));
  if (unknown !== undefined) throw new UsageError(`rm has no option ${unknown}. There are -r, -R and -f.`);
  const paths = args.filter((word, at) => !isOption(word, at));
  if (!paths.some(Boolean)) throw new UsageError('rm needs something to remove.');
  const [isRecursive, isForced] = [/r/i.test(options.join('')), options.join('').includes('f')];
  return forEachItem(paths.filter(Boolean).map(withoutTrailingSlash), (path) => {
    const kind = files.statLink(path)?.kind;
    if (!kind) return isForced ? 0 : complain(`There is no "${path}" to remove. With -f that is no error.`);
    return kind === 'directory' && !isRecursive
      ? complain(`"${path}" is a folder. Add -r to remove it.`)
      : files.remove(path);
  });
};

export const fileTools: Tools = {
  copy: copiesFiles('Copy files; -t <folder> may name the destination', always),
  copy_if_different: copiesFiles('Copy the files whose content differs', isDifferent),
  copy_if_newer: copiesFiles('Copy the files that are newer', isNewer),
  copy_directory: copiesFolders('Copy the content of folders', always),
  copy_directory_if_different: copiesFolders('Copy what differs in folders', isDifferent),
  copy_directory_if_newer: copiesFolders('Copy what is newer in folders', isNewer),
  create_symlink: links('Make a symbolic link', 'makeSymlink'),
  create_hardlink: links('Make a hard link', 'makeHardLink'),
  make_directory: eachPath('<folder>...', 'Make folders and their parents', ({ files }, path) =>
    files.makeDirectories(path),
  ),
  remove: eachPath('[-f] <file>...', 'Remove files (deprecated: use rm)', ({ files }, path) => {
    if (path !== '-f' && files.statLink(path)?.kind !== 'directory') files.remove(path);
  }),
  remove_directory: eachPath('<folder>...', 'Remove folders (deprecated: use rm)', ({ files }, path) => {
    if (files.isDirectory(path)) files.remove(withoutTrailingSlash(path));
  }),
  rename: {
    usage: '<old> <new>',
    summary: 'Rename a file or folder',
    least: 2,
    most: 2,
    run: ({ files }, [from, to]) => files.rename(from!, to!),
  },
  rm: { usage: '[-rRf] [--] <path>...', summary: 'Remove files, and folders with -r', least: 1, run: rm },
  touch: eachPath('<file>...', 'Create files, or renew their time', (host, path) => touch(host, path, true)),
  touch_nocreate: eachPath('<file>...', 'Renew the time of files that exist', (host, path) => touch(host, path, false)),
};
