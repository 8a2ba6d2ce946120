// Reads finished command lines as cmd.exe does, to see what they need of it.
import { isBatchFile } from '../../host/windows/command-lines.ts';

/** A quotation, an escaped character, a redirection such as "2>&1", or an operator between two commands. */
const token = /"[^"]*"?|\^.|[<>]&|(&&?|\|\|?)/g;
const CARET = 'MORTISE_CARET';

/** Commands at the even places, and the operators between them at the odd ones. */
function splitAtOperators(line: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const { 1: operator, index } of line.matchAll(token)) {
    if (operator === undefined) continue;
    parts.push(line.slice(start, index), operator);
    start = index + operator.length;
  }
  return [...parts, line.slice(start)];
}

function runsBatchFile(command: string): boolean {
  const [, quoted, bare] = /^(?:"([^"]*)"|([^\s"]+))/.exec(command) ?? [];
  return isBatchFile(quoted ?? bare ?? '');
}

/** False for a line that only starts a program, which then needs neither cmd.exe nor its limit on length. */
export function needsCmd(line: string): boolean {
  const unquoted = line.replace(/\\.|"(?:[^"\\]|\\.)*"/g, '');
  return /^(?:cd |call |\()/.test(line) || /[&|<>]/.test(unquoted) || runsBatchFile(line);
}

/** "call" reads each "%" of its arguments a second time, and before that doubles each "^" between quotes. */
function escapedForCall(command: string): string {
  return command.replace(/"[^"]*"?|[<>] *(?:"[^"]*"|\S*)|%%/g, (part) => {
    const isRedirection = /^[<>]/.test(part);
    return isRedirection ? part : part.replaceAll('%%', '%%%%').replaceAll('^', `%%${CARET}%%`);
  });
}

/** A batch file never returns from another that it starts without "call". */
export function calledFromBatchFile(line: string): string {
  const parts = splitAtOperators(line).map((part) => {
    const command = part.replace(/^[\s(]*/, '');
    const opening = part.slice(0, part.length - command.length);
    return runsBatchFile(command) ? `${opening}call ${escapedForCall(command)}` : part;
  });
  const called = parts.join('');
  return called.includes(CARET) && !line.includes(CARET) ? `set "${CARET}=^" && ${called}` : called;
}
