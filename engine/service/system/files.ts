// The user's files, as the window browses, shows and opens them.
import { spawn } from 'node:child_process';
import { toText } from '../../host/bytes.ts';
import { HostError } from '../../host/errors.ts';
import { findProgramOnPath } from '../../host/locations.ts';
import { directoryOf, joinPath } from '../../host/paths.ts';
import type { Context } from '../context.ts';
import type { FolderListing } from '../protocol/requests.ts';
import type { Excerpt, Place } from '../protocol/state.ts';
import { Refusal } from '../refusal.ts';
import { decode, decodeAll, encode, ofEngine } from '../text.ts';

const READ_LIMIT = 8 * 2 ** 20;
const LINE_LIMIT = 500;

const withPosition = ({ file, line, column }: Place): string => `${file}:${line || 1}:${column || 1}`;
const withLineOption = ({ file, line }: Place): string[] => ['--line', String(line || 1), file];

/** Editors that can go to a line, in the order in which they are tried. */
const editors: Readonly<Record<string, (place: Place) => string[]>> = {
  code: (place) => ['--goto', withPosition(place)],
  codium: (place) => ['--goto', withPosition(place)],
  zed: (place) => [withPosition(place)],
  subl: (place) => [withPosition(place)],
  clion: withLineOption,
  kate: withLineOption,
  gedit: ({ file, line }) => [`+${line || 1}`, file],
};

export function listFolder(context: Context, path: string): FolderListing {
  const wanted = context.resolve(path || '~');
  let folder = wanted;
  while (!context.isFolder(folder) && directoryOf(folder) !== folder) folder = directoryOf(folder);
  const children = context.host.files.list(encode(folder)).map((entry) => {
    const name = decode(entry.name);
    return {
      name,
      isFolder: entry.kind === 'symlink' ? context.isFolder(joinPath(folder, name)) : entry.kind === 'directory',
    };
  });
  children.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name));
  return { folder, exists: folder === wanted, parent: directoryOf(folder), children };
}

/** The lines within `radius` of the place. Undefined when the file cannot be read. */
export function readExcerpt({ host }: Context, { file, line }: Place, radius: number): Excerpt | undefined {
  const info = host.files.stat(encode(file));
  if (info?.kind !== 'file') return undefined;
  try {
    const bytes = host.files.readRange(encode(file), 0, Math.min(info.size, READ_LIMIT)).toString('latin1');
    const firstLine = Math.max(1, line - radius);
    const lines = bytes.replace(/\r?\n$/, '').split(/\r?\n/, line + radius);
    return { firstLine, lines: lines.slice(firstLine - 1).map((text) => toText(text.slice(0, LINE_LIMIT))) };
  } catch (error) {
    if (error instanceof HostError) return undefined;
    throw error;
  }
}

/** A log names files relative to the build folder, or to the source folder. */
export function locate(context: Context, file: string): string {
  const { source, build } = context.store.state.project;
  const found = [build, source].map((base) => context.resolve(file, base)).find((path) => context.isFile(path));
  if (!found) throw new Refusal(`There is no file ${file}.`);
  return found;
}

export async function openPath({ options }: Context, path: string): Promise<void> {
  if (!options.desktop) throw new Refusal(`A browser cannot open this for you: ${path}`);
  await options.desktop.openPath(path);
}

/** A batch file would pass the name through a shell. VS Code's lies in a folder below the program that it starts. */
function findEditor(context: Context, name: string): string | undefined {
  const host = context.hostWith(context.environment);
  const onPath = ofEngine(findProgramOnPath)(host, encode(name));
  const found = onPath && decode(onPath);
  if (!found || !/\.(?:cmd|bat)$/i.test(found)) return found;
  const program = `${directoryOf(directoryOf(found))}/${name === 'codium' ? 'VSCodium' : name}.exe`;
  return context.isFile(program) ? program : undefined;
}

export async function openInEditor(context: Context, place: Place): Promise<void> {
  const file = locate(context, place.file);
  for (const [name, argumentsFor] of Object.entries(editors)) {
    const program = findEditor(context, name);
    if (!program) continue;
    const options = { env: context.environment, detached: true, stdio: 'ignore' } as const;
    const editor = spawn(program, argumentsFor({ ...place, file }), options);
    editor.unref();
    return new Promise((resolve, reject) => editor.on('spawn', resolve).on('error', reject));
  }
  return openPath(context, file);
}

/** The installation may be read-only, so the user gets a copy. An earlier copy is left as it is. */
export function copyExample({ host, settingsDirectory }: Context): string {
  const original = `${directoryOf(decode(host.installation.libraryDirectory))}/share/example`;
  const copy = `${settingsDirectory}/example`;
  for (const { name } of decodeAll(host.files.list(encode(original)))) {
    const destination = encode(`${copy}/${name}`);
    if (!host.files.exists(destination)) host.files.write(destination, host.files.read(encode(`${original}/${name}`)));
  }
  return copy;
}
