// Make-style dependency files.
import { UTF8_BOM } from '../host/bytes.ts';
import type { Host } from '../host/host.ts';

/** The prerequisites of all its rules. */
export function prerequisitesIn(text: string): string[] {
  const found: string[] = [];
  for (const line of text.replace(/\\\r?\n/g, ' ').split(/\r?\n/)) {
    const colon = line.search(/(?<!\\):(?:[ \t]|$)/);
    const words = colon < 0 ? [] : (line.slice(colon + 1).match(/(?:\\[ #:]|[^ \t])+/g) ?? []);
    for (const word of words) found.push(word.replace(/\\([ #:])/g, '$1').replaceAll('$$', () => '$'));
  }
  return found;
}

export function escapeForDepfile(path: string): string {
  return path.replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$');
}

export function formatDepfile(target: string, prerequisites: Iterable<string>): string {
  const names = [...new Set(prerequisites)].map(escapeForDepfile);
  // The empty rules make a prerequisite that is gone a reason to run again, and no error.
  return `${escapeForDepfile(target)}:${names.map((name) => ` \\\n  ${name}`).join('')}\n${names.map((name) => `${name}:\n`).join('')}`;
}

/** Rewrites a project's dependency file with absolute paths, and with the target as the build tool spells it. */
export function convertDepfile({ files, paths }: Host, [base, input, output, target]: readonly string[]): void {
  const prerequisites = prerequisitesIn(files.readIfPresent(input!) ?? '');
  files.write(
    output!,
    formatDepfile(
      target!,
      prerequisites.map((path) => paths.resolve(base!, path)),
    ),
  );
}

/** Rewrites a converted dependency file as the list of inputs that MSBuild reads. */
export function listDepfileInputs({ files, paths }: Host, [input, output]: readonly string[]): void {
  const names = prerequisitesIn(files.read(input!)).map((path) => paths.toNative(path));
  files.write(output!, `${UTF8_BOM}${names.join(';')}\n`);
}
