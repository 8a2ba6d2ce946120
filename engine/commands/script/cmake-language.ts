// cmake_language(). It expands its own arguments, because those of a call are for the called command to expand.
import { lowerCase } from '../../host/bytes.ts';
import { FatalError, Exit } from '../../language/errors.ts';
import { expandWhole } from '../../language/expansion.ts';
import { Flow } from '../../language/flow.ts';
import { parseInteger } from '../../language/integers.ts';
import { splitList } from '../../language/lists.ts';
import { isBlockCommand } from '../../language/nesting.ts';
import { parseScript } from '../../language/parser.ts';
import { didYouMean } from '../../language/suggestions.ts';
import { Invocation, type Argument } from '../../language/syntax.ts';
import { isOff, isOn } from '../../language/truth.ts';
import type { Directory } from '../../model/directory.ts';
import type { Engine } from '../../model/engine.ts';
import { joinsExperiment } from '../install/experiments.ts';
import { DeferredCalls } from './deferred-calls.ts';
import { DependencyProvider } from './dependency-provider.ts';
import { currentLogLevel } from './message.ts';
import { TraceScopes } from './observers.ts';

/** Expands arguments only as they are asked for. */
class Words {
  private expanded: string[] = [];
  private position = 0;

  constructor(
    private readonly engine: Engine,
    private readonly args: readonly Argument[],
  ) {}

  next(): string | undefined {
    while (this.expanded.length === 0 && this.position < this.args.length) {
      const argument = this.args[this.position++]!;
      const text = expandWhole(this.engine, argument);
      this.expanded = argument.kind === 'unquoted' ? splitList(text) : [text];
    }
    return this.expanded.shift();
  }

  /** `what` names the argument in the error. */
  required(what: string): string {
    const word = this.next();
    if (!word) throw new FatalError(`${what} is missing or empty.`);
    return word;
  }

  rest(): string[] {
    const words: string[] = [];
    for (let word; (word = this.next()) !== undefined;) words.push(word);
    return words;
  }

  /** The last argument. */
  final(what: string): string {
    const word = this.required(what);
    const extra = this.next();
    if (extra !== undefined) throw new FatalError(`"${extra}" is not expected here.`);
    return word;
  }

  unexpandedRest(): readonly Argument[] {
    if (this.expanded.length > 0) throw new FatalError("A command's name and its arguments cannot come from one list.");
    return this.args.slice(this.position);
  }
}

type Operation = (engine: Engine, words: Words) => Flow | void;

function readCall(words: Words): [name: string, args: readonly Argument[]] {
  const name = words.required('The name of the command');
  if (isBlockCommand(lowerCase(name))) throw new FatalError(`${name}() is part of a block, so it cannot be called.`);
  return [name, words.unexpandedRest()];
}

const evaluate: Operation = (engine, words) => {
  const [keyword, ...code] = words.rest();
  if (keyword !== 'CODE') throw new FatalError('CODE must follow EVAL.');
  const { file, line } = engine.invocation!;
  const script = parseScript(code.join(' '), `${file}:${line}:EVAL`);
  if (!engine.accept(script)) return Flow.Failed;
  const flow = engine.call(engine.policies, 'weak', () => engine.run(script.statements), 'macro');
  if (flow === Flow.Return) engine.propagate();
  return Flow.Next;
};

function directoryNamed(engine: Engine, name: string): Directory {
  const path = engine.sourcePath(name);
  const found = engine.project.directories.find(
    (known) => known.sourceDirectory === path || known.binaryDirectory === path,
  );
  if (!found) throw new FatalError(`This directory is not part of the project, or not yet:\n  ${path}`);
  return found;
}

function checkedId(id: string): string {
  if (/^[A-Z]/.test(id))
    throw new FatalError(`"${id}" is not expected here. An id cannot start with a capital letter.`);
  return id;
}

const deferredQueries = new Map<string, (engine: Engine, words: Words, directory: Directory) => void>([
  [
    'GET_CALL_IDS',
    (engine, words, directory) => {
      const out = words.final('The variable for the ids');
      const pending = engine.state(DeferredCalls).pendingIn(directory);
      engine.variables.set(out, [...pending].map(({ id }) => id).join(';'));
    },
  ],
  [
    'GET_CALL',
    (engine, words, directory) => {
      const [id, out] = [checkedId(words.required('The id')), words.final('The variable for the call')];
      const call = [...engine.state(DeferredCalls).pendingIn(directory)].find((other) => other.id === id)?.invocation;
      engine.variables.set(out, call ? [call.name, ...call.args.map(({ text }) => text)].join(';') : '');
    },
  ],
  [
    'CANCEL_CALL',
    (engine, words, directory) => {
      const ids = words.rest().map(checkedId);
      const pending = engine.state(DeferredCalls).pendingIn(directory);
      for (const call of pending) if (ids.includes(call.id)) pending.delete(call);
    },
  ],
]);

