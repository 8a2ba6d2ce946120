// Tells a failure that follows from a check's inputs from one that says more about the moment, such as a full disk.
import { refuse } from './refusal.ts';

const AT_A_LINE = String.raw`^(?:.+:\d+|<command[- ]line>): `;

const refusedOption =
  /^[\w+.-]*:? ?error: (?:unrecognized command.line option|unknown (?:warning option|argument)|.*: no option |invalid value .* in '-std=|command.line option .* is valid for |.* is not valid for C)/;

/** A fatal error at a line may be the disk's, so of those only a missing header counts. */
const compilerCauses = [
  new RegExp(`${AT_A_LINE}[Ee]rror: (?!error (?:opening|reading)|cannot open|could not (?:open|read))`),
  new RegExp(`${AT_A_LINE}fatal error: (?:[^:]+: No such file or directory|'.*' file not found.*)$`),
  refusedOption,
];
const compilerSummary = /^fatal error: too many errors emitted/;

const linkerCauses = [
  /: (?:error: )?undefined (?:reference to|symbol:) /,
  /: (?:error: )?(?:cannot find|unable to find library) -l/,
];
const linkerSummary =
  /^collect2: error: ld returned 1 exit status$|^[\w+.-]+: error: linker command failed with exit code 1 /;

function linesOf(log: string): string[] {
  return log.replace(/\x1b\[[\d;]*[mK]/g, '').split('\n');
}

/** Whether the compiler gave up over an option, and so had no need to read anything. */
export function isRefusalOfOption(log: string): boolean {
  return linesOf(log).some((line) => refusedOption.test(line));
}

/** There has to be a known cause, and no error of another kind. */
export function requireUnderstoodFailure(exitCode: number, log: string, tool: 'compiler' | 'linker'): void {
  if (exitCode !== 1) refuse(`the ${tool} exited with code ${exitCode}`);
  const causes = tool === 'linker' ? linkerCauses : compilerCauses;
  const summary = tool === 'linker' ? linkerSummary : compilerSummary;
  const isCause = (line: string): boolean => causes.some((cause) => cause.test(line));
  const lines = linesOf(log);
  const other = lines.find((line) => /error: /i.test(line) && !isCause(line) && !summary.test(line));
  if (other === undefined && lines.some(isCause)) return;
  const shown = other ?? lines.find(Boolean) ?? 'it printed nothing';
  refuse(`the ${tool} failed in a way that may not last: ${shown}`);
}
