// Rewrites the dependency files of custom commands for the build tool.
import { formatDepfile, prerequisitesOf } from '../formats/depfile.ts';
import { escapePath, formatRule } from '../generators/make/syntax.ts';
import { UTF8_BOM } from '../host/bytes.ts';
import type { Host } from '../host/host.ts';

/** Rewrites a project's dependency file with absolute paths, and with the target as the build tool spells it. */
export function convertDepfile({ files, paths }: Host, [base, input, output, target]: readonly string[]): void {
  const prerequisites = prerequisitesOf(files.readIfPresent(input!) ?? '');
  files.write(
    output!,
    formatDepfile(
      target!,
      prerequisites.map((path) => paths.resolve(base!, path)),
    ),
  );
}

/** Rewrites a tool's dependency file with all the escapes that Make needs. With `folders`, only their files stay. */
export function mendDepfile(host: Host, [input, output, target, ...folders]: readonly string[]): void {
  const { files, paths } = host;
  const isWatched = (path: string): boolean =>
    folders.length === 0 ||
    folders.some((folder) => paths.contains(folder, paths.resolve(host.workingDirectory, path)));
  const prerequisites = prerequisitesOf(files.readIfPresent(input!) ?? '').filter(isWatched);
  const names = [...new Set(prerequisites)].filter((path) => !path.includes(';')).map(escapePath);
  const emptyRules = names.map((name) => formatRule(name, []));
  files.write(output!, formatRule(escapePath(target!), names) + emptyRules.join(''));
}

/** Rewrites a converted dependency file as the list of inputs that MSBuild reads. */
export function listDepfileInputs({ files, paths }: Host, [input, output]: readonly string[]): void {
  const names = prerequisitesOf(files.read(input!)).map((path) => paths.toNative(path));
  files.write(output!, `${UTF8_BOM}${names.join(';')}\n`);
}