const defer: Operation = (engine, words) => {
  const options = new Map<string, string>();
  let word = words.required('What DEFER is to do');
  for (; word === 'DIRECTORY' || word === 'ID' || word === 'ID_VAR'; word = words.required('CALL')) {
    if (options.has(word)) throw new FatalError(`${word} is given twice.`);
    options.set(word, words.required(`The value of ${word}`));
  }
  const named = options.get('DIRECTORY');
  const directory = named === undefined ? engine.directory : directoryNamed(engine, named);
  const query = options.has('ID') || options.has('ID_VAR') ? undefined : deferredQueries.get(word);
  if (query) return query(engine, words, directory);
  if (word !== 'CALL') throw new FatalError(`"${word}" is not expected here.`);
  const calls = engine.state(DeferredCalls);
  const id = checkedId(options.get('ID') ?? calls.newId());
  const [name, args] = readCall(words);
  if (lowerCase(name) === 'return') throw new FatalError('return() cannot be deferred.');
  const { file, line } = engine.invocation!;
  const labelled = args.map((argument) => ({ ...argument, lineLabel: `DEFERRED:${id}` }));
  calls.add(directory, { id, invocation: new Invocation(name, lowerCase(name), labelled, file, line) });
  if (options.has('ID_VAR')) engine.variables.set(options.get('ID_VAR')!, id);
};

/** A dashboard script may end itself too, although it has no CMAKE_SCRIPT_MODE_FILE. */
export class ExitPermission {
  isGiven = false;
}

const exit: Operation = (engine, words) => {
  const text = words.required('The exit code');
  if (engine.variables.get('CMAKE_SCRIPT_MODE_FILE') === undefined && !engine.state(ExitPermission).isGiven)
    throw new FatalError('EXIT works only in a script that -P or -S runs.');
  const code = parseInteger(text);
  if (code === undefined) throw new FatalError(`The exit code must be an integer, not "${text}".`);
  throw new Exit(code);
};

const trace: Operation = (engine, words) => {
  const [state, ...options] = words.rest();
  if (state === undefined || isOn(state) === isOff(state)) throw new FatalError('ON or OFF must follow TRACE.');
  const unexpected = options[isOn(state) && options[0] === 'EXPAND' ? 1 : 0];
  if (unexpected !== undefined) throw new FatalError(`"${unexpected}" is not expected here.`);
  if (isOn(state)) engine.state(TraceScopes).open(options.length > 0);
  else engine.state(TraceScopes).close();
};

const experiments = [
  'CxxImportStd',
  'ExportPackageDependencies',
  'ExportBuildDatabase',
  'GenerateSbom',
  'Rust',
  'MappedPackageInfo',
];

/** The standard modules ask about CMake's experiments. Mortise takes part in two, and warns who opts in to another. */
const experimentalFeature: Operation = (engine, words) => {
  const name = words.required('The name of the feature');
  if (!experiments.includes(name)) throw new FatalError(`There is no experimental feature "${name}".`);
  const answer = words.final('The variable for the answer');
  const suffix = name.replace(/\B[A-Z]/g, '_$&').toUpperCase();
  if (joinsExperiment(engine, suffix)) return engine.variables.set(answer, 'TRUE');
  const gate = `CMAKE_EXPERIMENTAL_${suffix}`;
  const key = engine.variables.text(gate);
  if (key !== '' && engine.reporter.isFirstTime(`${gate}=${key}`)) {
    engine.warning(`Mortise does not support the experimental feature ${name}, so ${gate} has no effect.`, 'author');
  }
  engine.variables.set(answer, 'FALSE');
};

const operations = new Map<string, Operation>([
  ['CALL', (engine, words) => engine.runInPlace(...readCall(words))],
  ['EVAL', evaluate],
  ['DEFER', defer],
  ['EXIT', exit],
  ['TRACE', trace],
  ['GET_EXPERIMENTAL_FEATURE_ENABLED', experimentalFeature],
  [
    'GET_MESSAGE_LOG_LEVEL',
    (engine, words) => engine.variables.set(words.final('The variable'), currentLogLevel(engine)),
  ],
  [
    'SET_DEPENDENCY_PROVIDER',
    (engine, words) => engine.state(DependencyProvider).set(['SET_DEPENDENCY_PROVIDER', ...words.rest()]),
  ],
]);

export function cmakeLanguage(engine: Engine): Flow | void {
  const words = new Words(engine, engine.invocation!.args);
  const name = words.required('The subcommand');
  const operation = operations.get(name);
  if (!operation)
    throw new FatalError(`cmake_language() has no subcommand "${name}".${didYouMean(name, operations.keys())}`);
  return operation(engine, words);
}
