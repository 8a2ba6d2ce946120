// Lists or extracts an archive. No entry can reach outside the destination, by its name or through a link.
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream';
import zlib from 'node:zlib';
import { extract as tarReader } from 'tar-stream';
import { onceReleased } from '../../host/node/held-files.ts';
import type { TaskOutput, UnpackTask } from '../../host/tasks.ts';
import { wildcardToRegex } from '../../host/wildcards.ts';
import { expand, kindOfFile } from './compression.ts';
import { withScratchFolder, type Entry } from './entry.ts';
import { readWithSevenZip } from './seven-zip-reader.ts';
import { readZip } from './zip.ts';

async function* entriesOf(archive: string, scratch: string): AsyncGenerator<Entry> {
  const kind = kindOfFile(archive);
  const ordinaryZip = kind === 'zip' ? await readZip(archive) : undefined;
  if (ordinaryZip) return yield* ordinaryZip;
  if (kind === 'zip' || kind === '7z') return yield* readWithSevenZip(archive, scratch);
  const source = fs.createReadStream(
    kind === 'tar' || kind === 'gzip' ? archive : await expand(archive, kind, scratch),
  );
  const reader = tarReader({ allowUnknownFormat: true } as object);
  // A failure in any stage destroys the reader, and so reaches the loop.
  pipeline(
    [source, ...(kind === 'gzip' ? [zlib.createGunzip()] : []), reader as unknown as NodeJS.WritableStream],
    () => {},
  );
  for await (const member of reader) {
    const { name, type, mode = 0o644, mtime, size = 0, linkname } = member.header;
    const entryKind = type === 'directory' || type === 'symlink' || type === 'link' ? type : 'file';
    yield {
      name,
      kind: entryKind,
      mode,
      modifiedMs: mtime?.getTime() ?? 0,
      size,
      target: linkname ?? '',
      content: () => member as AsyncIterable<Uint8Array>,
    };
    member.resume();
  }
}

class Destination {
  private readonly root: string;
  /** Their modes and times are set last, since filling a folder needs the one and changes the other. */
  private readonly folders: { readonly file: string; readonly entry: Entry }[] = [];
  private checkedFolder = '';

  constructor(
    directory: string,
    private readonly keepsTimes: boolean,
    private readonly output: TaskOutput,
  ) {
    fs.mkdirSync(directory, { recursive: true });
    this.root = fs.realpathSync(directory);
  }

  async add(entry: Entry): Promise<void> {
    const file = this.locate(entry.name);
    if (file === this.root) return;
    const existing = fs.lstatSync(file, { throwIfNoEntry: false });
    if (existing && !existing.isDirectory()) onceReleased(() => fs.unlinkSync(file));
    if (existing?.isSymbolicLink()) this.checkedFolder = '';
    if (entry.kind === 'symlink') this.makeSymlink(entry, file);
    else if (entry.kind === 'link') this.makeHardLink(this.locate(entry.target), file);
    else if (entry.kind === 'file') await this.write(file, entry);
    else {
      fs.mkdirSync(file, { recursive: true });
      // A later entry may turn a link on the way elsewhere.
      this.folders.unshift({ file: fs.realpathSync(file), entry });
    }
  }

  finish(): void {
    for (const { file, entry } of this.folders) {
      fs.chmodSync(file, (entry.mode & fs.statSync(file).mode) | 0o700);
      this.setTime(file, entry);
    }
  }

  /** macOS would follow a symbolic link, and so link to a file anywhere. */
  private makeHardLink(original: string, file: string): void {
    if (fs.lstatSync(original).isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(original), file);
    else fs.linkSync(original, file);
  }

  /** Windows lets only some users make links, and most sources build without theirs. */
  private makeSymlink({ name, target }: Entry, file: string): void {
    try {
      fs.symlinkSync(target, file);
    } catch (error) {
      if (process.platform !== 'win32' || (error as NodeJS.ErrnoException).code !== 'EPERM') throw error;
      this.output('stderr', `The symbolic link "${name}" is left out, because Windows' Developer Mode is off.\n`);
    }
  }

  private async write(file: string, entry: Entry): Promise<void> {
    const descriptor = fs.openSync(file, 'wx', entry.mode & 0o777);
    try {
      for await (const chunk of entry.content()) fs.writeFileSync(descriptor, chunk);
    } finally {
      fs.closeSync(descriptor);
    }
    this.setTime(file, entry);
  }

  private setTime(file: string, { modifiedMs }: Entry): void {
    if (this.keepsTimes) onceReleased(() => fs.utimesSync(file, modifiedMs / 1000, modifiedMs / 1000));
  }

  /** Also makes the folders on the way. */
  private locate(name: string): string {
    const refuse = (): never => {
      throw new Error(`The entry "${name}" would be written outside the destination`);
    };
    if (path.win32.isAbsolute(name) || /^[A-Za-z]:/.test(name) || name.split(/[/\\]/).includes('..')) refuse();
    const file = path.resolve(this.root, name);
    const folder = path.dirname(file);
    if (file === this.root || folder === this.checkedFolder) return file;
    let existing = folder;
    while (!fs.lstatSync(existing, { throwIfNoEntry: false })) existing = path.dirname(existing);
    const way = path.relative(this.root, fs.realpathSync(existing));
    if (way.split(path.sep)[0] === '..' || path.isAbsolute(way)) refuse();
    fs.mkdirSync(folder, { recursive: true });
    this.checkedFolder = folder;
    return file;
  }
}

function describe({ name, kind, mode, size, modifiedMs, target }: Entry): string {
  const type = { file: '-', directory: 'd', symlink: 'l', link: 'h' }[kind];
  const permissions = [...'rwxrwxrwx'].map((letter, index) => (mode & (0o400 >> index) ? letter : '-')).join('');
  const date = new Date(modifiedMs).toISOString().slice(0, 16).replace('T', ' ');
  return `${type}${permissions} ${String(size).padStart(9)} ${date} ${name}${target ? ` -> ${target}` : ''}`;
}

/** A pattern also takes all that lies below a folder that it matches. */
function selector(pattern: string): (name: string) => boolean {
  const stem = pattern.replace(/^\.\/|\/$/g, '');
  const forms = [stem, `${stem}/*`].map((each) => wildcardToRegex(each, { crossesSlashes: true }));
  return (name) => forms.some((form) => form.test(name) || form.test(name.replace(/^\.\//, '')));
}

export function unpack(task: UnpackTask, output: TaskOutput, stop: AbortSignal): Promise<void> {
  return withScratchFolder(async (scratch) => {
    const destination =
      task.destination === undefined ? undefined : new Destination(task.destination, !task.touch, output);
    const selectors = task.patterns.map((pattern) => ({ pattern, matches: selector(pattern), isUsed: false }));
    for await (const entry of entriesOf(task.archive, scratch)) {
      stop.throwIfAborted();
      const matching = selectors.filter(({ matches }) => matches(entry.name));
      if (selectors.length > 0 && matching.length === 0) continue;
      for (const used of matching) used.isUsed = true;
      if (!destination) output('stdout', `${task.verbose ? describe(entry) : entry.name}\n`);
      else if (task.verbose) output('stdout', `x ${entry.name}\n`);
      await destination?.add(entry);
    }
    destination?.finish();
    const unused = selectors.find(({ isUsed }) => !isUsed);
    if (unused) throw new Error(`It holds nothing that matches "${unused.pattern}"`);
  });
}
