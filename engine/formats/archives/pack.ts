// Makes an archive from files and folders.
import fs from 'node:fs';
import path from 'node:path';
import { onceReleased } from '../../host/node/held-files.ts';
import { reasonOf } from '../../host/node/system-errors.ts';
import type { PackTask, TaskOutput } from '../../host/tasks.ts';
import { compressors } from './compression.ts';
import { withScratchFolder, type Entry } from './entry.ts';
import { SevenZip } from './seven-zip.ts';
import { tarChunks } from './tar-writer.ts';
import { writeZip } from './zip.ts';
import { zstdSevenZip, zstdZip } from './zstd-archives.ts';

function* entriesAt(task: PackTask, file: string): Generator<Entry> {
  const stats = fs.lstatSync(file);
  const kind = stats.isDirectory() ? 'directory' : stats.isSymbolicLink() ? 'symlink' : 'file';
  if (file === task.archive || (kind === 'file' && !stats.isFile())) return;
  if (kind === 'file') fs.accessSync(file, fs.constants.R_OK);
  const name = path.relative(task.directory, file).replaceAll(path.sep, '/');
  const isRoots = task.ownedByRoot || stats.uid === 0;
  if (name !== '') {
    yield {
      name: `${task.namePrefix ?? ''}${name}${kind === 'directory' ? '/' : ''}`,
      kind,
      mode: stats.mode & 0o7777,
      modifiedMs: task.modifiedMs ?? stats.mtimeMs,
      size: kind === 'file' ? stats.size : 0,
      target: kind === 'symlink' ? fs.readlinkSync(file) : '',
      owner: isRoots ? { user: 0, group: 0, name: 'root' } : { user: stats.uid, group: stats.gid, name: '' },
      file,
      content: () => (kind === 'file' ? fs.createReadStream(file) : []),
    };
  }
  if (kind === 'directory')
    for (const child of fs.readdirSync(file).sort()) yield* entriesAt(task, path.join(file, child));
}

async function* rawChunks([entry, ...others]: readonly Entry[]): AsyncGenerator<Uint8Array> {
  if (entry?.kind !== 'file' || others.length > 0) throw new Error('The raw format holds exactly one file');
  yield* entry.content();
}

async function write(
  { format, compression, level = 0 }: PackTask,
  entries: readonly Entry[],
  output: string,
): Promise<void> {
  if (compression === 'zstd' && (format === 'zip' || format === '7zip'))
    return fs.writeFileSync(output, await (format === 'zip' ? zstdZip : zstdSevenZip)(entries, level));
  if (format === 'zip') {
    if (compression === 'none') return writeZip(entries, output, 0);
    if (compression === undefined || compression === 'gzip') return writeZip(entries, output, level || 6);
    return (await SevenZip.start()).write(output, 'zip', entries, compression, level);
  }
  if (format === '7zip') return (await SevenZip.start()).write(output, '7z', entries, compression ?? 'lzma', level);
  const chunks = format === 'raw' ? rawChunks(entries) : tarChunks(entries, format);
  return compressors[(compression ?? 'none') as keyof typeof compressors](chunks, output, level);
}

export async function pack(task: PackTask, output: TaskOutput): Promise<void> {
  const entries: Entry[] = [];
  let unreadable = 0;
  for (const given of task.paths) {
    try {
      for (const entry of entriesAt(task, path.resolve(task.directory, given))) entries.push(entry);
    } catch (error) {
      unreadable++;
      output('stderr', `Cannot read "${given}": ${reasonOf(error)}.`);
    }
  }
  if (task.verbose) output('stdout', entries.map(({ name }) => `${name.replace(/\/$/, '')}\n`).join(''));
  await withScratchFolder(async (scratch) => {
    const made = path.join(scratch, 'archive.out');
    await write(task, entries, made);
    fs.chmodSync(made, 0o644);
    if (process.platform === 'win32' && fs.existsSync(task.archive)) onceReleased(() => fs.unlinkSync(task.archive));
    fs.copyFileSync(made, task.archive);
  });
  if (unreadable > 0) throw new Error('Some of its files could not be read');
}
