// The -E commands that only generated build files call.
import type { Host } from '../host/host.ts';
import { UsageError } from './console.ts';
import type { Tools } from './tools/tool.ts';

/** The prerequisites of all the rules in a Make-style dependency file. */
function prerequisitesIn(text: string): string[] {
  const found: string[] = [];
  for (const line of text.replace(/\\\r?\n/g, ' ').split(/\r?\n/)) {
    const colon = line.search(/(?<!\\):(?:[ \t]|$)/);
    const words = colon < 0 ? [] : (line.slice(colon + 1).match(/(?:\\[ #:]|[^ \t])+/g) ?? []);
    for (const word of words) found.push(word.replace(/\\([ #:])/g, '$1').replaceAll('$$', () => '$'));
  }
  return found;
}

function convertDepfile({ files, paths }: Host, [base, input, output, target]: readonly string[]): void {
  if (base === undefined || !input || !output || !target) throw new UsageError('convert_depfile needs four arguments.');
  const escape = (path: string): string => path.replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$');
  const names = [
    ...new Set(prerequisitesIn(files.readIfPresent(input) ?? '').map((path) => escape(paths.resolve(base, path)))),
  ];
  // The empty rules make a prerequisite that is gone a reason to run again, and no error.
  files.write(
    output,
    `${escape(target)}:${names.map((name) => ` \\\n  ${name}`).join('')}\n${names.map((name) => `${name}:\n`).join('')}`,
  );
}

export const buildStepTools: Tools = {
  convert_depfile: { usage: '<base> <input> <output> <target>', summary: '', most: 4, run: convertDepfile },
};
