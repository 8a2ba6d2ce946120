// file(COPY) and file(INSTALL): copying that keeps times, and skips what is up to date.
import { expandHome } from '../../../host/home.ts';
import { HostError } from '../../../host/errors.ts';
import { isSameFile } from '../../../host/file-operations.ts';
import type { FileInfo, FileSystem } from '../../../host/file-system.ts';
import { directoryOf, joinPath, nameOf } from '../../../host/paths.ts';
import { CommandError } from '../../../language/errors.ts';
import { modeOfPermissions } from '../../../language/permissions.ts';
import { isOn } from '../../../language/truth.ts';
import type { Engine } from '../../../model/engine.ts';
import { readCopyRequest, type CopyRequest } from './copy-request.ts';

const linkModes = /^(?:COPY|(?:ABS_|REL_)?SYMLINK(?:_OR_COPY)?)$/;
const MAX_LINKS_IN_CHAIN = 40;

class Copier {
  /** What was installed, be it copied or found up to date. */
  readonly placed: string[] = [];
  private readonly files: FileSystem;
  private readonly copiesAlways: boolean;

  /** `linkMode` is a value of CMAKE_INSTALL_MODE. */
  constructor(
    private readonly engine: Engine,
    private readonly request: CopyRequest,
    private readonly linkMode = 'COPY',
  ) {
    this.files = engine.host.files;
    this.copiesAlways = isOn(engine.host.environment.get('CMAKE_INSTALL_ALWAYS'));
  }

  run(destination: string): void {
    const { entries, type } = this.request;
    // Copying a directory makes the destination, and says so.
    if (type !== 'DIRECTORY') this.makeDirectories(destination);
    else if (entries.length === 0) this.copyDirectory(undefined, destination, this.request.directoryMode);
    for (const [source, name] of entries) {
      const path = name === '' ? destination : joinPath(destination, name);
      // A trailing slash asks for the content of a directory, even through a link.
      if (source !== '')
        this.copy((name === '' && this.files.isSymlink(source) && this.files.realPath(source)) || source, path);
      else if (type === 'DIRECTORY') this.copyDirectory(undefined, destination, this.request.directoryMode);
      else throw new CommandError('One of the names of files is empty.');
    }
  }

  private copy(source: string, path: string): void {
    const { files, request } = this;
    const rules = request.rules.filter(({ matches }) => matches(source));
    if (rules.some(({ excludes }) => excludes)) return;
    if (rules.length === 0 && request.matchingOnly && !files.isDirectory(source)) return;
    const [info, present] = [files.statLink(source), files.statLink(path)];
    if (!info && request.isOptional) return;
    if (!info)
      throw new CommandError(`There is nothing to copy at\n  ${source}\nIf it is a product of the build, build first.`);
    if (present && isSameFile(present, info)) return;
    const ruleMode = rules.reduce((mode, rule) => mode | rule.mode, 0) || undefined;
    if (info.kind === 'directory')
      return this.copyDirectory(source, path, ruleMode ?? request.directoryMode ?? info.mode);
    this.makeDirectories(directoryOf(path));
    if (info.kind !== 'symlink') this.copyFile(source, path, info, ruleMode ?? request.fileMode ?? info.mode);
    else if (request.followsLinkChain) this.copyLinkChain(source, path);
    else this.placeLink(files.readLink(source), path);
  }

  private copyLinkChain(first: string, firstPath: string): void {
    const { files, engine } = this;
    let [source, path] = [first, firstPath];
    for (let count = 0; files.isSymlink(source); count++) {
      if (count === MAX_LINKS_IN_CHAIN) throw new CommandError(`The symbolic links form a loop at\n  ${first}`);
      source = engine.host.paths.resolve(directoryOf(source), files.readLink(source));
      if (nameOf(source) !== nameOf(path)) this.placeLink(nameOf(source), path);
      path = joinPath(directoryOf(path), nameOf(source));
    }
    this.copy(source, path);
  }

