// Commands whose first argument chooses what they do.
import { CommandError } from '../../language/errors.ts';
import { expectArguments } from '../../language/signature.ts';
import { didYouMean } from '../../language/suggestions.ts';
import type { Command } from '../../model/engine.ts';

/** Each receives all the arguments, its own name first. */
export type Subcommands = Readonly<Record<string, Command>>;

/** A command that shows its table, so that a test can hold the module library against it. */
export type Dispatcher = Command & { readonly subcommands: Subcommands };

export function dispatcher(command: string, subcommands: Subcommands): Dispatcher {
  const byName = new Map(Object.entries(subcommands));
  const dispatch: Command = (engine, args) => {
    const name = args[0];
    if (name === undefined) throw new CommandError(`${command}() needs a subcommand.`);
    const run = byName.get(name);
    if (!run) throw new CommandError(`${command}() has no subcommand "${name}".${didYouMean(name, byName.keys())}`);
    return run(engine, args);
  };
  return Object.assign(dispatch, { subcommands });
}

/**
 * Checks the number of arguments against `usage`, such as "list(GET <list> <index>... <out>)", before it runs `run`.
 * Brackets mark what is optional, and "..." what may repeat.
 */
export function form(usage: string, run: Command): Command {
  let least = -1;
  let most = Infinity;
  return (engine, args) => {
    if (least < 0) {
      const count = (text: string): number => text.split(' ').filter(Boolean).length;
      const inside = usage.slice(usage.indexOf('(') + 1, -1);
      least = count(inside.replace(/\[.*?\]+/g, ''));
      if (!inside.includes('...')) most = count(inside);
    }
    if (args.length < least || args.length > most) expectArguments(args, usage, least, most);
    return run(engine, args);
  };
}
