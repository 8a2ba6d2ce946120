// The commands that projects define: functions and macros.
import { lowerCase } from '../host/bytes.ts';
import { directoryOf } from '../host/paths.ts';
import { CommandError, FatalError } from './errors.ts';
import { expandArguments } from './expansion.ts';
import { Flow } from './flow.ts';
import type { CommandDefinition, Interpreter } from './interpreter.ts';
import { joinFrom } from './lists.ts';
import { MacroBody } from './macro-body.ts';
import { isBlockCommand } from './nesting.ts';
import type { Block } from './syntax.ts';
import type { Slot } from './variables.ts';

function readHeading(interpreter: Interpreter, { kind, clauses }: Block): { name: string; parameters: string[] } {
  const [name, ...parameters] = expandArguments(interpreter, clauses[0]!.head);
  if (name === undefined) throw new CommandError(`${kind}() needs a name.`);
  return { name, parameters };
}

/** A command that is defined again stays available with an underscore in front. */
function register(
  interpreter: Interpreter,
  kind: CommandDefinition['kind'],
  name: string,
  run: CommandDefinition['run'],
): Flow {
  const key = lowerCase(name);
  if (isBlockCommand(key) || key === 'break' || key === 'continue' || key === 'return') {
    throw new FatalError(`"${name}" controls the flow of a script and cannot be redefined.`);
  }
  const previous = interpreter.commands.get(key);
  if (previous) interpreter.commands.set(`_${key}`, previous);
  interpreter.commands.set(key, { run, expandsItself: false, kind });
  return Flow.Next;
}

function checkArgumentCount(name: string, parameters: readonly string[], args: readonly string[]): void {
  if (args.length >= parameters.length) return;
  throw new CommandError(
    `${name}(${parameters.join(' ')}) was given ${args.length} of its ${parameters.length} arguments.`,
  );
}

export function defineFunction(interpreter: Interpreter, block: Block): Flow {
  const { name, parameters } = readHeading(interpreter, block);
  const { head, body } = block.clauses[0]!;
  const { variables, policies } = interpreter;
  const [count, all, extra] = [variables.slot('ARGC'), variables.slot('ARGV'), variables.slot('ARGN')];
  const named = parameters.map((parameter) => variables.slot(parameter));
  const numbered: Slot[] = [];
  const aboutItself = Object.entries({
    CMAKE_CURRENT_FUNCTION: name,
    CMAKE_CURRENT_FUNCTION_LIST_FILE: head.file,
    CMAKE_CURRENT_FUNCTION_LIST_DIR: directoryOf(head.file),
    CMAKE_CURRENT_FUNCTION_LIST_LINE: String(head.line),
  }).map(([variable, value]) => ({ slot: variables.slot(variable), value }));

  return register(interpreter, 'function', name, (_, args) => {
    checkArgumentCount(name, parameters, args);
    variables.enterScope();
    variables.write(count, String(args.length));
    for (let index = 0; index < args.length; index++) {
      variables.write((numbered[index] ??= variables.slot(`ARGV${index}`)), args[index]);
    }
    for (let index = 0; index < named.length; index++) variables.write(named[index]!, args[index]);
    variables.write(all, joinFrom(args, 0, ';'));
    variables.write(extra, joinFrom(args, named.length, ';'));
    for (const { slot, value } of aboutItself) variables.write(slot, value);

    const { loopDepth } = interpreter;
    interpreter.loopDepth = 0;
    const call = interpreter.enterFrame('function', policies, 'weak');
    const flow = interpreter.leaveFrame(call, interpreter.runUntilFailure(body));
    interpreter.loopDepth = loopDepth;
    if (flow === Flow.Return) interpreter.propagate();
    variables.leaveScope();
    return flow === Flow.Failed ? flow : Flow.Next;
  });
}

export function defineMacro(interpreter: Interpreter, block: Block): Flow {
  const { name, parameters } = readHeading(interpreter, block);
  interpreter.macroNames.push(name);
  const body = new MacroBody(parameters, block.clauses[0]!.body);
  const { policies } = interpreter;
  return register(interpreter, 'macro', name, (_, args) => {
    checkArgumentCount(name, parameters, args);
    interpreter.lastMacroArguments = args;
    const call = interpreter.enterFrame('macro', policies, 'weak');
    return interpreter.leaveFrame(call, interpreter.runUntilFailure(body.instantiate(args)));
  });
}
