// cmake_path().
import { CommandError } from '../../language/errors.ts';
import { hashOfPath } from '../../language/path-hash.ts';
import { splitList } from '../../language/lists.ts';
import { pathComponents, PurePath } from '../../language/pure-path.ts';
import { Signature } from '../../language/signature.ts';
import type { Command, Engine } from '../../model/engine.ts';
import { dispatcher, form } from './subcommands.ts';

interface Call {
  readonly engine: Engine;
  /** The arguments after the path's variable that belong to no keyword. */
  readonly inputs: readonly string[];
  /** Whether the subcommand's NORMALIZE or LAST_ONLY is given. */
  readonly flag: boolean;
  readonly base: string;
}

function pathFrom({ host }: Engine, text: string): PurePath {
  return new PurePath(text, host.paths.windows);
}

function pathIn(engine: Engine, name: string, mayBeUnset = false): PurePath {
  const text = engine.variables.get(name);
  if (text === undefined && !mayBeUnset)
    throw new CommandError(`The variable "${name}" is not set. Give a name, not a path.`);
  return pathFrom(engine, text ?? '');
}

function store({ variables }: Engine, name: string | undefined, value: string | boolean): void {
  if (!name) throw new CommandError('The name of the variable for the result is missing or empty.');
  variables.set(name, value === true ? 'ON' : value === false ? 'OFF' : value);
}

function normalIf(isWanted: boolean, path: PurePath): PurePath {
  return isWanted ? path.normal() : path;
}

/** Reads the arguments after the variable, by the keywords and the inputs that `usage` shows. */
function reader(
  usage: string,
): (engine: Engine, args: readonly string[]) => Call & { readonly out: string | undefined } {
  const optional = [...usage.matchAll(/\[([A-Z_]+)( <\w+>)?\]/g)];
  const signature = new Signature(
    Object.fromEntries(optional.map(([, name, value]) => [name!, value ? ('value' as const) : ('flag' as const)])),
  );
  const most = usage.includes('...') ? Infinity : usage.replace(/\[[A-Z].*?\]/g, '').split('<').length - 2;
  return (engine, args) => {
    const parsed = signature.parse(args, 2);
    const { unparsed: inputs, withoutValue, seen, OUTPUT_VARIABLE, BASE_DIRECTORY } = parsed;
    if (withoutValue.length > 0) throw new CommandError(`${withoutValue[0]} needs a value after it.`);
    if (inputs.length > most)
      throw new CommandError(`"${inputs[most]}" is not expected here. The form is\n  cmake_path(${usage})`);
    const flag = seen.includes('NORMALIZE') || seen.includes('LAST_ONLY');
    const base = (BASE_DIRECTORY as string | undefined) ?? engine.directory.sourceDirectory;
    return { engine, inputs, flag, base, out: OUTPUT_VARIABLE as string | undefined };
  };
}

type Entry = readonly [name: string, command: Command];

function entry(usage: string, run: (call: Call, variable: string, out: string | undefined) => void): Entry {
  let read: ReturnType<typeof reader> | undefined;
  const command = form(`cmake_path(${usage} [...])`, (engine, args) => {
    const call = (read ??= reader(usage))(engine, args);
    run(call, args[1]!, call.out);
  });
  return [usage.slice(0, usage.indexOf(' ')), command];
}

/** Changes the path in its variable, or into OUTPUT_VARIABLE. */
function modifies(usage: string, change: (path: PurePath, call: Call) => PurePath): Entry {
  return entry(`${usage} [OUTPUT_VARIABLE <out>]`, (call, variable, out) =>
    store(call.engine, out ?? variable, change(pathIn(call.engine, variable, usage.startsWith('APPEND ')), call).text),
  );
}

/** Answers into the variable that comes last. */
function asks(usage: string, answer: (path: PurePath, call: Call) => string | boolean): Entry {
  return entry(`${usage} <out>`, (call, variable) =>
    store(call.engine, call.inputs.at(-1), answer(pathIn(call.engine, variable), call)),
  );
}

const get = asks('GET <variable> <component> [LAST_ONLY]', (path, { inputs: [name = ''], inputs, flag }) => {
  const component = pathComponents.get(name);
  if (!component)
    throw new CommandError(`"${name}" is no component. There are ${[...pathComponents.keys()].join(', ')}.`);
  if (inputs.length < 2) throw new CommandError('GET needs a variable for its result.');
  if (flag && name !== 'EXTENSION' && name !== 'STEM') throw new CommandError(`LAST_ONLY does not apply to ${name}.`);
  return component(path, flag);
});

