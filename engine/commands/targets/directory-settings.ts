// The commands that give settings to all targets of a directory and its subdirectories.
import { strip } from '../../host/bytes.ts';
import { expandHome } from '../../host/home.ts';
import { CommandError } from '../../language/errors.ts';
import { expectArguments } from '../../language/signature.ts';
import { isOff } from '../../language/truth.ts';
import type { Command, CommandTable, Engine } from '../../model/engine.ts';
import { inSourceDirectory } from '../properties/lookup.ts';

const definitionFlag = /^[-/]D[A-Za-z_]\w*(?:=.*)?$/s;

function appending(property: string): Command {
  return ({ directory, origin }, args) => {
    for (const value of args) directory.properties.append(property, value, origin);
  };
}

function addDefinitions({ directory, origin }: Engine, args: string[]): void {
  for (const flag of args.filter(Boolean)) {
    if (definitionFlag.test(flag)) directory.properties.append('COMPILE_DEFINITIONS', flag.slice(2), origin);
    else directory.definitionFlags += ` ${flag.replace(/[\r\n]/g, ' ')}`;
  }
}

function removeDefinitions({ directory }: Engine, args: string[]): void {
  const { properties } = directory;
  for (const flag of args.filter(Boolean)) {
    if (definitionFlag.test(flag)) {
      const items = properties
        .items('COMPILE_DEFINITIONS')
        .flatMap(({ value, origin }) =>
          value
            .split(';')
            .flatMap((definition) => (definition === flag.slice(2) ? [] : [{ value: definition, origin }])),
        );
      properties.setItems('COMPILE_DEFINITIONS', items);
    } else {
      let flags = `${directory.definitionFlags} `;
      while (flags.includes(` ${flag} `)) flags = flags.replace(` ${flag} `, ' ');
      directory.definitionFlags = flags.slice(0, -1);
    }
  }
}

/** Takes a leading BEFORE or AFTER, which overrides the variable. */
function readPlacement(
  { variables }: Engine,
  args: string[],
  variable: string,
): readonly ['prepend' | 'append', string[]] {
  const isGiven = args[0] === 'BEFORE' || args[0] === 'AFTER';
  const isBefore = isGiven ? args[0] === 'BEFORE' : variables.isOn(variable);
  return [isBefore ? 'prepend' : 'append', isGiven ? args.slice(1) : args];
}

export function includeDirectories(engine: Engine, args: string[]): void {
  const { directory, origin, host } = engine;
  const [place, words] = readPlacement(engine, args, 'CMAKE_INCLUDE_DIRECTORIES_BEFORE');
  if (words.includes('')) throw new CommandError('One of the include directories is an empty string.');
  const absolute = (list: readonly string[]): string[] =>
    list
      .flatMap((word) => (word === 'SYSTEM' ? [] : word.split('\n').map(strip).filter(Boolean)))
      .map((path) =>
        isOff(path) ? path : inSourceDirectory(engine, host.paths.withForwardSlashes(expandHome(host, path))),
      );
  const paths = absolute(words);
  const value = (place === 'prepend' ? paths.reverse() : paths).join(';');
  const system = words.includes('SYSTEM') ? absolute(words.slice(words.indexOf('SYSTEM'))).join(';') : '';
  for (const holder of [directory, ...directory.targets.filter(({ isImported }) => !isImported)]) {
    holder.properties[place]('INCLUDE_DIRECTORIES', value, origin);
    if (system !== '') holder.systemIncludes.push({ value: system, origin });
  }
}

function linkDirectories(engine: Engine, args: string[]): void {
  const [place, words] = readPlacement(engine, args, 'CMAKE_LINK_DIRECTORIES_BEFORE');
  const paths = words.map((path) => inSourceDirectory(engine, engine.host.paths.withForwardSlashes(path)));
  engine.directory.properties[place]('LINK_DIRECTORIES', paths.join(';'), engine.origin);
}

export const directorySettingCommands: CommandTable = {
  add_compile_definitions: appending('COMPILE_DEFINITIONS'),
  add_compile_options: appending('COMPILE_OPTIONS'),
  add_link_options: appending('LINK_OPTIONS'),
  add_definitions: addDefinitions,
  remove_definitions: removeDefinitions,
  include_directories: includeDirectories,
  link_directories: linkDirectories,
  include_regular_expression({ directory, origin }, args) {
    expectArguments(args, 'include_regular_expression(<match> [<complain>])', 1, 2);
    directory.properties.set('INCLUDE_REGULAR_EXPRESSION', args[0], origin);
  },
};
