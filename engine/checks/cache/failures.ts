// Tells a failure that follows from a check's inputs from one that says more about the moment, such as a full disk.
import { refuse } from './refusal.ts';

/** As GCC writes a place, and as MSVC and clang-cl do. */
const AT_A_LINE = String.raw`^(?:.+:\d+|.+\(\d+(?:,\d+)?\) ?|<command[- ]line>): `;

const refusedOption =
  /^[\w+.-]*:? ?error: (?:unrecognized command.line option|unknown (?:warning option|argument)|.*: no option |invalid value .* in '-std=|command.line option .* is valid for |.* is not valid for C)/;

/** A fatal error at a line may be the disk's, so of those only a missing header counts, and what MSVC has for #error. */
const compilerCauses = [
  new RegExp(`${AT_A_LINE}[Ee]rror: (?!error (?:opening|reading)|cannot open|could not (?:open|read))`),
  new RegExp(`${AT_A_LINE}fatal error: (?:[^:]+: No such file or directory|'.*' file not found.*)$`),
  new RegExp(`${AT_A_LINE}error C(?!2471)[2-7]\\d{3}: `),
  new RegExp(`${AT_A_LINE}fatal error C(?:1189: |1083: Cannot open include file: .*: No such file or directory$)`),
  /^cl : Command line error D80(?:16|21) /,
  refusedOption,
];
const compilerSummary = /^fatal error: too many errors emitted|: fatal error C(?:1003|1004|1075|1903): /;

/** In the words of link and of lld-link. */
const missingLibrary =
  /: (?:fatal error LNK(?:1104|1181): cannot open (?:input )?file '(.*\.lib)'|error: could not open '(.*\.lib)': no such file.*)$/i;
const linkerCauses = [
  /: (?:error: )?undefined (?:reference to|symbol:) /,
  /: (?:error: )?(?:cannot find|unable to find library) -l/,
  /^Undefined symbols for architecture /,
  /^ld: (?:library|framework) (?:'.*' )?not found/,
  / : error LNK20(?:01|19): /,
  missingLibrary,
];
const linkerSummary =
  /^collect2: error: ld returned 1 exit status$|^[\w+.-]+: error: linker command failed with exit code 1 | : fatal error LNK1120: /;

function linesOf(log: string): string[] {
  return log.replace(/\x1b\[[\d;]*[mK]/g, '').split(/\r?\n/);
}

/** Whether the compiler gave up over an option, and so had no need to read anything. */
export function isRefusalOfOption(log: string): boolean {
  return linesOf(log).some((line) => refusedOption.test(line));
}

export function missingLibrariesIn(log: string): string[] {
  const matches = linesOf(log).map((line) => missingLibrary.exec(line));
  return matches.flatMap((match) => (match?.[1] ?? match?.[2])?.replaceAll('\\', '/') ?? []);
}

/** There has to be a known cause, and no error of another kind. */
export function requireUnderstoodFailure(exitCode: number, log: string, tool: 'compiler' | 'linker'): void {
  // MSVC's compiler exits with 2, and its linker with the number of the error.
  const isOfMsvc = /error (?:C|D|LNK)\d{4}\b/.test(log);
  if (exitCode !== 1 && !(isOfMsvc && exitCode > 0)) refuse(`the ${tool} exited with code ${exitCode}`);
  const causes = tool === 'linker' ? linkerCauses : compilerCauses;
  const summary = tool === 'linker' ? linkerSummary : compilerSummary;
  const isCause = (line: string): boolean => causes.some((cause) => cause.test(line));
  const lines = linesOf(log);
  const other = lines.find((line) => /error(?: [A-Z]+\d{4} ?)?: /i.test(line) && !isCause(line) && !summary.test(line));
  if (other === undefined && lines.some(isCause)) return;
  const shown = other ?? lines.find(Boolean) ?? 'it printed nothing';
  refuse(`the ${tool} failed in a way that may not last: ${shown}`);
}