const set = entry('SET <variable> [NORMALIZE] <input>', ({ engine, inputs, flag }, variable) => {
  if (inputs.length === 0) throw new CommandError('SET needs a path.');
  store(engine, variable, normalIf(flag, pathFrom(engine, inputs[0]!).withoutLongPathPrefix().generic()).text);
});

const compare = form(
  'cmake_path(COMPARE <path1> EQUAL|NOT_EQUAL <path2> <out>)',
  (engine, [, left, relation, right, out]) => {
    if (relation !== 'EQUAL' && relation !== 'NOT_EQUAL')
      throw new CommandError(`COMPARE takes EQUAL or NOT_EQUAL, not "${relation}".`);
    store(engine, out, pathFrom(engine, left!).equals(pathFrom(engine, right!)) === (relation === 'EQUAL'));
  },
);

const convert = form(
  'cmake_path(CONVERT <input> TO_CMAKE_PATH_LIST|TO_NATIVE_PATH_LIST <out> [NORMALIZE])',
  (engine, args) => {
    const [, input, direction, out, flag] = args;
    const { paths } = engine.host;
    if (flag !== undefined && flag !== 'NORMALIZE') throw new CommandError(`"${flag}" is not expected here.`);
    const tidy = (text: string): PurePath =>
      normalIf(flag !== undefined, pathFrom(engine, text).withoutLongPathPrefix());
    if (direction === 'TO_CMAKE_PATH_LIST')
      store(
        engine,
        out,
        input!
          .split(paths.listSeparator)
          .filter(Boolean)
          .map((text) => tidy(text).generic().text)
          .join(';'),
      );
    else if (direction !== 'TO_NATIVE_PATH_LIST') throw new CommandError(`"${direction}" is no conversion.`);
    else
      store(
        engine,
        out,
        paths.toNative(
          splitList(input)
            .map((text) => tidy(text).text)
            .join(paths.listSeparator),
        ),
      );
  },
);

export const cmakePath = dispatcher('cmake_path', {
  COMPARE: compare,
  CONVERT: convert,
  ...Object.fromEntries([
    get,
    set,
    ...[...pathComponents].map(([name, component]) =>
      asks(`HAS_${name} <variable>`, (path) => component(path, false) !== ''),
    ),
    asks('IS_ABSOLUTE <variable>', (path) => path.isAbsolute),
    asks('IS_RELATIVE <variable>', (path) => !path.isAbsolute),
    asks('IS_PREFIX <variable> <input> [NORMALIZE]', (path, { engine, inputs, flag }) =>
      normalIf(flag, path).isPrefixOf(normalIf(flag, pathFrom(engine, inputs[0] ?? ''))),
    ),
    asks('NATIVE_PATH <variable> [NORMALIZE]', (path, { engine, flag }) =>
      engine.host.paths.toNative(normalIf(flag, path).text),
    ),
    asks('HASH <variable>', hashOfPath),
    modifies('APPEND <variable> [<input>...]', (path, { inputs }) =>
      inputs.reduce((sum, input) => sum.append(input).generic(), path),
    ),
    modifies('APPEND_STRING <variable> [<input>...]', (path, { engine, inputs }) =>
      pathFrom(engine, path.text + inputs.join('')),
    ),
    modifies('REMOVE_FILENAME <variable>', (path) => path.removeFileName()),
    modifies('REPLACE_FILENAME <variable> [<input>]', (path, { inputs }) => path.replaceFileName(inputs[0] ?? '')),
    modifies('REMOVE_EXTENSION <variable> [LAST_ONLY]', (path, { flag }) => path.replaceExtension('', flag)),
    modifies('REPLACE_EXTENSION <variable> [LAST_ONLY] [<input>]', (path, { inputs, flag }) =>
      path.replaceExtension(inputs[0] ?? '', flag),
    ),
    modifies('NORMAL_PATH <variable>', (path) => path.normal()),
    modifies('RELATIVE_PATH <variable> [BASE_DIRECTORY <base>]', (path, { base }) => path.relativeTo(base)),
    modifies('ABSOLUTE_PATH <variable> [BASE_DIRECTORY <base>] [NORMALIZE]', (path, { base, flag }) =>
      normalIf(flag, path.absoluteFrom(base)),
    ),
  ]),
});
