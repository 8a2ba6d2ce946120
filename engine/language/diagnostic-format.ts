// Lays a diagnostic out as editors and log parsers expect it from CMake.
import type { Diagnostic } from './diagnostics.ts';
import type { Origin } from './origin.ts';
import { onCommandLine } from './remedies.ts';

const TEXT_WIDTH = 75;
const INDENT = '  ';

export function headingOf({ severity, category }: Diagnostic): string {
  const kind = severity === 'error' ? 'Error' : 'Warning';
  if (category === 'deprecation') return `CMake Deprecation ${kind}`;
  return category === 'author' ? `CMake ${kind} (dev)` : `CMake ${kind}`;
}

export function formatPlace({ file, line, command }: Origin, sourceDirectory: string): string {
  const isInside = sourceDirectory !== '' && file.startsWith(`${sourceDirectory}/`);
  const shown = isInside ? file.slice(sourceDirectory.length + 1) : file;
  // A deferred call has no line of its own.
  const position = line > 0 ? `:${line}` : line < 0 ? ':DEFERRED' : '';
  return shown + position + (command === '' ? '' : ` (${command})`);
}

/** Projects match their own messages against this layout, down to the two spaces after a sentence. */
function wrap(paragraph: string): string {
  const lines: string[] = [];
  let line = '';
  for (const word of paragraph.split(' ').filter(Boolean)) {
    const gap = line === '' ? '' : line.endsWith('.') ? '  ' : ' ';
    if (line !== '' && line.length + gap.length + word.length > TEXT_WIDTH) {
      lines.push(line);
      line = word;
    } else {
      line += gap + word;
    }
  }
  return [...lines, line].map((text) => `${INDENT}${text}\n`).join('');
}

export function formatBody(message: string): string {
  const blocks: string[] = [];
  let inVerbatimBlock = false;
  const lines = message.split('\n');
  if (lines.at(-1) === '') lines.pop();
  for (const line of lines) {
    const isVerbatim = line.startsWith(' ');
    if (isVerbatim && inVerbatimBlock) blocks[blocks.length - 1] += `${INDENT}${line}\n`;
    else if (isVerbatim) blocks.push(`${INDENT}${line}\n`);
    else blocks.push(line === '' ? '\n' : wrap(line));
    inVerbatimBlock = isVerbatim;
  }
  return blocks.join('\n') + (message.endsWith('\n') && blocks.length > 0 ? '\n' : '');
}

/** The heading, the message and the call stack, with no word of the command line. */
export function formatPlainly(diagnostic: Diagnostic, sourceDirectory: string): string {
  const { origin, message } = diagnostic;
  const place = origin ? ` ${origin.line === 0 ? 'in' : 'at'} ${formatPlace(origin, sourceDirectory)}` : '';
  let text = `${headingOf(diagnostic)}${place}:\n${formatBody(message)}`;
  if (origin?.caller) text += 'Call Stack (most recent call first):\n';
  for (let frame = origin?.caller; frame; frame = frame.caller) {
    text += `${INDENT}${formatPlace(frame, sourceDirectory)}\n`;
  }
  return text;
}

/** As the command line prints it, with the options that help. */
export function formatDiagnostic(diagnostic: Diagnostic, sourceDirectory: string): string {
  const { severity, category, remedy } = diagnostic;
  const advice = remedy && onCommandLine(remedy);
  const message = advice ? `${diagnostic.message}\n${advice}` : diagnostic.message;
  const text = formatPlainly({ ...diagnostic, message }, sourceDirectory);
  if (category !== 'author') return `${text}\n\n`;
  const flag = severity === 'error' ? '-Wno-error=dev' : '-Wno-dev';
  return `${text}This ${severity} is for project developers.  Use ${flag} to suppress it.\n\n`;
}
