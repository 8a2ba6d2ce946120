// add_test() and enable_testing().
import { CommandError } from '../../language/errors.ts';
import type { PolicySet } from '../../language/policies.ts';
import { expectArguments, Signature } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';
import { Properties } from '../../model/properties.ts';

const signature = new Signature({
  COMMAND: 'lists',
  CONFIGURATIONS: 'lists',
  WORKING_DIRECTORY: 'value',
  COMMAND_EXPAND_LISTS: 'flag',
});

/** Standard modules that wrap add_test() pass on their caller's setting of CMP0178 as the last two arguments. */
function takePolicies({ policies }: Engine, args: string[]): PolicySet {
  if (args.at(-2) !== '__CMP0178') return policies;
  const status = args.splice(-2)[1];
  return policies.with('CMP0178', status === 'NEW' || status === 'OLD' ? status : 'WARN');
}

function addNamedTest({ directory, origin }: Engine, args: readonly string[], policies: PolicySet): void {
  const name = args[1];
  if (!name || signature.isKeyword(name)) throw new CommandError('NAME needs the name of the test after it.');
  const options = signature.parse(args, 2);
  if (options.unparsed.length > 0) throw new CommandError(`"${options.unparsed[0]}" follows no keyword that takes it.`);
  const repeated = options.seen.find((keyword, index) => options.seen.indexOf(keyword) !== index);
  if (repeated) throw new CommandError(`${repeated} may be given only once.`);
  const command = options.COMMAND?.[0];
  if (!command?.length) throw new CommandError('COMMAND and a program to run are missing.');
  if (directory.tests.has(name)) throw new CommandError(`This directory already has a test named "${name}".`);
  const properties = new Properties();
  if (options.WORKING_DIRECTORY) properties.set('WORKING_DIRECTORY', options.WORKING_DIRECTORY, origin);
  const [configurations, expandLists] = [options.CONFIGURATIONS?.[0] ?? [], options.COMMAND_EXPAND_LISTS];
  directory.tests.set(name, {
    name,
    command,
    isNamedForm: true,
    configurations,
    expandLists,
    properties,
    origin,
    policies,
  });
}

export function addTest(engine: Engine, args: string[]): void {
  const policies = takePolicies(engine, args);
  if (args[0] === 'NAME') return addNamedTest(engine, args, policies);
  expectArguments(args, 'add_test(NAME <name> COMMAND <command> [<argument>...])', 2);
  const { directory, origin } = engine;
  const [name, ...command] = args as [string, ...string[]];
  const earlier = directory.tests.get(name);
  if (earlier?.isNamedForm) throw new CommandError(`This directory already has a test named "${name}".`);
  const properties = earlier?.properties ?? new Properties();
  const plain = { isNamedForm: false, configurations: [], expandLists: false };
  directory.tests.set(name, { ...plain, name, command, properties, origin, policies });
}

export function enableTesting({ variables }: Engine): void {
  variables.set('CMAKE_TESTING_ENABLED', '1');
}
