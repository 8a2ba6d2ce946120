// string(REGEX).
import { CommandError } from '../../language/errors.ts';
import { joinFrom, splitList } from '../../language/lists.ts';
import { clearMatchVariables, compileRegex, findMatch, storeMatchVariables } from '../../language/regex.ts';
import { matchAll, quoteRegex, regexReplacer, type SearchOptions } from '../../language/regex-operations.ts';
import type { Command, Engine } from '../../model/engine.ts';
import { form } from './subcommands.ts';

export function searchOptions({ policies, variables }: Engine): SearchOptions {
  const onMatch = (match: RegExpExecArray): void => {
    clearMatchVariables(variables);
    storeMatchVariables(variables, match);
  };
  return { anchorsOnce: policies.isNew('CMP0186'), onMatch };
}

const match = form('string(REGEX MATCH <pattern> <out> <input>...)', ({ variables }, args) => {
  clearMatchVariables(variables);
  const found = findMatch(compileRegex(args[2]!), joinFrom(args, 4));
  if (found) storeMatchVariables(variables, found);
  const text = found?.[0] ?? '';
  // CMake 4.3 passes the match through a list, which drops empty elements.
  variables.set(args[3]!, text.includes(';') ? splitList(text).join(';') : text);
});

const all = form('string(REGEX MATCHALL <pattern> <out> <input>...)', (engine, args) => {
  clearMatchVariables(engine.variables);
  engine.variables.set(args[3]!, matchAll(args[2]!, joinFrom(args, 4), searchOptions(engine)).join(';'));
});

const replace = form('string(REGEX REPLACE <pattern> <replacement> <out> <input>...)', (engine, args) => {
  clearMatchVariables(engine.variables);
  engine.variables.set(args[4]!, regexReplacer(args[2]!, args[3]!, searchOptions(engine))(joinFrom(args, 5)));
});

const quote = form('string(REGEX QUOTE <out> <input>...)', ({ variables }, args) => {
  variables.set(args[2]!, quoteRegex(joinFrom(args, 3)));
});

const modes = new Map(Object.entries({ MATCH: match, MATCHALL: all, REPLACE: replace, QUOTE: quote }));

export const regexSubcommand: Command = (engine, args) => {
  const run = modes.get(args[1] ?? '');
  if (!run) throw new CommandError(`One of ${[...modes.keys()].join(', ')} must follow REGEX.`);
  return run(engine, args);
};
