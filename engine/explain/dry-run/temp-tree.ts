// Lets a compiler work in a build tree that exists only in memory. The process gets a temporary likeness of the tree:
// the files in memory are written out, and links stand for all the others. What it writes there goes back into memory.
import { randomUUID } from 'node:crypto';
import type { Host } from '../../host/host.ts';
import type { MemoryFiles } from '../../host/memory-files.ts';
import { directoryOf } from '../../host/paths.ts';
import type { ProcessRequest, ProcessResult } from '../../host/processes.ts';

const MOST_BYTES_COPIED = 64 << 20;
const MOST_FILES_COPIED = 5000;

/** Ninja escapes a character with "$", and Make and shells with a backslash. */
function mentionsOf(folder: string): RegExp {
  const pattern = folder.replace(/[^\w/]/g, (character) => `[$\\\\]?\\${character}`);
  return new RegExp(`${pattern}(?![\\w.+-])`, 'g');
}

export function mentionsFolder({ commands, directory = '' }: ProcessRequest, folder: string): boolean {
  return [directory, ...commands.flat()].some((word) => mentionsOf(folder).test(word));
}

/** Other characters have further spellings, by which a process would find the real tree. */
export function canUseTempTree({ paths }: Host, build: string): boolean {
  return !paths.windows && /^[\w/ .,+@~:()\x80-\xff-]+$/.test(build);
}

/** Programs and objects stay as they are. */
function translator(from: string, to: string): (text: string) => string {
  const mentions = mentionsOf(from);
  return (text) => (text.includes('\0') ? text : text.replace(mentions, () => to));
}

export class TempTree {
  private readonly root: string;
  private readonly outward: (text: string) => string;
  private readonly inward: (text: string) => string;
  private readonly written = new Map<string, string>();
  private readonly changedFolders = new Set<string>();

  constructor(
    private readonly host: Host,
    private readonly memory: MemoryFiles,
    private readonly build: string,
  ) {
    const temporary = /^(\/[\w./-]*[\w-])\/?$/.exec(host.environment.get('TMPDIR') ?? '')?.[1] ?? '/tmp';
    this.root = `${host.files.realPath(temporary) ?? '/tmp'}/mortise-${randomUUID()}`;
    this.outward = translator(build, this.root);
    this.inward = translator(this.root, build);
  }

  run(request: ProcessRequest): ProcessResult {
    const { build } = this;
    for (const path of [...this.memory.changed, request.directory ?? build])
      for (let at = path; at !== build && this.host.paths.contains(build, at); at = directoryOf(at))
        this.changedFolders.add(at);
    return this.runAfter(() => this.layOut(build, request.directory), request);
  }

  /** A write through a link would reach the real tree, so this gives a program copies alone. Undefined if they are too much. */
  runWithoutLinks(request: ProcessRequest & { directory: string }, program: string): ProcessResult | undefined {
    const paths = this.entriesBelow(request.directory);
    if (!paths) return undefined;
    const copyAll = (): void => {
      for (const path of [...paths, directoryOf(program), program]) this.copy(path);
    };
    return this.runAfter(copyAll, request);
  }

  private runAfter(layOut: () => void, request: ProcessRequest): ProcessResult {
    const { files, processes } = this.host;
    const { outward, inward, build, root } = this;
    const { commands, directory = build, onOutput } = request;
    try {
      files.makeDirectories(root);
      files.setMode(root, 0o700);
      layOut();
      const result = processes.run({
        ...request,
        commands: commands.map((words) => words.map(outward)),
        directory: outward(directory),
        onOutput: onOutput && ((stream, text) => onOutput(stream, inward(text))),
      });
      this.takeBack(root);
      return { ...result, stdout: inward(result.stdout), stderr: inward(result.stderr) };
    } finally {
      files.remove(root);
    }
  }

  /** The process writes below `workplace`, so that is copied. Of the whole tree, only the top files are. */
  private layOut(folder: string, workplace: string | undefined): void {
    const { files, paths } = this.host;
    files.makeDirectories(this.outward(folder));
    const isInWorkplace = workplace !== undefined && workplace !== this.build && paths.contains(workplace, folder);
    for (const { name, kind } of this.memory.list(folder)) {
      const path = `${folder}/${name}`;
      const likeness = this.outward(path);
      const isCopied = isInWorkplace || (folder === workplace && kind === 'file');
      if (!isCopied && !this.changedFolders.has(path)) files.makeSymlink(path, likeness);
      else if (kind === 'directory') this.layOut(path, workplace);
      else if (this.memory.isFile(path)) this.copy(path);
    }
  }

  /** The folder and all below it. Undefined when that is too much to copy, or holds a link or a device. */
  private entriesBelow(folder: string): string[] | undefined {
    const paths = [folder];
    let bytes = 0;
    for (const path of paths) {
      const info = this.memory.statLink(path);
      bytes += info?.size ?? 0;
      if (bytes > MOST_BYTES_COPIED || paths.length > MOST_FILES_COPIED) return undefined;
      if (info?.kind === 'directory') paths.push(...this.memory.list(path).map(({ name }) => `${path}/${name}`));
      else if (info?.kind !== 'file') return undefined;
    }
    return paths;
  }

  private copy(path: string): void {
    const { files } = this.host;
    const likeness = this.outward(path);
    const { kind, mode, modifiedMs } = this.memory.stat(path)!;
    if (kind === 'directory') return files.makeDirectories(likeness);
    this.written.set(likeness, this.outward(this.memory.read(path)));
    files.replace(likeness, this.written.get(likeness)!, mode & 0o777);
    files.setModified(likeness, modifiedMs);
  }

  private takeBack(folder: string): void {
    const { files } = this.host;
    for (const { name, kind } of files.list(folder)) {
      const path = `${folder}/${name}`;
      if (kind === 'directory') this.takeBack(path);
      else if (kind === 'file' && files.read(path) !== this.written.get(path))
        this.memory.write(this.inward(path), this.inward(files.read(path)), files.stat(path)!.mode & 0o777);
    }
  }
}
