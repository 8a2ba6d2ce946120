// The file() subcommands that create, change and remove files.
import { HostError } from '../../../host/errors.ts';
import { copyFileWithMode, copyTree, haveSameContent, touch } from '../../../host/file-operations.ts';
import { directoryOf, joinPath } from '../../../host/paths.ts';
import { toTextFile } from '../../../host/text-files.ts';
import { CommandError, FatalError } from '../../../language/errors.ts';
import { joinFrom } from '../../../language/lists.ts';
import { modeOfPermissions } from '../../../language/permissions.ts';
import { Signature } from '../../../language/signature.ts';
import type { Command, Engine } from '../../../model/engine.ts';
import { form, type Subcommands } from '../subcommands.ts';

/** Absolute against the current source directory. Unlike `sourcePath`, it leaves ".." for the system to follow. */
export function inSourceDirectory({ host, directory }: Engine, path: string): string {
  return host.paths.isAbsolute(path) ? path : joinPath(directory.sourceDirectory, path);
}

export function checkWritable({ variables, project, host }: Engine, path: string): void {
  if (!variables.isOn('CMAKE_DISABLE_SOURCE_CHANGES')) return;
  const { sourceDirectory, binaryDirectory } = project;
  const isInside = (directory: string): boolean => host.paths.contains(directory, host.paths.normalize(path));
  const isInSourceBuild = sourceDirectory === binaryDirectory;
  if (
    isInSourceBuild
      ? variables.isOn('CMAKE_DISABLE_IN_SOURCE_BUILD')
      : isInside(sourceDirectory) && !isInside(binaryDirectory)
  ) {
    throw new FatalError(`CMAKE_DISABLE_SOURCE_CHANGES forbids writing\n  ${path}`);
  }
}

/** With a RESULT variable, a refusal by the system goes there and is no error. */
function reportingTo({ variables }: Engine, result: string | undefined, action: () => void): void {
  try {
    action();
    if (result) variables.set(result, '0');
  } catch (error) {
    if (!result || !(error instanceof HostError)) throw error;
    variables.set(result, error.reason);
  }
}

function writes(name: string, operation: 'overwrite' | 'append'): Command {
  return form(`file(${name} <file> [<content>...])`, (engine, args) => {
    const { files } = engine.host;
    const path = inSourceDirectory(engine, args[1]!);
    checkWritable(engine, path);
    const existing = files.stat(path);
    if (!existing) files.makeDirectories(directoryOf(path));
    const isReadOnly = existing?.kind === 'file' && !(existing.mode & 0o200);
    if (isReadOnly) files.setMode(path, existing.mode | 0o200);
    files[operation](path, toTextFile(engine.host, joinFrom(args, 2)));
    if (isReadOnly) files.setMode(path, existing.mode);
  });
}

function touches(creates: boolean): Command {
  return (engine, args) => {
    for (const name of args.slice(1)) {
      const path = inSourceDirectory(engine, name);
      checkWritable(engine, path);
      touch(engine.host, path, creates);
    }
  };
}

function removes(recursively: boolean): Command {
  return (engine, args) => {
    const { files } = engine.host;
    for (const name of args.slice(1)) {
      if (name === '') {
        engine.warning('An empty file name is ignored.', 'author');
        continue;
      }
      const path = inSourceDirectory(engine, name).replace(/(?<=.)\/+$/, '');
      try {
        if (recursively || files.statLink(path)?.kind !== 'directory') files.remove(path);
      } catch (error) {
        // Projects count on clearing up to be best effort.
        if (!(error instanceof HostError)) throw error;
        if (engine.host.paths.windows) files.remove(path, 'anything');
      }
    }
  };
}

const makeDirectory: Command = (engine, args) => {
  const resultAt = args.indexOf('RESULT');
  if (resultAt >= 0 && resultAt !== args.length - 2) throw new CommandError('RESULT takes one variable, last.');
  reportingTo(engine, resultAt < 0 ? undefined : args.at(-1), () => {
    for (const name of args.slice(1, resultAt < 0 ? undefined : resultAt)) {
      const path = inSourceDirectory(engine, name);
      checkWritable(engine, path);
      engine.host.files.makeDirectories(path);
    }
  });
};

const renameSignature = new Signature({ RESULT: 'value', NO_REPLACE: 'flag' });

const rename = form('file(RENAME <old> <new> [<option>...])', (engine, args) => {
  const { RESULT, NO_REPLACE } = renameSignature.parseKnown(args, 3);
  const [from, to] = [inSourceDirectory(engine, args[1]!), inSourceDirectory(engine, args[2]!)];
  const { files } = engine.host;
  if (!NO_REPLACE || !files.statLink(to)) reportingTo(engine, RESULT, () => files.rename(from, to));
  else if (RESULT) engine.variables.set(RESULT, 'NO_REPLACE');
  else throw new CommandError(`NO_REPLACE forbids renaming\n  ${from}\nto the existing\n  ${to}`);
});