  private placeLink(content: string, path: string): void {
    const { files } = this;
    const present = files.statLink(path)?.kind;
    const isCurrent = !this.copiesAlways && present === 'symlink' && files.readLink(path) === content;
    this.announce(path, isCurrent);
    this.placed.push(path);
    if (isCurrent) return;
    if (present === 'directory') throw new CommandError(`A symbolic link cannot replace the directory\n  ${path}`);
    files.remove(path);
    files.makeSymlink(content, path);
  }

  private linkToSource(source: string, path: string): boolean {
    const content = this.linkMode.startsWith('ABS')
      ? source
      : this.engine.host.paths.relative(directoryOf(path), source);
    try {
      this.placeLink(content, path);
      return true;
    } catch (error) {
      if (error instanceof HostError && this.linkMode.endsWith('_OR_COPY')) return false;
      throw error;
    }
  }

  private copyFile(source: string, path: string, info: FileInfo, mode: number): void {
    const { files } = this;
    if (this.linkMode !== 'COPY' && this.linkToSource(source, path)) return;
    const present = files.statLink(path);
    if (present?.kind === 'directory') throw new CommandError(`A file cannot replace the directory\n  ${path}`);
    // Some file systems keep whole seconds only.
    const isCurrent =
      !this.copiesAlways && present?.kind === 'file' && Math.abs(present.modifiedMs - info.modifiedMs) < 1000;
    this.announce(path, isCurrent);
    this.placed.push(path);
    if (!isCurrent) {
      files.remove(path);
      files.copyFile(source, path);
      if (!this.copiesAlways) files.setModified(path, info.modifiedMs);
    }
    this.setMode(path, mode);
  }

  private copyDirectory(source: string | undefined, path: string, mode: number | undefined): void {
    const { files } = this;
    this.announce(path, files.isDirectory(path));
    const entries = source === undefined ? [] : files.list(source);
    this.makeDirectories(path);
    // The final mode may not allow filling the directory.
    if (mode) this.setMode(path, mode | 0o700);
    for (const { name } of entries) this.copy(joinPath(source!, name), joinPath(path, name));
    if (mode) this.setMode(path, mode);
  }

  private setMode(path: string, mode: number): void {
    if (((this.files.stat(path)?.mode ?? 0) & 0o7777) !== (mode & 0o7777)) this.files.setMode(path, mode & 0o7777);
  }

  private makeDirectories(path: string): void {
    const { files, engine } = this;
    if (path === '' || files.isDirectory(path)) return;
    const names = engine.variables.list('CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS');
    if (names.length > 0) this.makeDirectories(directoryOf(path));
    files.makeDirectories(path);
    if (names.length > 0) files.setMode(path, modeOfPermissions(names));
  }

  private announce(path: string, isCurrent: boolean): void {
    const { messages } = this.request;
    if (messages === 'NEVER' || (isCurrent && messages === 'LAZY')) return;
    this.engine.reporter.status(`${isCurrent ? 'Up-to-date' : 'Installing'}: ${path}`);
  }
}

export function fileCopy(engine: Engine, args: string[]): void {
  const request = readCopyRequest(engine, args);
  new Copier(engine, request).run(request.destination);
}

export function fileInstall(engine: Engine, args: string[]): void {
  const { variables, host } = engine;
  const request = readCopyRequest(engine, args);
  const linkMode = host.environment.get('CMAKE_INSTALL_MODE') || 'COPY';
  if (!linkModes.test(linkMode))
    throw new CommandError(`"${linkMode}" is not a value that CMAKE_INSTALL_MODE can have.`);
  const stated = host.environment.get('DESTDIR') ?? '';
  const root = host.paths.withForwardSlashes(expandHome(host, stated));
  // The script goes on to look for the installed files, to strip them and change their run paths.
  if (stated.startsWith('~')) host.environment.set('DESTDIR', root);
  const copier = new Copier(engine, request, linkMode);
  copier.run(
    root === '' ? expandHome(host, request.destination) : root + request.destination.replace(/^[A-Za-z]:/, ''),
  );
  const manifest = [
    variables.text('CMAKE_INSTALL_MANIFEST_FILES'),
    ...copier.placed.map((path) => path.slice(root.length)),
  ];
  variables.set('CMAKE_INSTALL_MANIFEST_FILES', manifest.filter(Boolean).join(';'));
}
