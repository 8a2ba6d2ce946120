// The commands that came before install(). Their destinations lie below the prefix even with a leading slash.
import { extensionOf } from '../../host/paths.ts';
import { matchesRegex } from '../../language/regex.ts';
import { expectArguments } from '../../language/signature.ts';
import type { CommandTable, Engine } from '../../model/engine.ts';
import { addRule, placementOf } from './placement.ts';
import { installTargets } from './targets.ts';

const belowPrefix = (destination: string): string => destination.replace(/^\/+/, '') || '.';

/** A file that is in neither tree yet is taken to be generated. */
function locate(engine: Engine, name: string): string {
  if (name.startsWith('$<')) return name;
  const [built, source] = [engine.binaryPath(name), engine.sourcePath(name)];
  return !engine.host.files.exists(built) && engine.host.files.exists(source) ? source : built;
}

function matching({ host, directory }: Engine, pattern: string): string[] {
  const names = host.files.list(directory.sourceDirectory).map(({ name }) => name);
  return names.filter((name) => matchesRegex(pattern, name)).sort();
}

function addFiles(engine: Engine, type: 'FILE' | 'PROGRAM', destination: string, names: readonly string[]): void {
  const files = names.map((name) => locate(engine, name));
  addRule(engine, { ...placementOf(engine, {}, belowPrefix(destination)), kind: 'files', type, files });
}

export const legacyInstallCommands: CommandTable = {
  install_files(engine, args) {
    expectArguments(args, 'install_files(<dir> FILES <file>... | <extension> <file>... | <regex>)', 2);
    const [destination, second, ...names] = args as [string, string, ...string[]];
    const renamed = names.map((name) => name.slice(0, name.length - extensionOf(name).length) + second);
    addFiles(
      engine,
      'FILE',
      destination,
      second === 'FILES' ? names : names.length > 0 ? renamed : matching(engine, second),
    );
  },
  install_programs(engine, args) {
    expectArguments(args, 'install_programs(<dir> [FILES] <file>... | <regex>)', 2);
    const names = args.slice(args[1] === 'FILES' ? 2 : 1);
    addFiles(engine, 'PROGRAM', args[0]!, args.length === 2 && names.length === 1 ? matching(engine, args[1]!) : names);
  },
  install_targets(engine, args) {
    expectArguments(args, 'install_targets(<dir> [RUNTIME_DIRECTORY <dir>] <target>...)', 2);
    const runtime = args[1] === 'RUNTIME_DIRECTORY' ? (args.splice(1, 2)[1] ?? '') : '/bin';
    for (const name of args.slice(1)) {
      const isLibrary = engine.directory.findTarget(name)?.type !== 'EXECUTABLE';
      const forDll = isLibrary ? ['RUNTIME', 'DESTINATION', belowPrefix(runtime)] : [];
      installTargets(engine, ['TARGETS', name, 'DESTINATION', belowPrefix(args[0]!), ...forDll]);
    }
  },
};
