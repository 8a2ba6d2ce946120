// Every built-in command.
import { CommandError } from '../language/errors.ts';
import type { Command, CommandTable } from '../model/engine.ts';
import { findCommands } from './find/index.ts';
import { installCommands } from './install/index.ts';
import { propertyCommands } from './properties/index.ts';
import { notDeferrable } from './script/deferred-calls.ts';
import { scriptCommands } from './script/index.ts';
import { targetCommands } from './targets/index.ts';
import { toolchainCommands } from './toolchain/index.ts';

/** The families that need no project. */
const scriptable: CommandTable = { ...scriptCommands, ...findCommands, ...propertyCommands };
const declaring: CommandTable = { ...targetCommands, ...installCommands, ...toolchainCommands };
const projectOnly: CommandTable = {
  ...declaring,
  ...Object.fromEntries(
    ['add_subdirectory', 'subdirs', 'project', 'enable_language'].map((name) => [
      name,
      notDeferrable(declaring[name] as Command),
    ]),
  ),
};

function refuseInScript(): never {
  throw new CommandError('This command declares part of a project, so a script cannot use it.');
}

export function builtinsFor(mode: 'project' | 'script'): CommandTable {
  if (mode === 'project') return { ...scriptable, ...projectOnly };
  return { ...scriptable, ...Object.fromEntries(Object.keys(projectOnly).map((name) => [name, refuseInScript])) };
}
