// The script for sh that runs a plan. Step N leaves its output in N.log and, if it is tracked, what it read in
// N.headers or N.inputs. A compiler in MSVC's style lists its headers in the log.
import { posixShell } from '../../plan/shell.ts';
import type { DriverStep, ToolStep, TrackedPlan } from '../cache/tracked-plan.ts';
import type { CheckPlan, Step } from './check-plan.ts';

function plainLines(command: string, index: number): string[] {
  return [`( ${command} ) >${index}.log 2>&1 || exit`];
}

/** A missing header stops the compiler before it lists the others, so a second run lists them. */
function compilingLines(command: string, index: number): string[] {
  return [
    `${command} -MD -MF ${index}.headers >${index}.log 2>&1 || {`,
    '  status=$?',
    `  [ -s ${index}.headers ] || ${command} -w -M -MG -MF ${index}.headers`,
    '  exit $status',
    '}',
  ];
}

function linkingLines(line: string, index: number, { command, driver }: DriverStep): string[] {
  if (driver.linkerReport === 'dependency-file')
    return [`${line} -Wl,--dependency-file=${index}.inputs >${index}.log 2>&1 || exit`];
  if (driver.linkerReport === 'trace') return [`${line} -Wl,-t >${index}.inputs 2>${index}.log || exit`];
  const lines = [`${line} -Wl,--verbose >${index}.inputs 2>${index}.log || exit`];
  // The report takes GNU ld's standard output. All that -v would print there is the report's first line.
  if (command.linkerWords.includes('-v'))
    lines.push(`read -r version <${index}.inputs`, `echo "$version" >>${index}.log`);
  return lines;
}

function linesOf({ command, links }: Step, index: number, tracked: DriverStep | ToolStep | undefined): string[] {
  if (tracked?.kind !== 'driver' || tracked.command.style === 'msvc') return plainLines(command, index);
  return links ? linkingLines(command, index, tracked) : compilingLines(command, index);
}

export function scriptFor({ directory, steps }: CheckPlan, tracked: TrackedPlan | undefined): string {
  const lines = steps.flatMap((step, index) => linesOf(step, index, tracked?.steps[index]));
  return [`cd ${posixShell.quote(directory)} || exit`, ...lines, ''].join('\n');
}
