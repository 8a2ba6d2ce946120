// Writes the dependency file for a tool that cannot, such as a resource compiler, by following #include lines.
//
// Conditions are not evaluated and macros are not expanded. Every name that could be meant counts if the file exists,
// since a dependency too many only costs a rebuild.
import { formatDepfile } from '../formats/depfile.ts';
import { toBytes, wideEncodingOf } from '../host/bytes.ts';
import type { Host } from '../host/host.ts';
import { directoryOf } from '../host/paths.ts';
import type { IncludeSearch } from '../plan/compile/include-scan.ts';
import { exitCodeOf } from './run-command.ts';

/** The second kind is for "#include NAME". */
const headerLine = /^(?:\xef\xbb\xbf)?[ \t]*(?:#[ \t]*include|#[ \t]*define[ \t]+\w+)[ \t]*["<]([^">\r\n]+)[">]/gm;
/** A name with an extension that ends a line, with or without quotes: 1 ICON "app.ico". */
const embeddedFile = /(?:"([^"\r\n]+\.\w+)"|[ \t]([\w./\\-]+\.\w+))[ \t]*(?:\/[/*].*)?\r?$/gm;

/** Visual Studio saves resource scripts as UTF-16. */
function readScript({ files }: Host, path: string): string {
  const content = files.read(path);
  if (wideEncodingOf(content) !== 'UTF-16LE') return content;
  return toBytes(Buffer.from(content, 'latin1').toString('utf16le', 2));
}

/** Spells out the macros in #include lines that the project has explained. */
function transformed(text: string, transforms: readonly string[]): string {
  if (transforms.length === 0) return text;
  return text.replace(
    /^([ \t]*#[ \t]*include[ \t]*)(\w+)\(([^)\n]*)\)/gm,
    (line, start: string, macro: string, argument: string) => {
      const head = `${macro}(%)=`;
      const rule = transforms.find((each) => each.startsWith(head));
      return rule === undefined ? line : start + rule.slice(head.length).replaceAll('%', () => argument);
    },
  );
}

function inputsOf(host: Host, source: string, search: IncludeSearch): Set<string> {
  const { files, paths } = host;
  const locate = (name: string, user: string): string[] => {
    const relative = name.replace(/\\+/g, '/');
    const folders = [directoryOf(user), directoryOf(source), ...search.folders];
    const candidates = folders.map((folder) => paths.resolve(folder, relative));
    const found = candidates.find((path) => files.isFile(path));
    return found === undefined ? [] : [found];
  };
  const headers = new Set([
    source,
    ...(search.otherSources ?? []),
    ...search.definedNames.flatMap((name) => locate(name, source)),
  ]);
  const embedded: string[] = [];
  // A set's iterator also reaches what is added meanwhile.
  for (const file of headers) {
    if (!files.isFile(file)) continue;
    const text = transformed(readScript(host, file), search.transforms ?? []);
    for (const [, name] of text.matchAll(headerLine)) for (const path of locate(name!, file)) headers.add(path);
    if (!search.embedsFiles) continue;
    for (const [, quoted, bare] of text.matchAll(embeddedFile)) embedded.push(...locate(quoted ?? bare!, file));
  }
  return new Set([...headers, ...embedded]);
}

/** `searchFile` holds an IncludeSearch. Any further arguments are the compile command, which runs first. */
export function scanIncludes(host: Host, [searchFile, source, depfile, target, ...command]: readonly string[]): number {
  const { files, paths, workingDirectory } = host;
  const code = command.length > 0 ? exitCodeOf(host, command) : 0;
  if (code !== 0) return code;
  const search = JSON.parse(files.read(searchFile!)) as IncludeSearch;
  const start = paths.resolve(workingDirectory, paths.withForwardSlashes(source!));
  files.write(depfile!, formatDepfile(paths.withForwardSlashes(target!), inputsOf(host, start, search)));
  return 0;
}
