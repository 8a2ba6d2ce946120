// The commands that leave a loop, function or file, and those that bring in another file.
import { CommandError, FatalError } from '../../language/errors.ts';
import { Flow } from '../../language/flow.ts';
import type { PolicyId } from '../../language/policies.ts';
import { didYouMean } from '../../language/suggestions.ts';
import type { Directory } from '../../model/directory.ts';
import type { Command, CommandTable, Engine } from '../../model/engine.ts';
import { form } from './subcommands.ts';

function loopControl(name: string, flow: Flow): Command {
  return (engine, args) => {
    if (engine.loopDepth === 0) throw new FatalError(`${name}() must be inside foreach() or while().`);
    if (args.length > 0) throw new FatalError(`${name}() takes no arguments.`);
    return flow;
  };
}

const returnCommand: Command = (engine, args) => {
  if (args.length === 0 || !engine.policyIsNew('CMP0140', 'The arguments of return() are ignored.')) return Flow.Return;
  if (args[0] !== 'PROPAGATE') throw new FatalError(`Only PROPAGATE may follow in return(), not "${args[0]}".`);
  engine.propagated = args.slice(1);
  return Flow.Return;
};

/** Standard modules that are gone once their policy is NEW. */
export const retiredModules: ReadonlyMap<string, PolicyId> = new Map<string, PolicyId>([
  ['Documentation', 'CMP0106'],
  ['WriteCompilerDetectionHeader', 'CMP0120'],
  ['Dart', 'CMP0145'],
  ['FindDart', 'CMP0145'],
  ['FindCUDA', 'CMP0146'],
  ['FindPythonInterp', 'CMP0148'],
  ['FindPythonLibs', 'CMP0148'],
  ['FindBoost', 'CMP0167'],
  ['CMakeFindFrameworks', 'CMP0173'],
  ['FindGCCXML', 'CMP0188'],
  ['FindCABLE', 'CMP0191'],
  ['CMakeDetermineVSServicePack', 'CMP0196'],
]);

function locateIncluded(engine: Engine, name: string): string {
  const { paths, installation } = engine.host;
  const module = paths.isAbsolute(name) ? undefined : engine.findModule(`${name}.cmake`);
  const policy = retiredModules.get(name);
  const isStandard = module?.startsWith(`${installation.root}/Modules/`);
  const isRetired = policy && isStandard && engine.policyIsNew(policy, `The module ${name} is removed.`);
  return engine.sourcePath(isRetired ? name : (module ?? name));
}

function refuseInclude({ host }: Engine, name: string, file: string): never {
  if (host.files.isDirectory(file)) throw new CommandError(`This is a folder, not a file:\n  ${file}`);
  const modules = host.files.list(`${host.installation.root}/Modules`).map((entry) => entry.name.replace('.cmake', ''));
  const policy = retiredModules.get(name);
  const advice = policy ? ` Policy ${policy} has removed it.` : didYouMean(name, modules);
  throw new CommandError(`There is no file or module "${name}".${advice}`);
}

function readIncludeOptions(args: readonly string[]): { flags: Set<string>; resultVariable: string | undefined } {
  const flags = new Set<string>();
  let resultVariable: string | undefined;
  for (let at = 1; at < args.length; at++) {
    const word = args[at]!;
    if (flags.has(word) && word !== 'NO_POLICY_SCOPE') throw new CommandError(`${word} is given twice.`);
    flags.add(word);
    if (word === 'RESULT_VARIABLE') {
      resultVariable = args[++at];
      if (resultVariable === undefined) throw new CommandError('RESULT_VARIABLE needs a name after it.');
    } else if (word !== 'OPTIONAL' && word !== 'NO_POLICY_SCOPE' && at > 1) {
      throw new CommandError(`"${word}" is not expected here.`);
    }
  }
  return { flags, resultVariable };
}

const include = form('include(<file> [OPTIONAL] [RESULT_VARIABLE <name>] [NO_POLICY_SCOPE])', (engine, args) => {
  if (engine.isUnwinding)
    throw new CommandError('Nothing can be included after a failed find_package(UNWIND_INCLUDE).');
  const name = args[0]!;
  const { flags, resultVariable } = readIncludeOptions(args);
  if (name === '') return engine.warning('include() is ignored, because the file name is empty.', 'author');
  const file = locateIncluded(engine, name);
  const isPresent = engine.host.files.isFile(file);
  if (isPresent) includeFile(engine, file, flags.has('NO_POLICY_SCOPE') ? 'weak' : 'strong');
  if (resultVariable !== undefined) engine.variables.set(resultVariable, isPresent ? file : 'NOTFOUND');
  if (!isPresent && !flags.has('OPTIONAL')) refuseInclude(engine, name, file);
  return engine.isUnwinding ? Flow.Return : Flow.Next;
});

function includeFile(engine: Engine, file: string, policyScope: 'strong' | 'weak'): void {
  const { variables } = engine;
  const outerParent = variables.get('CMAKE_PARENT_LIST_FILE');
  variables.set('CMAKE_PARENT_LIST_FILE', variables.get('CMAKE_CURRENT_LIST_FILE'));
  engine.runFile(file, policyScope);
  variables.set('CMAKE_PARENT_LIST_FILE', outerParent);
}

class IncludeGuards {
  readonly global = new Set<string>();
  readonly directories = new Map<string, Set<Directory>>();
}

/** Each marks the file as seen in its scope, and says whether it was already. */
const guardScopes: Readonly<Record<string, (engine: Engine, file: string) => boolean>> = {
  ''({ variables }, file) {
    const name = `__include_guard_${file}`;
    const wasSeen = variables.get(name) !== undefined;
    variables.set(name, 'TRUE');
    return wasSeen;
  },
  DIRECTORY(engine, file) {
    const { directories } = engine.state(IncludeGuards);
    const seen = directories.get(file) ?? new Set();
    for (let at: Directory | undefined = engine.directory; at; at = at.parent) if (seen.has(at)) return true;
    directories.set(file, seen.add(engine.directory));
    return false;
  },
  GLOBAL(engine, file) {
    const { global } = engine.state(IncludeGuards);
    return global.size === global.add(file).size;
  },
};

const includeGuard = form('include_guard([DIRECTORY|GLOBAL])', (engine, [scope = '']) => {
  if (!Object.hasOwn(guardScopes, scope)) throw new CommandError(`The scope is DIRECTORY or GLOBAL, not "${scope}".`);
  return guardScopes[scope]!(engine, engine.variables.text('CMAKE_CURRENT_LIST_FILE')) ? Flow.Return : Flow.Next;
});

export const controlCommands: CommandTable = {
  break: loopControl('break', Flow.Break),
  continue: loopControl('continue', Flow.Continue),
  return: returnCommand,
  include,
  include_guard: includeGuard,
};
