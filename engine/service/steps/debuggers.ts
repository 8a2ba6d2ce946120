// The command that starts a program under gdb or lldb.
import { findProgramOnPath } from '../../host/locations.ts';
import type { Context } from '../context.ts';
import { Refusal } from '../refusal.ts';
import { decode, encode, ofEngine } from '../text.ts';
import type { Variables } from './job.ts';

/** A command, and the variables that it gets beyond those of the build tree. */
export interface Launch {
  readonly argv: readonly string[];
  readonly variables: Variables;
}

// The debugger is told the program's variables, and does not get them itself. One such as LD_LIBRARY_PATH or
// PYTHONHOME could keep it from starting.

function underGdb(gdb: string, { argv, variables }: Launch, stopsAtMain: boolean): Launch {
  const settings = Object.entries(variables).map(([name, value]) => `set environment ${name}=${value}`);
  // The pane is low, and gdb would ask before each few lines.
  const commands = ['set pagination off', ...settings, stopsAtMain ? 'start' : 'run'];
  return { argv: [gdb, '-q', ...commands.flatMap((command) => ['-ex', command]), '--args', ...argv], variables: {} };
}

function underLldb(lldb: string, { argv, variables }: Launch, stopsAtMain: boolean): Launch {
  // Unlike "run", this has no shell expand the arguments.
  let start = 'process launch';
  const inherited: Record<string, string> = {};
  for (const [name, value] of Object.entries(variables)) {
    const assignment = `${name}=${value}`;
    // lldb evaluates what stands between backticks, however it is quoted.
    if (assignment.includes('`')) inherited[name] = value;
    else start += ` -E '${assignment.replaceAll("'", `'"'"'`)}'`;
  }
  const stop = stopsAtMain ? ['-o', 'breakpoint set --one-shot true --name main'] : [];
  return { argv: [lldb, ...stop, '-o', start, '--', ...argv], variables: inherited };
}

const debuggers = { gdb: underGdb, lldb: underLldb };

export function underDebugger(context: Context, environment: Variables, launch: Launch): Launch {
  const { debugger: chosen = 'auto', stopsAtMain = false } = context.settings.content.preferences;
  // A Mac lets only a signed gdb control a program.
  const usual = process.platform === 'darwin' ? (['lldb', 'gdb'] as const) : (['gdb', 'lldb'] as const);
  const candidates = chosen === 'auto' ? usual : [chosen];
  const host = context.hostWith(environment);
  for (const name of candidates) {
    const program = ofEngine(findProgramOnPath)(host, encode(name));
    if (program) return debuggers[name](decode(program), launch, stopsAtMain);
  }
  throw new Refusal(
    `There is no ${candidates.join(' or ')} on PATH. Install it, or add its folder to PATH in Options > Environment.`,
  );
}