const copySignature = new Signature({ RESULT: 'value', ONLY_IF_DIFFERENT: 'flag', INPUT_MAY_BE_RECENT: 'flag' });

const copyFile = form('file(COPY_FILE <old> <new> [<option>...])', (engine, args) => {
  const { RESULT, ONLY_IF_DIFFERENT } = copySignature.parseKnown(args, 3);
  const [from, to] = [inSourceDirectory(engine, args[1]!), inSourceDirectory(engine, args[2]!)];
  const { files } = engine.host;
  reportingTo(engine, RESULT, () => {
    const folder = [from, to].find((path) => files.isDirectory(path));
    if (folder) throw new HostError(`copy "${from}" to "${to}"`, `"${folder}" is a folder`, 'EISDIR');
    if (!ONLY_IF_DIFFERENT || !haveSameContent(files, from, to)) copyFileWithMode(files, from, to);
  });
});

const linkSignature = new Signature({ RESULT: 'value', COPY_ON_ERROR: 'flag', SYMBOLIC: 'flag' });

function copyInPlaceOfLink(engine: Engine, original: string, link: string): void {
  const { files } = engine.host;
  if (!files.isDirectory(original)) copyFileWithMode(files, original, link);
  else if (engine.policyIsNew('CMP0205', 'The content of the folder is not copied.')) copyTree(files, original, link);
  else files.makeDirectories(link);
}

const createLink = form('file(CREATE_LINK <original> <link> [<option>...])', (engine, args) => {
  const { RESULT, COPY_ON_ERROR, SYMBOLIC } = linkSignature.parseKnown(args, 3);
  const [original, link] = [args[1]!, args[2]!];
  const { files } = engine.host;
  reportingTo(engine, RESULT, () => {
    const action = `link "${link}" to "${original}"`;
    if (original === link) throw new HostError(action, 'They are the same path', 'EINVAL');
    if (!SYMBOLIC && !files.exists(original)) throw new HostError(action, 'The original does not exist', 'ENOENT');
    if (files.statLink(link)?.kind !== 'directory') files.remove(link);
    try {
      if (SYMBOLIC) files.makeSymlink(original, link);
      else files.makeHardLink(original, link);
    } catch (error) {
      if (!COPY_ON_ERROR || !(error instanceof HostError)) throw error;
      copyInPlaceOfLink(engine, original, link);
    }
  });
});

const chmodSignature = new Signature({ PERMISSIONS: 'list', FILE_PERMISSIONS: 'list', DIRECTORY_PERMISSIONS: 'list' });

function changesModes(recursively: boolean): Command {
  return (engine, args) => {
    const { PERMISSIONS, FILE_PERMISSIONS, DIRECTORY_PERMISSIONS, unparsed, withoutValue } = chmodSignature.parse(
      args,
      1,
    );
    const given = [PERMISSIONS, FILE_PERMISSIONS, DIRECTORY_PERMISSIONS];
    if (given.every((names) => !names)) throw new FatalError('No permissions are given.');
    if (given.every(Boolean)) throw new FatalError('PERMISSIONS has no effect beside both other kinds. Remove one.');
    if (withoutValue.length > 0) throw new FatalError(`${withoutValue[0]} needs permissions after it.`);
    const [common, forFiles = common, forDirectories = common] = given.map(
      (names) => names && modeOfPermissions(names),
    );
    const { files } = engine.host;
    const change = (path: string): void => {
      const isDirectory = files.isDirectory(path);
      const entries = recursively && isDirectory && !files.isSymlink(path) ? files.list(path) : [];
      for (const { name } of entries) if (files.exists(joinPath(path, name))) change(joinPath(path, name));
      const mode = isDirectory ? forDirectories : forFiles;
      if (mode !== undefined) files.setMode(path, mode);
    };
    for (const path of unparsed.map((name) => inSourceDirectory(engine, name))) {
      if (!files.exists(path)) throw new FatalError(`This does not exist:\n  ${path}`);
      change(path);
    }
  };
}

export const writingSubcommands: Subcommands = {
  WRITE: writes('WRITE', 'overwrite'),
  APPEND: writes('APPEND', 'append'),
  TOUCH: touches(true),
  TOUCH_NOCREATE: touches(false),
  REMOVE: removes(false),
  REMOVE_RECURSE: removes(true),
  MAKE_DIRECTORY: makeDirectory,
  RENAME: rename,
  COPY_FILE: copyFile,
  CREATE_LINK: createLink,
  CHMOD: changesModes(false),
  CHMOD_RECURSE: changesModes(true),
};
